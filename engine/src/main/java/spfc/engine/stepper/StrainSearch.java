package spfc.engine.stepper;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The method of Broyden, Fletcher, Goldfarb and Shanno, for the few strains of a box. */
final class StrainSearch {
  /**
   * The size of the first strain, as a share of the largest. It is a guess, since no stiffness is
   * known yet.
   */
  private static final double FIRST_SHARE = 0.1;

  private final double largest;

  /**
   * The inverse of the stiffness, row by row. It is empty until a step has shown a positive one.
   */
  private double[] compliance = {};

  private double[] lastStress = {};
  private double[] lastStep = {};

  /** A search with strains of at most {@code largest} at a time. */
  StrainSearch(double largest) {
    this.largest = largest;
  }

  /** Chooses the strains to apply next, given the stresses that the last ones led to. */
  void choose(double[] stress) {
    if (lastStep.length > 0) {
      learn(combine(stress, -1, lastStress));
    }
    double[] step = compliance.length == 0 ? stress : comply(stress);
    double length = Math.sqrt(dot(step, step));
    double allowed =
        compliance.length > 0
            ? Math.min(length, largest)
            : lastStep.length == 0 ? FIRST_SHARE * largest : largest / 2;
    lastStress = stress;
    lastStep = combine(new double[step.length], -allowed / length, step);
  }

  /** One of the strains that were chosen last. */
  double strain(int index) {
    return lastStep[index];
  }

  private void learn(double[] change) {
    double work = dot(change, lastStep);
    if (!(work > 0)) {
      return;
    }
    int count = change.length;
    if (compliance.length == 0) {
      compliance = new double[count * count];
      Arrays.setAll(compliance, at -> at % (count + 1) == 0 ? work / dot(change, change) : 0);
    }
    double[] expected = comply(change);
    double stretch = 1 + dot(change, expected) / work;
    for (int at = 0; at < compliance.length; at++) {
      int row = at / count;
      int column = at % count;
      compliance[at] +=
          (stretch * lastStep[row] * lastStep[column]
                  - expected[row] * lastStep[column]
                  - lastStep[row] * expected[column])
              / work;
    }
  }

  private double[] comply(double[] stress) {
    int count = stress.length;
    return IntStream.range(0, count)
        .mapToDouble(
            row -> dot(Arrays.copyOfRange(compliance, row * count, (row + 1) * count), stress))
        .toArray();
  }

  void save(Entries entries) {
    entries
        .putNumbers("compliance", compliance)
        .putNumbers("last_stress", lastStress)
        .putNumbers("last_strain", lastStep);
  }

  void restore(Entries entries, int count) {
    compliance = entries.numbers("compliance", length -> length == 0 || length == count * count);
    lastStress = entries.numbers("last_stress", length -> length == 0 || length == count);
    lastStep = entries.numbers("last_strain", length -> length == lastStress.length);
  }

  private static double[] combine(double[] first, double factor, double[] second) {
    return IntStream.range(0, first.length)
        .mapToDouble(at -> first[at] + factor * second[at])
        .toArray();
  }

  private static double dot(double[] first, double[] second) {
    return IntStream.range(0, first.length).mapToDouble(at -> first[at] * second[at]).sum();
  }
}
