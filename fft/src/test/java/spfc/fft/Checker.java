package spfc.fft;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static org.assertj.core.api.Assertions.assertThat;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;

/** One check for every shape: forward against the definition, then back, with poisoned scratch. */
final class Checker {
  static final double TOLERANCE = 2e-15;

  /** Every double made of this byte is a NaN. */
  private static final byte POISON = -1;

  private Checker() {}

  static void check(int workers, int... shape) {
    checkComplex(workers, shape);
    checkReal(workers, shape);
  }

  private static void checkComplex(int workers, int[] shape) {
    int points = points(shape);
    double[] input = Reference.noise(2 * points, Arrays.hashCode(shape));
    try (var fft = new ComplexFft(Shape.of(shape), workers)) {
      MemorySegment array = segment(input);
      poison(fft.runner);
      fft.forward(array);
      assertClose("complex forward", shape, array, 1, Reference.transform(input, shape));
      poison(fft.runner);
      fft.inverse(array);
      assertClose("complex round trip", shape, array, 1.0 / points, input);
    }
  }

  private static void checkReal(int workers, int[] shape) {
    int points = points(shape);
    double[] input = Reference.noise(points, Arrays.hashCode(shape));
    try (var fft = new RealFft(Shape.of(shape), workers)) {
      MemorySegment real = segment(input);
      MemorySegment spectrum = Arena.ofAuto().allocate(fft.spectrumBytes(), 8).fill(POISON);
      poison(fft.runner);
      fft.forward(real, spectrum);
      assertThat(real.toArray(JAVA_DOUBLE)).isEqualTo(input);
      assertClose("real forward", shape, spectrum, 1, halfSpectrum(input, shape));
      poison(fft.runner);
      fft.inverse(spectrum, real.fill(POISON));
      assertClose("real round trip", shape, real, 1.0 / points, input);
    }
  }

  private static double[] halfSpectrum(double[] real, int[] shape) {
    var complex = new double[2 * real.length];
    Arrays.setAll(complex, index -> index % 2 == 0 ? real[index / 2] : 0);
    double[] full = Reference.transform(complex, shape);
    int length = shape[shape.length - 1];
    int kept = 2 * (length / 2 + 1);
    var half = new double[real.length / length * kept];
    Arrays.setAll(half, index -> full[index / kept * 2 * length + index % kept]);
    return half;
  }

  static void assertClose(
      String what, int[] shape, MemorySegment actual, double scale, double[] expected) {
    assertThat(Reference.error(actual.toArray(JAVA_DOUBLE), scale, expected))
        .as("%s %s", what, Arrays.toString(shape))
        .isLessThanOrEqualTo(TOLERANCE);
  }

  static MemorySegment segment(double[] values) {
    return Arena.ofAuto().allocateFrom(JAVA_DOUBLE, values);
  }

  private static void poison(AxisRunner runner) {
    runner.scratchSpace().forEach(segment -> segment.fill(POISON));
  }

  private static int points(int[] shape) {
    return Arrays.stream(shape).reduce(1, Math::multiplyExact);
  }
}
