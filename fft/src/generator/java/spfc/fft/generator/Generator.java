package spfc.fft.generator;

import static spfc.fft.generator.Butterflies.row;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/** Writes the source of every kernel, in each {@link Dialect}, under a given directory. */
public final class Generator {
  private static final List<Integer> LEAVES = List.of(2, 3, 4, 5, 7, 8, 9, 11, 13, 15, 16, 17);
  private static final List<Integer> SPLITS = List.of(2, 3);
  private static final List<Integer> RADICES = List.of(5, 7);

  private static final Butterflies FORWARD = new Butterflies(-1);
  private static final Butterflies INVERSE = new Butterflies(1);

  @SuppressWarnings("InlineFormatString")
  private static final String SOURCE =
      """
      // Written by the build from src/generator. Do not edit.
      package spfc.fft.kernel;

      import static jdk.incubator.vector.DoubleVector.broadcast;
      import static jdk.incubator.vector.DoubleVector.fromMemorySegment;
      import static spfc.fft.simd.Simd.ELEMENT_BYTES;
      import static spfc.fft.simd.Simd.ORDER;
      import static spfc.fft.simd.Simd.SCALAR;
      import static spfc.fft.simd.Simd.SCALAR_BYTES;
      import static spfc.fft.simd.Simd.SPECIES;
      import static spfc.fft.simd.Simd.VECTOR_BYTES;

      import java.lang.foreign.MemorySegment;
      import java.lang.invoke.MethodHandles;
      import jdk.incubator.vector.DoubleVector;
      import spfc.fft.simd.Real;

      final class %s extends Kernel {
        private static final long STRIDE = Specializer.stride(MethodHandles.lookup());
        private static final long SPAN = %s * STRIDE + VECTOR_BYTES;

        private static final long FACTOR_BYTES = %s * SCALAR_BYTES;

        @Override
        void run(MemorySegment tile, long real, long imaginary, int[] starts, MemorySegment twiddles) {
          // This tells C2 the exact class of the segments, which lets it dissolve the slices.
          if (tile.getClass() != ALLOCATED || twiddles.getClass() != ALLOCATED) {
            throw new IllegalArgumentException("a tile on the heap or in a file");
          }
      %s    long w = 0;
          for (int start : starts) {
            MemorySegment re = tile.asSlice(real + start * ELEMENT_BYTES, SPAN, 1);
            MemorySegment im = tile.asSlice(imaginary + start * ELEMENT_BYTES, SPAN, 1);
            MemorySegment factors = FACTOR_BYTES == 0 ? twiddles : twiddles.asSlice(w, FACTOR_BYTES, 1);
      %s      w = w + FACTOR_BYTES == twiddles.byteSize() ? 0 : w + FACTOR_BYTES;
          }
        }
      }
      """;

  private record Shape(int points, int twiddles, Consumer<LoopBody> butterfly) {}

  private Generator() {}

  /** Generates the kernels under the directory that is the first argument. */
  public static void main(String[] arguments) throws IOException {
    Path directory = Files.createDirectories(Path.of(arguments[0], "spfc", "fft", "kernel"));
    Map<Path, String> sources = new HashMap<>();
    for (Dialect dialect : Dialect.values()) {
      kernels()
          .forEach(
              (name, shape) ->
                  sources.put(
                      directory.resolve(dialect.prefix + name + ".java"),
                      source(dialect.prefix + name, shape, dialect)));
    }
    replace(directory, sources);
  }

  /**
   * Makes these the only files under a directory. One that is right already stays untouched, which
   * spares the compiler a rebuild.
   */
  static void replace(Path directory, Map<Path, String> sources) throws IOException {
    try (var files = Files.walk(Files.createDirectories(directory))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        if (!sources.remove(file, Files.readString(file))) {
          Files.delete(file);
        }
      }
    }
    for (var source : sources.entrySet()) {
      Files.createDirectories(source.getKey().resolveSibling(""));
      Files.writeString(source.getKey(), source.getValue());
    }
  }

  private static Map<String, Shape> kernels() {
    Map<String, Shape> kernels = new LinkedHashMap<>();
    for (int n : LEAVES) {
      kernels.put(
          "Leaf" + n, new Shape(n, 0, body -> store(body, FORWARD.transform(load(body, n)))));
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

  /**
   * A butterfly on n points whose outputs, from the {@code first} on, are multiplied by twiddle
   * factors.
   */
  private static Shape forward(int n, int first, UnaryOperator<Complex[]> butterfly) {
    return new Shape(
        n, n - first, body -> store(body, twiddle(body, butterfly.apply(load(body, n)), first, 1)));
  }

  /**
   * The adjoint of {@link #forward}: the inputs, from the {@code first} on, are multiplied by the
   * conjugate twiddle factors.
   */
  private static Shape inverse(int n, int first, UnaryOperator<Complex[]> butterfly) {
    return new Shape(
        n,
        n - first,
        body -> store(body, butterfly.apply(twiddle(body, load(body, n), first, -1))));
  }

  private static Complex[] twiddle(LoopBody body, Complex[] x, int first, int sign) {
    return row(x.length, j -> j < first ? x[j] : x[j].times(factor(body, j - first, sign)));
  }

  private static Complex.Twiddle factor(LoopBody body, int index, int sign) {
    Term cosine = entry(body, 3 * index);
    Term sine = entry(body, 3 * index + 1);
    Term negated = entry(body, 3 * index + 2);
    return sign > 0
        ? new Complex.Twiddle(cosine, sine, negated)
        : new Complex.Twiddle(cosine, negated, sine);
  }

  private static Term entry(LoopBody body, int index) {
    return body.broadcast("factors.get(SCALAR, " + index + " * SCALAR_BYTES)");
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
    return part + ", " + index + " * STRIDE";
  }

  private static String source(String name, Shape shape, Dialect dialect) {
    var body = new LoopBody(dialect);
    shape.butterfly.accept(body);
    return SOURCE.formatted(
        name,
        shape.points - 1,
        3 * shape.twiddles,
        body.constants().indent(4),
        body.statements().indent(6));
  }
}
