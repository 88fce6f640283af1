package spfc.engine.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import spfc.engine.field.Grid;
import spfc.engine.model.Shear;
import spfc.engine.model.Vector;

/** Finds the atoms, and their periodic images, near a given one, through a cell list. */
final class Neighbours {
  /** An image of {@code atom}, at an offset from the atom that was asked about. */
  record Neighbour(int atom, double dx, double dy, double dz) {}

  /** The coordinates of the atoms, within the box. */
  @FunctionalInterface
  interface Positions {
    double of(int atom, int axis);
  }

  private static final int END = -1;

  /** The most periodic images to search each way. A box that needs more holds no lattice. */
  private static final int MOST_IMAGES = 4;

  private final double range;
  private final Shear shear;
  private final double[] lengths = {1, 1, 1};
  private final int[] cells = {1, 1, 1};
  private final int[] reach = new int[3];

  /** Three upright coordinates for each atom; in a plane, z is 0. */
  private final double[] positions;

  private final int[] firstInCell;
  private final int[] nextInCell;

  Neighbours(Grid grid, int count, Positions given, double range) {
    this.range = range;
    shear = Shear.of(grid);
    // Where atoms are sparse the cells grow, so that they never outnumber the atoms by much.
    double side = Math.max(range, StrictMath.pow(grid.volume() / count, 1.0 / grid.dimension()));
    for (int axis = 0; axis < grid.dimension(); axis++) {
      lengths[axis] = grid.length(axis);
      if (grid.points(axis) > 1) {
        // The distance between two opposite faces of the box.
        double width = lengths[axis] / Math.sqrt(shear.metric(axis, axis));
        cells[axis] = Math.clamp((long) (width / side), 1, grid.points(axis));
        reach[axis] = (int) Math.min(Math.ceil(range * cells[axis] / width), MOST_IMAGES);
      }
    }
    positions = new double[3 * count];
    nextInCell = new int[count];
    Parallel.forEach(
        count,
        atom -> {
          double z = grid.dimension() == 3 ? given.of(atom, 2) : 0;
          Vector upright = shear.upright(new Vector(given.of(atom, 0), given.of(atom, 1), z));
          for (int axis = 0; axis < grid.dimension(); axis++) {
            positions[3 * atom + axis] = upright.get(axis);
          }
          nextInCell[atom] = cell(atom, 0) + cells[0] * (cell(atom, 1) + cells[1] * cell(atom, 2));
        });
    firstInCell = new int[cells[0] * cells[1] * cells[2]];
    Arrays.fill(firstInCell, END);
    for (int atom = 0; atom < count; atom++) {
      int cell = nextInCell[atom];
      nextInCell[atom] = firstInCell[cell];
      firstInCell[cell] = atom;
    }
  }

  /** All within range of an atom, which in a small box includes its own images. */
  List<Neighbour> of(int atom) {
    var found = new ArrayList<Neighbour>();
    int homeX = cell(atom, 0);
    int homeY = cell(atom, 1);
    int homeZ = cell(atom, 2);
    for (int z = homeZ - reach[2]; z <= homeZ + reach[2]; z++) {
      for (int y = homeY - reach[1]; y <= homeY + reach[1]; y++) {
        for (int x = homeX - reach[0]; x <= homeX + reach[0]; x++) {
          addFromCell(atom, x, y, z, found);
        }
      }
    }
    return found;
  }

  /** Adds the neighbours in one cell. A cell beyond the box is an image of one within. */
  private void addFromCell(int atom, int x, int y, int z, List<Neighbour> found) {
    int imageX = image(x, 0);
    int imageY = image(y, 1);
    int imageZ = image(z, 2);
    int cell =
        x
            - imageX * cells[0]
            + cells[0] * (y - imageY * cells[1] + cells[1] * (z - imageZ * cells[2]));
    for (int other = firstInCell[cell]; other != END; other = nextInCell[other]) {
      double dx = positions[3 * other] - positions[3 * atom] + imageX * lengths[0];
      double dy = positions[3 * other + 1] - positions[3 * atom + 1] + imageY * lengths[1];
      double dz = positions[3 * other + 2] - positions[3 * atom + 2] + imageZ * lengths[2];
      dx += shear.xy() * dy + shear.xz() * dz;
      dy += shear.yz() * dz;
      double squared = dx * dx + dy * dy + dz * dz;
      if (squared > 0 && squared < range * range) {
        found.add(new Neighbour(other, dx, dy, dz));
      }
    }
  }

  private int image(int cell, int axis) {
    return cell >= 0 && cell < cells[axis] ? 0 : Math.floorDiv(cell, cells[axis]);
  }

  private int cell(int atom, int axis) {
    return Math.min(
        (int) (positions[3 * atom + axis] / lengths[axis] * cells[axis]), cells[axis] - 1);
  }
}
