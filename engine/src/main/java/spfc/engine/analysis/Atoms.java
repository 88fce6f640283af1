package spfc.engine.analysis;

import java.util.Objects;
import spfc.engine.field.Grid;

/** The density peaks of a field, numbered from 0 in the order of the grid. Immutable. */
public final class Atoms {
  private final Grid grid;
  private final double[] records;
  private final boolean minima;

  /** Takes, for each atom in turn, its coordinates and its density. */
  Atoms(Grid grid, double[] records, boolean minima) {
    this.grid = grid;
    this.records = records;
    this.minima = minima;
  }

  /** The grid of the field. */
  public Grid grid() {
    return grid;
  }

  /** The number of atoms. */
  public int count() {
    return records.length / stride();
  }

  /** A coordinate of an atom, in {@code [0, L)}. */
  public double position(int atom, int axis) {
    return records[atom * stride() + Objects.checkIndex(axis, grid.dimension())];
  }

  /** The field's value at an atom. */
  public double density(int atom) {
    return records[atom * stride() + grid.dimension()];
  }

  /**
   * Whether the atoms are the field's minima. They are if its troughs are much sharper than its
   * crests, as in the classical model at a positive mean, whose maxima form a honeycomb.
   */
  public boolean areMinima() {
    return minima;
  }

  /** Brings a coordinate into {@code [0, L)}. */
  static double wrap(double coordinate, double length) {
    double wrapped = coordinate - length * Math.floor(coordinate / length);
    return wrapped >= 0 && wrapped < length ? wrapped : 0;
  }

  private int stride() {
    return grid.dimension() + 1;
  }
}
