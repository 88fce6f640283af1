package spfc.fft.algorithm;

import static spfc.fft.simd.Simd.SCALAR;
import static spfc.fft.simd.Simd.rounded;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.function.IntToLongFunction;

/** Tables of powers of {@code ω = exp(−2πi/n)}, accurate to the last place or two. */
final class Roots {
  private Roots() {}

  /** Entry j is {@code ω^exponent(j)}, as interleaved real and imaginary parts. */
  static double[] factors(int count, long n, IntToLongFunction exponent) {
    var table = new double[2 * count];
    for (int index = 0; index < count; index++) {
      long power = exponent.applyAsLong(index);
      table[2 * index] = cosine(power, n);
      table[2 * index + 1] = cosine(4 * power + n, 4 * n);
    }
    return table;
  }

  /**
   * A table for a kernel: entry j is {@code ω^exponent(j)}, as its real part, its imaginary part,
   * and the negated imaginary part. It lies off the heap, since C2 would load a whole butterfly's
   * entries of an array at once, and then spill them.
   */
  static MemorySegment twiddles(int count, long n, IntToLongFunction exponent) {
    double[] factors = factors(count, n, exponent);
    MemorySegment table = Arena.ofAuto().allocate(SCALAR, 3L * count);
    for (int index = 0; index < count; index++) {
      table.setAtIndex(SCALAR, 3L * index, rounded(factors[2 * index]));
      table.setAtIndex(SCALAR, 3L * index + 1, rounded(factors[2 * index + 1]));
      table.setAtIndex(SCALAR, 3L * index + 2, rounded(-factors[2 * index + 1]));
    }
    return table;
  }

  /** {@code cos(2π·power/n)}, folded in integers to the first octant, where rounding is least. */
  private static double cosine(long power, long n) {
    long turn = Math.floorMod(power, n);
    long eighths = 8 * Math.min(turn, n - turn);
    if (eighths <= n) {
      return StrictMath.cos(Math.PI / 4 * eighths / n);
    }
    return eighths <= 3 * n
        ? StrictMath.sin(Math.PI / 4 * (2 * n - eighths) / n)
        : -StrictMath.cos(Math.PI / 4 * (4 * n - eighths) / n);
  }
}
