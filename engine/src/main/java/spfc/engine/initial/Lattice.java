package spfc.engine.initial;

import java.util.List;
import java.util.stream.Stream;
import spfc.engine.problem.Model;

/** A crystal lattice. Unturned, it has a row of atoms, or an edge of its cube, along x. */
public enum Lattice {
  /** In 2D, with spacing {@code 2π/k}. */
  SQUARE,

  /** In 2D, with spacing {@code 4π/(√3·k)}. */
  TRIANGULAR,

  /** In 3D, with a cube of side {@code 2π/k}. */
  SIMPLE_CUBIC,

  /** Body-centred cubic, in 3D, with a cube of side {@code 2√2·π/k}. */
  BCC;

  /** The lattice that a model forms. */
  public static Lattice of(Model model, int dimension) {
    return switch (model) {
      case SPFC -> dimension == 2 ? SQUARE : SIMPLE_CUBIC;
      case PFC -> dimension == 2 ? TRIANGULAR : BCC;
    };
  }

  /** Two or three. */
  public int dimension() {
    return this == SQUARE || this == TRIANGULAR ? 2 : 3;
  }

  /** The directions of the shortest reciprocal lattice vectors, one of each opposite pair. */
  List<Vector> modes() {
    double root3 = Math.sqrt(3);
    double[][] modes =
        switch (this) {
          case SQUARE -> new double[][] {{1, 0, 0}, {0, 1, 0}};
          case TRIANGULAR -> new double[][] {{0, 1, 0}, {root3, -1, 0}, {-root3, -1, 0}};
          case SIMPLE_CUBIC -> new double[][] {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
          case BCC ->
              new double[][] {{1, 1, 0}, {1, -1, 0}, {1, 0, 1}, {1, 0, -1}, {0, 1, 1}, {0, 1, -1}};
        };
    return Stream.of(modes).map(mode -> new Vector(mode[0], mode[1], mode[2]).unit()).toList();
  }
}
