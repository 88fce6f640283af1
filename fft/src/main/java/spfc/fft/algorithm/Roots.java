package spfc.fft.algorithm;

import static spfc.fft.simd.Simd.rounded;

import java.util.function.IntToLongFunction;
import spfc.fft.simd.Real;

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
   * and the negated imaginary part.
   */
  static @Real double[] twiddles(int count, long n, IntToLongFunction exponent) {
    double[] factors = factors(count, n, exponent);
    var table = new @Real double[3 * count];
    for (int index = 0; index < count; index++) {
      table[3 * index] = rounded(factors[2 * index]);
      table[3 * index + 1] = rounded(factors[2 * index + 1]);
      table[3 * index + 2] = rounded(-factors[2 * index + 1]);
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
