package spfc.fft.generator;

import static spfc.fft.generator.Butterflies.row;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/** Writes the source of {@code FusedKernels} and {@code UnfusedKernels} under a given directory. */
public final class Generator {
  private static final List<Integer> LEAVES =
      List.of(2, 3, 4, 5, 7, 8, 9, 11, 13, 15, 16, 17, 19, 21, 25, 27);
  private static final List<Integer> SPLITS = List.of(2, 3);
  private static final List<Integer> RADICES = List.of(5, 7);

  private static final Butterflies FORWARD = new Butterflies(-1);
  private static final Butterflies INVERSE = new Butterflies(1);

  private static final String FILE =
      """
      // Written by the build from src/generator. Do not edit.
      package spfc.fft.kernel;

      import static jdk.incubator.vector.DoubleVector.broadcast;
      import static jdk.incubator.vector.DoubleVector.fromMemorySegment;
      import static spfc.fft.simd.Simd.ELEMENT_BYTES;
      import static spfc.fft.simd.Simd.ORDER;
      import static spfc.fft.simd.Simd.SPECIES;

      import java.lang.foreign.MemorySegment;
      import jdk.incubator.vector.DoubleVector;

      final class %s {
        static Kernel named(String name) {
          return switch (name) {
      %s      default -> throw new IllegalArgumentException("no kernel " + name);
          };
        }
      %s}
      """;

  private static final String KERNEL =
      """

      private static final class %s implements Kernel {
        @Override
        public void run(MemorySegment tile, long real, long imaginary, long stride, int[] starts, double[] twiddles) {
      %s    int w = 0;
          for (int start : starts) {
            long re = real + start * ELEMENT_BYTES;
            long im = imaginary + start * ELEMENT_BYTES;
      %s      w = w + %s == twiddles.length ? 0 : w + %<s;
          }
        }
      }
      """;

  private record Shape(int twiddles, Consumer<LoopBody> butterfly) {}

  private Generator() {}

  /** Takes the root of the generated sources. */
  public static void main(String[] arguments) throws IOException {
    Path directory = Files.createDirectories(Path.of(arguments[0], "spfc", "fft", "kernel"));
    write(directory, "FusedKernels", true);
    write(directory, "UnfusedKernels", false);
  }

  private static Map<String, Shape> kernels() {
    Map<String, Shape> kernels = new LinkedHashMap<>();
    for (int n : LEAVES) {
      kernels.put("Leaf" + n, new Shape(0, body -> store(body, FORWARD.transform(load(body, n)))));
    }
    for (int p : SPLITS) {
      kernels.put("SplitForward" + p, forward(p * p, p, x -> FORWARD.splitInFrequency(x, p)));
      kernels.put("SplitInverse" + p, inverse(p * p, p, x -> INVERSE.splitInTime(x, p)));
    }
    for (int p : RADICES) {
      kernels.put("RadixForward" + p, forward(p, 1, FORWARD::transform));
      kernels.put("RadixInverse" + p, inverse(p, 1, INVERSE::transform));
    }
    return kernels;
  }

  /** A butterfly on n points whose outputs, from the {@code first} on, meet twiddle factors. */
  private static Shape forward(int n, int first, UnaryOperator<Complex[]> butterfly) {
    return new Shape(
        n - first, body -> store(body, twiddle(body, butterfly.apply(load(body, n)), first, 1)));
  }

  /** The adjoint: the inputs meet the conjugate factors. */
  private static Shape inverse(int n, int first, UnaryOperator<Complex[]> butterfly) {
    return new Shape(
        n - first, body -> store(body, butterfly.apply(twiddle(body, load(body, n), first, -1))));
  }

  private static Complex[] twiddle(LoopBody body, Complex[] x, int first, int sign) {
    return row(x.length, j -> j < first ? x[j] : x[j].times(factor(body, j - first, sign)));
  }

  private static Complex.Twiddle factor(LoopBody body, int index, int sign) {
    Term cosine = body.broadcast("twiddles[w + " + 3 * index + "]");
    Term sine = body.broadcast("twiddles[w + " + (3 * index + 1) + "]");
    Term negated = body.broadcast("twiddles[w + " + (3 * index + 2) + "]");
    return sign > 0
        ? new Complex.Twiddle(cosine, sine, negated)
        : new Complex.Twiddle(cosine, negated, sine);
  }

  private static Complex[] load(LoopBody body, int n) {
    return row(n, j -> new Complex(body.load(offset("re", j)), body.load(offset("im", j))));
  }

  private static void store(LoopBody body, Complex[] values) {
    for (int k = 0; k < values.length; k++) {
      body.store(values[k].real(), offset("re", k));
      body.store(values[k].imaginary(), offset("im", k));
    }
  }

  private static String offset(String part, int index) {
    return part + " + " + index + " * stride";
  }

  private static void write(Path directory, String name, boolean fused) throws IOException {
    var cases = new StringBuilder();
    var classes = new StringBuilder();
    kernels()
        .forEach(
            (kernel, shape) -> {
              var body = new LoopBody(fused);
              shape.butterfly.accept(body);
              cases.append("      case \"%s\" -> new %<s();\n".formatted(kernel));
              classes.append(
                  KERNEL.formatted(
                      kernel,
                      body.constants().indent(4),
                      body.statements().indent(6),
                      3 * shape.twiddles));
            });
    String source = FILE.formatted(name, cases, classes.toString().indent(2));
    Path file = directory.resolve(name + ".java");
    // An untouched file spares the compiler a rebuild of every module.
    if (!Files.exists(file) || !Files.readString(file).equals(source)) {
      Files.writeString(file, source);
    }
  }
}
