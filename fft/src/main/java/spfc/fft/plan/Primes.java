package spfc.fft.plan;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;

/** The number theory behind the recipes. */
public final class Primes {
  private Primes() {}

  /** The prime factors in rising order, each as often as it divides. */
  static List<Integer> factors(int number) {
    List<Integer> factors = new ArrayList<>();
    int rest = number;
    for (int factor = 2; factor <= rest / factor; factor++) {
      while (rest % factor == 0) {
        factors.add(factor);
        rest /= factor;
      }
    }
    if (rest > 1) {
      factors.add(rest);
    }
    return factors;
  }

  /** The powers {@code g⁰ … g^(p−2)} modulo an odd prime of its smallest primitive root. */
  public static int[] primitiveRootPowers(int prime) {
    int root = 2;
    while (!isPrimitiveRoot(root, prime)) {
      root++;
    }
    var powers = new int[prime - 1];
    powers[0] = 1;
    for (int exponent = 1; exponent < powers.length; exponent++) {
      powers[exponent] = (int) ((long) powers[exponent - 1] * root % prime);
    }
    return powers;
  }

  private static boolean isPrimitiveRoot(int candidate, int prime) {
    var base = BigInteger.valueOf(candidate);
    return factors(prime - 1).stream()
        .map(factor -> BigInteger.valueOf((prime - 1) / factor))
        .noneMatch(power -> base.modPow(power, BigInteger.valueOf(prime)).equals(BigInteger.ONE));
  }
}
