package spfc.fft.generator;

import java.util.Arrays;
import java.util.function.IntFunction;

/** Small transforms {@code X[k] = Σ x[j]·ω^(jk)}, with {@code ω = exp(sign·2πi/n)}. */
final class Butterflies {
  private final int sign;

  Butterflies(int sign) {
    this.sign = sign;
  }

  /** The whole transform, in natural order. */
  Complex[] transform(Complex[] x) {
    int n = x.length;
    if (n == 1) {
      return x;
    }
    int p = smallestFactor(n);
    if (n == p) {
      return p == 2 ? x[0].plusAndMinus(x[1]) : oddPrime(x);
    }
    return n % (p * p) == 0 ? cooleyTukey(x, p) : goodThomas(x, p);
  }

  /**
   * The p/p² split, decimating in frequency, on p² inputs spaced {@code N/p²} apart. The first p
   * outputs feed the transform of length {@code N/p} that gives the frequencies {@code pk}. Output
   * {@code pr + s}, once multiplied by its twiddle factor, feeds the transform of length {@code
   * N/p²} that gives the frequencies {@code p²k + ps + r}.
   */
  Complex[] splitInFrequency(Complex[] x, int p) {
    Complex[][] columns = table(p, t -> transform(row(p, u -> x[t + p * u])));
    Complex[][] rows =
        table(
            p,
            r ->
                r == 0
                    ? row(p, t -> columns[t][0])
                    : transform(row(p, t -> rotate(columns[t][r], t * r, p * p))));
    return row(p * p, index -> rows[index / p][index % p]);
  }

  /** The transpose of {@link #splitInFrequency}, which decimates in time. */
  Complex[] splitInTime(Complex[] x, int p) {
    Complex[][] rows =
        table(p, r -> r == 0 ? row(p, t -> x[t]) : transform(row(p, s -> x[p * r + s])));
    Complex[][] columns = table(p, t -> transform(row(p, r -> rotate(rows[r][t], t * r, p * p))));
    return row(p * p, index -> columns[index % p][index / p]);
  }

  /** Pairs inputs j and n − j: their sum meets only cosines, their difference only sines. */
  private Complex[] oddPrime(Complex[] x) {
    int n = x.length;
    Complex[][] pairs = table(n / 2, j -> x[j + 1].plusAndMinus(x[n - 1 - j]));
    Complex[] sums = row(n / 2, j -> pairs[j][0]);
    Complex[] differences = row(n / 2, j -> pairs[j][1]);
    var result = new Complex[n];
    result[0] = Arrays.stream(sums).reduce(x[0], Complex::plus);
    for (int k = 1; k <= n / 2; k++) {
      Complex even = x[0].plus(sums[0].times(cosine(k, n)));
      Complex odd = differences[0].times(sine(k, n));
      for (int j = 2; j <= n / 2; j++) {
        even = even.plus(sums[j - 1].times(cosine(j * k, n)));
        odd = odd.plus(differences[j - 1].times(sine(j * k, n)));
      }
      Complex[] mirrored = even.plusAndMinus(odd.timesI());
      result[k] = mirrored[0];
      result[n - k] = mirrored[1];
    }
    return result;
  }

  /** {@code X[k + ms] = Σ_r ω^(rk)·ω_p^(rs)·Y_r[k]}, where Y_r transforms every p-th input. */
  private Complex[] cooleyTukey(Complex[] x, int p) {
    int n = x.length;
    int m = n / p;
    Complex[][] parts = table(p, r -> transform(row(m, j -> x[r + p * j])));
    Complex[][] joined = table(m, k -> transform(row(p, r -> rotate(parts[r][k], r * k, n))));
    return row(n, k -> joined[k % m][k / m]);
  }

  /** For coprime p and m the transform is two-dimensional, with no twiddle factors. */
  private Complex[] goodThomas(Complex[] x, int p) {
    int n = x.length;
    int m = n / p;
    Complex[][] parts = table(p, r -> transform(row(m, j -> x[(m * r + p * j) % n])));
    Complex[][] joined = table(m, k -> transform(row(p, r -> parts[r][k])));
    return row(n, k -> joined[k % m][k % p]);
  }

  private Complex rotate(Complex z, int power, int n) {
    return z.times(cosine(power, n), sine(power, n));
  }

  private double sine(int power, int n) {
    return sign * cosine(4 * power - n, 4 * n);
  }

  /** Reduces to the first octant in integers, so that equal values have equal bits. */
  private static double cosine(int power, int n) {
    int turn = Math.floorMod(power, n);
    if (2 * turn > n) {
      return cosine(n - turn, n);
    }
    if (4 * turn > n) {
      return -cosine(n - 2 * turn, 2 * n);
    }
    if (6 * turn == n) {
      return 0.5;
    }
    return 8 * turn > n
        ? StrictMath.sin(2 * Math.PI * ((n - 4.0 * turn) / (4.0 * n)))
        : StrictMath.cos(2 * Math.PI * ((double) turn / n));
  }

  private static int smallestFactor(int n) {
    int factor = 2;
    while (n % factor != 0) {
      factor++;
    }
    return factor;
  }

  static Complex[] row(int length, IntFunction<Complex> entry) {
    var row = new Complex[length];
    Arrays.setAll(row, entry);
    return row;
  }

  private static Complex[][] table(int rows, IntFunction<Complex[]> row) {
    var table = new Complex[rows][];
    Arrays.setAll(table, row);
    return table;
  }
}
