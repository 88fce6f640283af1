package spfc.fft.kernel;

import java.lang.foreign.MemorySegment;
import java.util.List;
import spfc.fft.simd.Simd;

/** A loop of identical straight-line butterflies, in place on a tile. */
public interface Kernel {
  /** The lengths that have a whole transform as one butterfly. */
  List<Integer> LEAVES = List.of(2, 3, 4, 5, 7, 8, 9, 11, 13, 15, 16, 17, 19, 21, 25, 27);

  /** The primes that have a butterfly with its twiddle factors built in. */
  List<Integer> RADICES = List.of(5, 7);

  /**
   * Runs one butterfly per entry of {@code starts}.
   *
   * @param real the byte offset of the real part of element 0
   * @param imaginary that of its imaginary part; swapping the two reverses a leaf's direction
   * @param stride the bytes between a butterfly's points
   * @param starts the first element of each butterfly
   * @param twiddles the cosine, sine and negated sine of each factor, taken in turn and cyclically
   */
  void run(
      MemorySegment tile, long real, long imaginary, long stride, int[] starts, double[] twiddles);

  /** The forward transform of a length in {@link #LEAVES}, in natural order. */
  static Kernel leaf(int length) {
    return named("Leaf" + length);
  }

  /** The p/p² split for {@code p} of 2 or 3, or its adjoint. */
  static Kernel split(int p, boolean forward) {
    return named((forward ? "SplitForward" : "SplitInverse") + p);
  }

  /** The Cooley–Tukey step for a prime in {@link #RADICES}, or its adjoint. */
  static Kernel radix(int p, boolean forward) {
    return named((forward ? "RadixForward" : "RadixInverse") + p);
  }

  private static Kernel named(String name) {
    return Simd.FMA ? FusedKernels.named(name) : UnfusedKernels.named(name);
  }
}
