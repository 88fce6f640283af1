package spfc.cli.text;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import spfc.cli.text.Margins.Side;

/** How strongly the numbers in the first row or column suggest labels rather than values. */
enum Evidence {
  NONE,

  /** Evenly spaced, but the next row or column rises or falls too, as a sloping field would. */
  SLOPE,

  /** Evenly spaced, but so few that this may be chance. */
  SLIGHT,

  /** Consecutive whole numbers, but like the values in size and in having no decimal mark. */
  DOUBTFUL,

  /** Unlike the values in size or spelling, or evenly spaced like coordinates. */
  STRONG;

  private static final int FEWEST = 3;
  private static final int FEWEST_BEYOND_CHANCE = 6;

  /**
   * A few numbers can be nearly evenly spaced by chance, so each must lie within this fraction of a
   * step from its place.
   */
  private static final double EXACT = 1e-3;

  /** Weighs the numbers of a side at the positions {@code from} up to {@code to}. */
  static Evidence of(Margins margins, Side side, int from, long to) {
    double[] labels = Arrays.stream(side.outer(from)).limit(Math.max(0, to - from)).toArray();
    if (areOutsizedLabels(margins, labels)) {
      return STRONG;
    }
    if (!isSteady(labels)) {
      return NONE;
    }
    var axis = TextAxis.through(labels);
    boolean many = labels.length >= FEWEST_BEYOND_CHANCE;
    if (many ? !axis.isEven() : axis.error() > EXACT * axis.step()) {
      return NONE;
    }
    if (isSteady(side.inner(from))) {
      return SLOPE;
    }
    if (!many) {
      return SLIGHT;
    }
    return margins.isSpelledApart(side) || axis.kind() == TextAxis.Kind.COORDINATES
        ? STRONG
        : DOUBTFUL;
  }

  /** Whether the second column also holds labels, by their order and their size. */
  static boolean isSecondColumnLabels(Margins margins) {
    return areOutsizedLabels(margins, margins.left().inner(1));
  }

  /**
   * Whether the numbers could be labels, if something else suggests it. Fewer than three must be
   * consecutive, from 0, 1 or 2.
   */
  static boolean couldLabel(double[] labels) {
    if (labels.length >= FEWEST) {
      return isSteady(labels);
    }
    return labels.length > 0
        && (labels[0] == 0 || labels[0] == 1 || labels[0] == 2)
        && labels[labels.length - 1] == labels[0] + labels.length - 1;
  }

  /**
   * Whether the numbers only rise or only fall, either evenly or with no step over a third of their
   * range.
   */
  private static boolean isSteady(double[] labels) {
    if (labels.length < FEWEST) {
      return false;
    }
    double span = labels[labels.length - 1] - labels[0];
    DoubleSummaryStatistics parts =
        IntStream.range(1, labels.length)
            .mapToDouble(index -> (labels[index] - labels[index - 1]) / span)
            .summaryStatistics();
    return parts.getMin() >= 0 && (3 * parts.getMax() <= 1 || TextAxis.through(labels).isEven());
  }

  /**
   * Whether the numbers span far more than the values do, and are either in order, or evenly spaced
   * once sorted.
   */
  private static boolean areOutsizedLabels(Margins margins, double[] labels) {
    double[] sorted = Arrays.stream(labels).sorted().toArray();
    return sorted.length >= FEWEST_BEYOND_CHANCE
        && sorted[sorted.length - 1] - sorted[0] > 2 * margins.spread()
        && (isSteady(labels) || TextAxis.through(sorted).isEven());
  }
}
