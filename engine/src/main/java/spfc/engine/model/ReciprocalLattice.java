package spfc.engine.model;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;

/** The two innermost shells of each lattice's reciprocal vectors, under the lattice's own name. */
public enum ReciprocalLattice {
  SQUARE,
  TRIANGULAR,
  SIMPLE_CUBIC,
  BCC,
  FCC,
  HONEYCOMB;

  /** The density {@code cos(k·x + phase)}. */
  public record Wave(Vector k, double phase) {}

  /** Two or three. */
  public int dimension() {
    return this == SQUARE || isHexagonal() ? 2 : 3;
  }

  /**
   * The waves of shell 0 or 1, one of each opposite pair, when those of shell 0 have the wave
   * number 1. They put an atom at the origin.
   */
  public List<Wave> waves(int shell) {
    // Three waves whose phases add up to π have their maxima on a honeycomb.
    double phase = this == HONEYCOMB && shell == 0 ? Math.PI / 3 : 0;
    double unit = vector(indices(0)[0]).norm();
    return Stream.of(indices(shell))
        .map(index -> new Wave(vector(index).times(1 / unit), phase))
        .toList();
  }

  /** The same at the wave number k, turned anticlockwise about an axis. */
  public List<Wave> waves(int shell, double k, Vector axis, double degrees) {
    return waves(shell).stream()
        .map(wave -> new Wave(wave.k().rotated(axis, degrees).times(k), wave.phase()))
        .toList();
  }

  /**
   * The sides of the smallest rectangular cell at that wave number. The first is the lattice
   * constant.
   */
  public List<Double> cell() {
    double side = 2 * Math.PI * vector(indices(0)[0]).norm();
    return isHexagonal()
        ? List.of(side, Math.sqrt(3) * side)
        : Collections.nCopies(dimension(), side);
  }

  /**
   * Whether the wave with these Miller indices in the {@link #cell} has the period of the lattice.
   */
  public boolean contains(int h, int k, int l) {
    return switch (this) {
      case SQUARE, SIMPLE_CUBIC -> true;
      case TRIANGULAR, HONEYCOMB, BCC -> (h + k + l) % 2 == 0;
      case FCC -> (h + k) % 2 == 0 && (k + l) % 2 == 0;
    };
  }

  private boolean isHexagonal() {
    return this == TRIANGULAR || this == HONEYCOMB;
  }

  private Vector vector(int[] index) {
    return new Vector(index[0], isHexagonal() ? index[1] / Math.sqrt(3) : index[1], index[2]);
  }

  /** Miller's indices in that cell. */
  private int[][] indices(int shell) {
    int[][] edges = {{2, 0, 0}, {0, 2, 0}, {0, 0, 2}};
    int[][] faces = {{1, 1, 0}, {1, -1, 0}, {1, 0, 1}, {1, 0, -1}, {0, 1, 1}, {0, 1, -1}};
    return switch (this) {
      case SQUARE -> shell == 0 ? new int[][] {{1, 0, 0}, {0, 1, 0}} : Arrays.copyOf(faces, 2);
      case TRIANGULAR, HONEYCOMB ->
          shell == 0
              ? new int[][] {{0, 2, 0}, {1, -1, 0}, {-1, -1, 0}}
              : new int[][] {{2, 0, 0}, {1, 3, 0}, {1, -3, 0}};
      case SIMPLE_CUBIC -> shell == 0 ? new int[][] {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}} : faces;
      case BCC -> shell == 0 ? faces : edges;
      case FCC -> shell == 0 ? new int[][] {{1, 1, 1}, {1, 1, -1}, {1, -1, 1}, {-1, 1, 1}} : edges;
    };
  }
}
