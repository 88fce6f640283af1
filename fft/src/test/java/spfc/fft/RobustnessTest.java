package spfc.fft;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.file.Path;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RobustnessTest {
  /** The squares of these primes, and of their indices, overflow an int. */
  @ParameterizedTest
  @ValueSource(ints = {46349, 112501})
  void longPrimes(int length) {
    int[] shape = {length};
    int at = length - 2;
    var impulse = new double[2 * length];
    impulse[2 * at] = 1;
    var wave = new double[2 * length];
    for (int k = 0; k < length; k++) {
      long power = (long) at * k % length;
      double angle = -2 * Math.PI * (2 * power > length ? power - length : power) / length;
      wave[2 * k] = Math.cos(angle);
      wave[2 * k + 1] = Math.sin(angle);
    }
    double[] noise = Reference.noise(2 * length, length);
    try (var fft = ComplexFft.plan(shape, 1)) {
      MemorySegment array = Checker.segment(impulse);
      fft.forward(array);
      Checker.assertClose("impulse", shape, array, 1, wave);
      array = Checker.segment(noise);
      fft.forward(array);
      fft.inverse(array);
      Checker.assertClose("round trip", shape, array, 1.0 / length, noise);
    }
  }

  @Test
  void matricesBeyondTheCache() {
    Checker.check(2, 405, 333);
  }

  @Test
  void onePlanServesManyThreadsWithTheBitsOfOne() throws Exception {
    int[] shape = {135, 100};
    try (var shared = new RealFft(Shape.of(shape), 3);
        var alone = RealFft.plan(shape, 1);
        var callers = Executors.newFixedThreadPool(4)) {
      var results =
          IntStream.range(0, 24)
              .mapToObj(seed -> callers.submit(() -> spectrumOfNoise(shared, seed)))
              .toList();
      for (int seed = 0; seed < results.size(); seed++) {
        assertThat(results.get(seed).get()).isEqualTo(spectrumOfNoise(alone, seed));
      }
    }
  }

  private static double[] spectrumOfNoise(RealFft fft, int seed) {
    MemorySegment spectrum = Arena.ofAuto().allocate(fft.spectrumBytes(), 8);
    fft.forward(Checker.segment(Reference.noise((int) fft.realBytes() / 8, seed)), spectrum);
    return spectrum.toArray(JAVA_DOUBLE);
  }

  /** The pool keeps idle threads for a minute, so a JVM that they held would still be alive. */
  @Test
  void anUnclosedPlanLetsTheJvmExit() throws Exception {
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "--add-modules=jdk.incubator.vector",
                "-cp",
                System.getProperty("java.class.path"),
                LeavesPlanOpen.class.getName())
            .start();
    try {
      assertThat(process.waitFor(40, TimeUnit.SECONDS)).isTrue();
      assertThat(process.exitValue()).isZero();
    } finally {
      process.destroyForcibly();
    }
  }

  static final class LeavesPlanOpen {
    static void main() {
      var fft = new ComplexFft(Shape.of(new int[] {45, 45}), 4);
      fft.forward(Arena.global().allocate(fft.bytes(), 8));
    }
  }

  @Test
  void refusesWhatItCannotTransform() {
    assertThatIllegalArgumentException().isThrownBy(() -> RealFft.plan(new int[] {4, 0}, 1));
    assertThatIllegalArgumentException().isThrownBy(() -> RealFft.plan(new int[4], 1));
    assertThatIllegalArgumentException().isThrownBy(() -> RealFft.plan(new int[] {4}, 0));
    MemorySegment array = Arena.ofAuto().allocate(1000, 8);
    var fft = new RealFft(Shape.of(new int[] {3, 3}), 2);
    try (fft;
        var confined = Arena.ofConfined()) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> fft.forward(MemorySegment.ofArray(new double[9]), array))
          .withMessageContaining("heap");
      assertThatIllegalArgumentException()
          .isThrownBy(() -> fft.forward(array, Arena.ofAuto().allocate(95)))
          .withMessageContaining("needs 96");
      assertThatIllegalArgumentException()
          .isThrownBy(() -> fft.forward(confined.allocate(72), array))
          .withMessageContaining("confined");
      assertThatIllegalArgumentException()
          .isThrownBy(() -> fft.forward(array, array.asSlice(64)))
          .withMessageContaining("overlap");
    }
    assertThatIllegalStateException().isThrownBy(() -> fft.forward(array, array.asSlice(72)));
  }
}
