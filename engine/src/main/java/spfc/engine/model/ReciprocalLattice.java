package spfc.engine.model;

import java.util.List;
import java.util.stream.Stream;

/** The shortest reciprocal vectors of each lattice, under the lattice's own name. */
public enum ReciprocalLattice {
  SQUARE,
  TRIANGULAR,
  SIMPLE_CUBIC,
  BCC;

  /** The directions of the shortest reciprocal lattice vectors, one of each opposite pair. */
  public List<Vector> modes() {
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
