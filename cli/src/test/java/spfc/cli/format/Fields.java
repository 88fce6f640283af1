package spfc.cli.format;

import spfc.engine.field.Field;
import spfc.engine.field.Grid;

/** Fields given by a formula. */
public final class Fields {
  /** No two axes share a size or a spacing. */
  public static final Grid BRICK = Grid.of(new int[] {12, 20, 30}, new double[] {3, 7, 13.5});

  /** The same in two dimensions. */
  public static final Grid SHEET = Grid.of(new int[] {12, 20}, new double[] {3, 7});

  private Fields() {}

  /** A function of position; z is 0 in two dimensions. */
  public interface Formula {
    double at(double x, double y, double z);
  }

  public static Field of(Grid grid, Formula formula) {
    var field = Field.zeros(grid);
    int columns = grid.points(0);
    int rows = grid.points(1);
    for (long index = 0; index < grid.size(); index++) {
      double x = index % columns * grid.spacing(0);
      double y = index / columns % rows * grid.spacing(1);
      double z = grid.dimension() == 2 ? 0 : index / columns / rows * grid.spacing(2);
      field.set(index, formula.at(x, y, z));
    }
    return field;
  }

  /** A field that no swap or reflection of axes leaves the same, and that uses every bit. */
  public static Field lopsided(Grid grid, double time) {
    return of(grid, (x, y, z) -> (x + 100 * y + 10_000 * z) / 7 - time);
  }
}
