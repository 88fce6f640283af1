package spfc.bench.transform;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static spfc.fft.simd.Simd.CACHE_LINE;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;

/** The arrays of a library that works off the heap in the layout of NumPy's {@code rfftn}. */
abstract class NativeRoundTrip implements RoundTrip {
  final Arena arena = Arena.ofShared();
  final MemorySegment samples;
  final MemorySegment spectrum;
  final MemorySegment results;
  private final long width;

  NativeRoundTrip(int[] shape) {
    long points = Arrays.stream(shape).asLongStream().reduce(1, Math::multiplyExact);
    int length = shape[shape.length - 1];
    width = length / 2 + 1L;
    samples = arena.allocate(points * Double.BYTES, CACHE_LINE);
    spectrum = arena.allocate(points / length * width * 2 * Double.BYTES, CACHE_LINE);
    results = arena.allocate(points * Double.BYTES, CACHE_LINE);
  }

  @Override
  public final void load(double[] values) {
    samples.copyFrom(MemorySegment.ofArray(values));
  }

  @Override
  public final double coefficient(int row, int k, int part) {
    return spectrum.getAtIndex(JAVA_DOUBLE, 2 * (row * width + k) + part);
  }

  @Override
  public final double result(int index) {
    return results.getAtIndex(JAVA_DOUBLE, index);
  }
}
