package spfc.fft.kernel;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static spfc.fft.simd.Simd.CACHE_LINE;
import static spfc.fft.simd.Simd.ELEMENT_BYTES;
import static spfc.fft.simd.Simd.VECTOR_BYTES;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class CompilationTest {
  /** A kernel that C1 takes at tier 2 can be stranded there; see {@link TierGuard}. */
  @Test
  void c1RefusesEveryKernel() throws Exception {
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "--add-modules=jdk.incubator.vector",
                "-XX:TieredStopAtLevel=2",
                "-Xbatch",
                "-XX:CompileCommand=compileonly,spfc.fft.kernel.*::run",
                "-XX:+PrintCompilation",
                "-cp",
                System.getProperty("java.class.path"),
                CallsEveryKernel.class.getName())
            .redirectErrorStream(true)
            .start();
    List<String> log = new String(process.getInputStream().readAllBytes(), UTF_8).lines().toList();
    assertThat(process.waitFor()).isZero();
    assertThat(log)
        .filteredOn(line -> line.contains("COMPILE SKIPPED"))
        .hasSize(Kernel.LEAVES.size() + 2 * (2 + Kernel.RADICES.size()));
  }

  static final class CallsEveryKernel {
    static void main() {
      MemorySegment tile = Arena.global().allocate(100 * ELEMENT_BYTES, CACHE_LINE);
      List<Kernel> kernels = new ArrayList<>();
      Kernel.LEAVES.forEach(length -> kernels.add(Kernel.leaf(length, ELEMENT_BYTES)));
      for (boolean forward : new boolean[] {true, false}) {
        List.of(2, 3).forEach(p -> kernels.add(Kernel.split(p, forward, ELEMENT_BYTES)));
        Kernel.RADICES.forEach(p -> kernels.add(Kernel.radix(p, forward, ELEMENT_BYTES)));
      }
      for (int call = 0; call < 5000; call++) {
        kernels.forEach(
            kernel -> kernel.run(tile, 0, VECTOR_BYTES, new int[0], MemorySegment.NULL));
      }
    }
  }
}
