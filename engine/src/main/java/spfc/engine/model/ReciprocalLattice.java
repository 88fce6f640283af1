package spfc.engine.model;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The waves that make up a lattice, when the shortest have the wave number 1.
 *
 * @param cell the sides of the smallest rectangular cell; the first is the lattice constant
 * @param shells the shortest waves and the second shortest, one of each opposite pair. They put an
 *     atom at the origin.
 */
public record ReciprocalLattice(List<Double> cell, List<List<Wave>> shells) {
  /** The density {@code cos(k·x + phase)}. */
  public record Wave(Vector k, double phase) {}

  /**
   * A lattice from the Miller indices of its two shells in a rectangular cell.
   *
   * @param sides the sides of the cell, in any unit
   * @param phase the phase of the first shell's waves
   */
  public static ReciprocalLattice of(
      List<Double> sides, double phase, int[][] first, int[][] second) {
    Function<int[], Vector> vector =
        index ->
            new Vector(
                index[0] / sides.getFirst(), index[1] / sides.get(1), index[2] / sides.getLast());
    double unit = vector.apply(first[0]).norm();
    return new ReciprocalLattice(
        sides.stream().map(side -> side * (2 * Math.PI * unit)).toList(),
        List.of(
            Stream.of(first)
                .map(index -> new Wave(vector.apply(index).times(1 / unit), phase))
                .toList(),
            Stream.of(second)
                .map(index -> new Wave(vector.apply(index).times(1 / unit), 0))
                .toList()));
  }

  /** The waves of shell 0 or 1. */
  public List<Wave> waves(int shell) {
    return shells.get(shell);
  }

  /**
   * The waves of a shell, scaled so that the shortest have the wave number k, and turned
   * anticlockwise about an axis.
   */
  public List<Wave> waves(int shell, double k, Vector axis, double degrees) {
    return waves(shell).stream()
        .map(wave -> new Wave(wave.k().rotated(axis, degrees).times(k), wave.phase()))
        .toList();
  }

  /** Whether a negative amplitude gives another lattice, as it makes a honeycomb triangular. */
  boolean needsPositiveAmplitude() {
    return waves(0).getFirst().phase() != 0;
  }

  /**
   * The moves by half the cell's sides that leave the lattice as it is, in halves of those sides. A
   * wave has the period of the lattice if its Miller indices have an even product with each.
   */
  public List<Vector> centrings() {
    return IntStream.range(1, 1 << cell.size())
        .mapToObj(bits -> new Vector(bits & 1, bits >> 1 & 1, bits >> 2))
        .filter(
            halves -> {
              var move =
                  new Vector(
                      halves.x() * cell.getFirst(),
                      halves.y() * cell.get(1),
                      halves.z() * cell.getLast());
              return waves(0).stream().allMatch(wave -> Math.cos(wave.k().dot(move) / 2) > 0);
            })
        .toList();
  }
}
