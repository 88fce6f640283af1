package spfc.engine.analysis;

import java.util.function.DoubleBinaryOperator;
import spfc.engine.field.Field;
import spfc.engine.field.Grid;
import spfc.engine.initial.InitialCondition;
import spfc.engine.initial.Lattice;

/** Fields whose answers are known. Their lattices have unit spacing. */
final class Patterns {
  private static final double ROOT_3 = Math.sqrt(3);

  private Patterns() {}

  /** The distance between two rows of atoms. */
  static double rowSpacing(Lattice lattice) {
    return lattice == Lattice.SQUARE ? 1 : ROOT_3 / 2;
  }

  /** A lattice with an atom at the origin and a row along x. */
  static double density(Lattice lattice, double x, double y) {
    return lattice == Lattice.SQUARE
        ? wave(x) + wave(y)
        : wave(2 * y / ROOT_3) + wave(x - y / ROOT_3) + wave(x + y / ROOT_3);
  }

  /** The same, turned anticlockwise by an angle in radians. */
  static double density(Lattice lattice, double angle, double x, double y) {
    double cos = Math.cos(angle);
    double sin = Math.sin(angle);
    return density(lattice, cos * x + sin * y, cos * y - sin * x);
  }

  static double wave(double cycles) {
    return Math.cos(2 * Math.PI * cycles);
  }

  /** About eight points to an atom, with spacings that differ between the axes. */
  static Grid box(double width, double height) {
    return Grid.of(new int[] {(int) (8 * width), (int) (9 * height)}, new double[] {width, height});
  }

  static Analysis analyse(Grid grid, DoubleBinaryOperator density, InitialCondition... parts) {
    try (Field field = Field.zeros(grid)) {
      for (long index = 0; index < grid.size(); index++) {
        double x = index % grid.points(0) * grid.spacing(0);
        double y = index / grid.points(0) % grid.points(1) * grid.spacing(1);
        field.set(index, density.applyAsDouble(x, y));
      }
      for (InitialCondition part : parts) {
        part.addTo(field);
      }
      return Analysis.of(field, 1);
    }
  }

  static Microstructure microstructure(
      Grid grid, DoubleBinaryOperator density, InitialCondition... parts) {
    try (Analysis analysis = analyse(grid, density, parts)) {
      return analysis.microstructure().orElseThrow();
    }
  }
}
