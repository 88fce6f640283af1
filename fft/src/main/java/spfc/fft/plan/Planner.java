package spfc.fft.plan;

import java.util.ArrayList;
import java.util.List;
import spfc.fft.kernel.Kernel;

/** Chooses recipes by rule and never by timing, so that results repeat. */
public final class Planner {
  /** The longest transform; Bluestein's padding of it still has an {@code int} length. */
  public static final int MAX_LENGTH = 1 << 26;

  private Planner() {}

  /** The recipe for a length from 1 to {@link #MAX_LENGTH}. */
  public static Recipe plan(int length) {
    if (length < 1 || length > MAX_LENGTH) {
      throw new IllegalArgumentException(
          "a length must be between 1 and " + MAX_LENGTH + ", not " + length);
    }
    return recipe(length);
  }

  /** Whether every prime factor has a straight-line butterfly. */
  public static boolean isSmooth(int length) {
    return Kernel.LEAVES.containsAll(Primes.factors(length));
  }

  private static Recipe recipe(int length) {
    if (length == 1 || Kernel.LEAVES.contains(length)) {
      return new Recipe.Leaf(length);
    }
    List<Integer> powers = primePowers(length);
    if (powers.size() == 1) {
      return primePower(length, Primes.factors(length).getFirst());
    }
    // The smallest prime goes outermost, so that no stride is a power of two, which would crowd a
    // butterfly into one set of the cache. A lone 3 joins a 5 in one leaf.
    int outer = powers.getFirst();
    if (outer == 3 && Kernel.LEAVES.contains(outer * powers.get(1))) {
      outer *= powers.get(1);
    }
    return new Recipe.GoodThomas(recipe(outer), recipe(length / outer));
  }

  private static Recipe primePower(int length, int p) {
    if (p <= 3) {
      return new Recipe.SplitRadix(p, recipe(length / p), recipe(length / (p * p)));
    }
    if (length > p) {
      return new Recipe.CooleyTukey(recipe(p), recipe(length / p));
    }
    // Rader within Rader would double the work at every level.
    return isSmooth(p - 1)
        ? new Recipe.Rader(recipe(p - 1))
        : new Recipe.Bluestein(p, recipe(paddedLength(2 * p - 1)));
  }

  private static int paddedLength(int atLeast) {
    int length = atLeast;
    while (Primes.factors(length).getLast() > 7) {
      length++;
    }
    return length;
  }

  private static List<Integer> primePowers(int length) {
    List<Integer> powers = new ArrayList<>();
    for (int prime : Primes.factors(length)) {
      boolean repeated = !powers.isEmpty() && powers.getLast() % prime == 0;
      powers.add(repeated ? powers.removeLast() * prime : prime);
    }
    return powers;
  }
}
