package spfc.engine.spectral;

import static spfc.fft.simd.Simd.LANES;

import java.util.function.IntUnaryOperator;
import spfc.engine.rank.Ranks;
import spfc.fft.simd.Real;

/**
 * Sums over the grid, kept by tile and added in a fixed order, so that they do not depend on which
 * thread or rank did which tile. Lanes are added here too: the order of {@code reduceLanes} changes
 * when a method is compiled.
 */
public final class Sums {
  /** The most sums that one pass takes. */
  public static final int MAX_TERMS = 6;

  private final int terms;
  private final double[] byTile;
  private final Ranks ranks;
  private final IntUnaryOperator firstTile;

  /** Whether the other ranks have recorded tiles since they were last gathered. */
  private boolean stale;

  private Sums(Ranks ranks, IntUnaryOperator firstTile, int terms) {
    this.ranks = ranks;
    this.firstTile = firstTile;
    this.terms = terms;
    byTile = new double[Math.multiplyExact(firstTile.applyAsInt(ranks.part().count()), terms)];
  }

  /** Room for up to six sums over the tiles of modes. */
  public static Sums overModes(Collocation collocation, int terms) {
    return new Sums(
        collocation.ranks(), rank -> collocation.layout().of(rank).firstPencilTile(), terms);
  }

  /** Room for up to six sums over the tiles of points. */
  public static Sums overPoints(Collocation collocation, int terms) {
    return new Sums(
        collocation.ranks(), rank -> collocation.layout().of(rank).firstRowTile(), terms);
  }

  /** Takes a tile's share of every sum from consecutive vectors. */
  public void record(int tile, @Real double[] partialSums) {
    for (int term = 0; term < terms; term++) {
      double sum = 0;
      for (int lane = 0; lane < LANES; lane++) {
        sum += partialSums[term * LANES + lane];
      }
      byTile[tile * terms + term] = sum;
    }
    markStale();
  }

  /** Sets the flag only if it is clear, so that the workers do not contend for its cache line. */
  private void markStale() {
    if (!stale) {
      stale = true;
    }
  }

  /** One sum, once every tile is recorded. All ranks must call this together. */
  public double gatherTotal(int term) {
    if (stale) {
      ranks.gather(byTile, rank -> firstTile.applyAsInt(rank) * terms);
      stale = false;
    }
    double total = 0;
    for (int index = term; index < byTile.length; index += terms) {
      total += byTile[index];
    }
    return total;
  }
}
