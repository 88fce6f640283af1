package spfc.engine.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Finds the atoms of a plane, and their periodic images, near a given one, through a cell list. */
final class Neighbours {
  /** An image of {@code atom}, at an offset from the atom that was asked about. */
  record Neighbour(int atom, double dx, double dy) {}

  private static final int END = -1;

  private final Atoms atoms;
  private final double range;
  private final int[] cells = new int[2];
  private final int[] reach = new int[2];
  private final int[] firstInCell;
  private final int[] nextInCell;

  Neighbours(Atoms atoms, double range) {
    this.atoms = atoms;
    this.range = range;
    // Where atoms are sparse the cells grow, so that they never outnumber the atoms by much.
    double side = Math.max(range, Math.sqrt(atoms.grid().volume() / atoms.count()));
    for (int axis = 0; axis < 2; axis++) {
      double length = atoms.grid().length(axis);
      cells[axis] = Math.max(1, (int) (length / side));
      reach[axis] = (int) Math.ceil(range * cells[axis] / length);
    }
    firstInCell = new int[cells[0] * cells[1]];
    Arrays.fill(firstInCell, END);
    nextInCell = new int[atoms.count()];
    for (int atom = 0; atom < atoms.count(); atom++) {
      int cell = cell(atom, 0) + cells[0] * cell(atom, 1);
      nextInCell[atom] = firstInCell[cell];
      firstInCell[cell] = atom;
    }
  }

  /** All within range of an atom, which in a small box includes its own images. */
  List<Neighbour> of(int atom) {
    var found = new ArrayList<Neighbour>();
    for (int row = cell(atom, 1) - reach[1]; row <= cell(atom, 1) + reach[1]; row++) {
      for (int column = cell(atom, 0) - reach[0]; column <= cell(atom, 0) + reach[0]; column++) {
        int cell = Math.floorMod(column, cells[0]) + cells[0] * Math.floorMod(row, cells[1]);
        for (int other = firstInCell[cell]; other != END; other = nextInCell[other]) {
          double dx = offset(atom, other, 0, column);
          double dy = offset(atom, other, 1, row);
          double squared = dx * dx + dy * dy;
          if (squared > 0 && squared < range * range) {
            found.add(new Neighbour(other, dx, dy));
          }
        }
      }
    }
    return found;
  }

  private double offset(int atom, int other, int axis, int unwrappedCell) {
    double image = Math.floorDiv(unwrappedCell, cells[axis]) * atoms.grid().length(axis);
    return atoms.position(other, axis) - atoms.position(atom, axis) + image;
  }

  private int cell(int atom, int axis) {
    double share = atoms.position(atom, axis) / atoms.grid().length(axis);
    return Math.min((int) (share * cells[axis]), cells[axis] - 1);
  }
}
