package spfc.cli.text;

import java.io.IOException;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.SplittableRandom;
import spfc.cli.text.TextAxis.Kind;

/** Finds the labelled axes whose last point is the first again, one period on. */
final class RepeatedEnds {
  /** The relative difference that rounding may leave between the two ends. */
  private static final double ROUNDING = 1e-5;

  private final long stride;
  private final int points;
  private final DoubleSummaryStatistics first = new DoubleSummaryStatistics();
  private double difference;
  private double squares;

  private RepeatedEnds(List<TextAxis> axes, int axis) {
    stride = axes.stream().limit(axis).mapToLong(TextAxis::points).reduce(1, Math::multiplyExact);
    points = axes.get(axis).points();
  }

  /** The field without the last point of each axis that repeats its first. */
  static TextField leaveOut(TextField field, Expected expected, List<String> notes)
      throws IOException {
    TextField kept = field;
    for (int index = 0; index < field.axes().size(); index++) {
      TextAxis axis = field.axes().get(index);
      if (!mayRepeat(axis, index, expected)) {
        continue;
      }
      var ends = new RepeatedEnds(kept.axes(), index);
      kept.forEach(ends::compare);
      boolean given = expected.hasGrid() || axis.withoutLast().hasLength(expected.length(index));
      // A uniform melt has equal ends too, and so has a field that is symmetric about its middle.
      boolean telling = ends.first.getMax() > ends.first.getMin();
      boolean fromZero = axis.kind() == Kind.COORDINATES && axis.first() == 0;
      String cause = "the last points along %s repeat the first".formatted(TextAxis.name(index));
      if (ends.areEqual() && (given || (telling && fromZero))) {
        notes.add(cause + ", and are left out");
        kept = ends.withoutLast(kept, index);
      } else if (ends.areEqual() && telling) {
        notes.add(cause + ", but are kept; delete them if they lie one period on");
      }
    }
    return kept;
  }

  private static boolean mayRepeat(TextAxis axis, int index, Expected expected) {
    if (axis.kind() == Kind.UNLABELLED || axis.points() < 3) {
      return false;
    }
    return expected.hasGrid()
        ? index < expected.points().size() && expected.points().get(index) == axis.points() - 1
        : !axis.hasLength(expected.length(index));
  }

  /**
   * Compares the two ends without holding either: it sums their differences with pseudo-random
   * weights, and the sum is near zero only if they are equal.
   */
  private void compare(long index, double value) {
    long along = index / stride % points;
    if (along == 0 || along == points - 1) {
      double weight = new SplittableRandom(index - along * stride).nextDouble(-1, 1);
      difference += along == 0 ? weight * value : -weight * value;
      squares += weight * weight * value * value;
    }
    if (along == 0) {
      first.accept(value);
    }
  }

  private boolean areEqual() {
    return Math.abs(difference) <= ROUNDING * Math.sqrt(squares);
  }

  private TextField withoutLast(TextField field, int axis) {
    var axes = new ArrayList<>(field.axes());
    axes.set(axis, axes.get(axis).withoutLast());
    return new TextField(
        axes,
        sink ->
            field.forEach(
                (index, value) -> {
                  if (index / stride % points < points - 1) {
                    sink.accept(index - index / (stride * points) * stride, value);
                  }
                }));
  }
}
