package spfc.engine.analysis;

import java.util.List;
import java.util.Objects;
import spfc.engine.field.Component;
import spfc.engine.field.Grid;
import spfc.engine.model.Shear;
import spfc.engine.model.Vector;

/** The density peaks of a field, numbered from 0 in the order of the grid. Immutable. */
public final class Atoms {
  private final Grid grid;
  private final List<Peak> peaks;
  private final double mean;
  private final boolean minima;

  /** Takes peaks whose heights are measured from {@code mean}, downward if they are minima. */
  Atoms(Grid grid, List<Peak> peaks, double mean, boolean minima) {
    this.grid = grid;
    this.peaks = peaks;
    this.mean = mean;
    this.minima = minima;
  }

  /** The grid of the field, in two dimensions if it is one point thick. */
  public Grid grid() {
    return grid;
  }

  /** The number of atoms. */
  public int count() {
    return peaks.size();
  }

  /** A coordinate of an atom within the box, which if that is upright lies in {@code [0, L)}. */
  public double position(int atom, int axis) {
    return peaks.get(atom).position(Objects.checkIndex(axis, grid.dimension()));
  }

  /** The field's value at an atom. */
  public double density(int atom) {
    return mean + (minima ? -1 : 1) * peaks.get(atom).height() / peaks.get(atom).gain();
  }

  /**
   * Whether the atoms are the field's minima. They are if its troughs are much sharper than its
   * crests, as in the classical model at a positive mean, whose maxima form a honeycomb. The atoms
   * are then the holes of that honeycomb.
   */
  public boolean areMinima() {
    return minima;
  }

  /** The periodic image of a position that lies in the box. */
  static Vector wrap(Vector position, Grid grid) {
    var shear = Shear.of(grid);
    Vector upright = shear.upright(position);
    return shear.position(
        new Vector(
            wrap(upright.x(), grid.length(0)),
            wrap(upright.y(), grid.length(1)),
            wrap(upright.z(), grid.cell(Component.ZZ))));
  }

  /** Brings a coordinate into {@code [0, L)}. */
  static double wrap(double coordinate, double length) {
    double wrapped = coordinate - length * Math.floor(coordinate / length);
    return wrapped >= 0 && wrapped < length ? wrapped : 0;
  }
}
