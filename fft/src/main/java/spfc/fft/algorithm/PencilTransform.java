package spfc.fft.algorithm;

import static spfc.fft.simd.Simd.CACHE_LINE;
import static spfc.fft.simd.Simd.ELEMENT_BYTES;
import static spfc.fft.simd.Simd.SCALAR;
import static spfc.fft.simd.Simd.VECTOR_BYTES;
import static spfc.fft.simd.Simd.rounded;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;
import spfc.fft.plan.Planner;

/**
 * The unnormalised complex transform of every pencil of a tile, in place. Samples and frequencies
 * are both permuted, with index 0 at position 0. Immutable.
 */
public final class PencilTransform {
  private final Algorithm algorithm;
  private final Pass[] forward;
  private final Pass[] inverse;

  PencilTransform(Algorithm algorithm) {
    this.algorithm = algorithm;
    List<Pass> passes = new ArrayList<>();
    algorithm.schedule(Batch.WHOLE_TILE, passes);
    forward = passes.toArray(Pass[]::new);
    inverse = passes.reversed().stream().map(Pass::adjoint).toArray(Pass[]::new);
  }

  /** The transform of the given length, by the planner's recipe. */
  public static PencilTransform of(int length) {
    return new PencilTransform(Algorithm.of(Planner.plan(length)));
  }

  /** The number of elements in a tile. */
  public int length() {
    return algorithm.length();
  }

  /** The element that holds sample {@code index}. */
  public int samplePosition(int index) {
    return algorithm.samplePosition(index);
  }

  /** The element that holds frequency {@code index}. */
  public int frequencyPosition(int index) {
    return algorithm.frequencyPosition(index);
  }

  /** The scratch space that a call needs, which is none unless it involves Bluestein's method. */
  public long scratchBytes() {
    return algorithm.scratchElements() * ELEMENT_BYTES;
  }

  /** Samples to frequencies, with {@code exp(−2πi·jk/N)}, on the tile at byte {@code origin}. */
  public void forward(MemorySegment tile, long origin, MemorySegment scratch) {
    run(forward, tile, origin, scratch);
  }

  /** Frequencies to samples, with {@code exp(+2πi·jk/N)}. */
  public void inverse(MemorySegment tile, long origin, MemorySegment scratch) {
    run(inverse, tile, origin, scratch);
  }

  private static void run(Pass[] passes, MemorySegment tile, long origin, MemorySegment scratch) {
    for (Pass pass : passes) {
      pass.apply(tile, origin, scratch);
    }
  }

  /**
   * The factors, by position, that make a cyclic convolution with {@code response} when applied
   * between a forward and an inverse transform. Both arrays hold interleaved complex numbers.
   */
  double[] filter(double[] response) {
    try (var arena = Arena.ofShared()) {
      MemorySegment tile = arena.allocate(length() * ELEMENT_BYTES, CACHE_LINE);
      for (int index = 0; index < response.length; index++) {
        long offset = samplePosition(index / 2) * ELEMENT_BYTES + index % 2 * VECTOR_BYTES;
        tile.set(SCALAR, offset, rounded(response[index]));
      }
      forward(tile, 0, arena.allocate(scratchBytes(), CACHE_LINE));
      var filter = new double[response.length];
      for (int index = 0; index < filter.length; index++) {
        filter[index] = tile.get(SCALAR, index * VECTOR_BYTES) / (double) length();
      }
      return filter;
    }
  }
}
