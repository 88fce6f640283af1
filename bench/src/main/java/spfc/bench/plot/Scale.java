package spfc.bench.plot;

import java.math.BigDecimal;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** An axis laid out between two pixels, with round values for its ticks. */
final class Scale {
  /** A labelled place on the axis. The label is SVG. */
  record Tick(double pixel, String label) {}

  private static final int MAX_TICKS = 8;
  private static final double PADDING = 0.04;

  /** A logarithmic axis of fewer decades also has ticks at 2 and 5. */
  private static final double FEW_DECADES = 2.2;

  private final PlotAxis axis;
  private final double low;
  private final double high;
  private final double firstPixel;
  private final double lastPixel;

  Scale(PlotAxis axis, DoubleStream values, double firstPixel, double lastPixel) {
    DoubleSummaryStatistics range =
        values.map(axis::coordinate).filter(Double::isFinite).summaryStatistics();
    if (range.getCount() == 0) {
      throw new IllegalArgumentException("nothing to show along " + axis.label());
    }
    double span = range.getMax() - range.getMin();
    double padding = span > 0 ? PADDING * span : 0.5;
    this.axis = axis;
    low = range.getMin() - padding;
    high = range.getMax() + padding;
    this.firstPixel = firstPixel;
    this.lastPixel = lastPixel;
  }

  double pixel(double value) {
    return firstPixel + (lastPixel - firstPixel) * (axis.coordinate(value) - low) / (high - low);
  }

  List<Tick> ticks() {
    return axis.logarithmic() ? logarithmicTicks() : linearTicks();
  }

  private List<Tick> linearTicks() {
    double least = (high - low) / MAX_TICKS;
    int exponent = (int) Math.floor(Math.log10(least));
    BigDecimal step =
        IntStream.of(1, 2, 5, 10)
            .mapToObj(digit -> BigDecimal.valueOf(digit, -exponent))
            .filter(candidate -> candidate.doubleValue() >= least)
            .findFirst()
            .orElseThrow();
    long first = (long) Math.ceil(low / step.doubleValue());
    long last = (long) Math.floor(high / step.doubleValue());
    return LongStream.rangeClosed(first, last)
        .mapToObj(count -> step.multiply(BigDecimal.valueOf(count)))
        .map(value -> new Tick(pixel(value.doubleValue()), plain(value)))
        .toList();
  }

  private List<Tick> logarithmicTicks() {
    int stride = (int) Math.ceil((high - low) / MAX_TICKS);
    List<Integer> digits = high - low < FEW_DECADES ? List.of(1, 2, 5) : List.of(1);
    return IntStream.rangeClosed((int) Math.floor(low), (int) Math.ceil(high))
        .filter(exponent -> exponent % stride == 0)
        .boxed()
        .flatMap(exponent -> digits.stream().map(digit -> BigDecimal.valueOf(digit, -exponent)))
        .filter(value -> shows(value.doubleValue()))
        .map(value -> new Tick(pixel(value.doubleValue()), scientific(value)))
        .toList();
  }

  private boolean shows(double value) {
    return low <= axis.coordinate(value) && axis.coordinate(value) <= high;
  }

  private String scientific(BigDecimal value) {
    if (low > -3 && high < 5) {
      return plain(value);
    }
    String digit = value.unscaledValue().intValue() == 1 ? "" : value.unscaledValue() + "×";
    String exponent = plain(BigDecimal.valueOf(-value.scale()));
    return digit + "10<tspan dy=\"-6\" font-size=\"10\">" + exponent + "</tspan>";
  }

  private static String plain(BigDecimal value) {
    return value.stripTrailingZeros().toPlainString().replace('-', '−');
  }
}
