package spfc.engine.spectral;

import static spfc.fft.simd.Simd.LANES;

/**
 * Sums over the grid, kept by tile and added in a fixed order, so that they do not depend on which
 * thread did which tile. Lanes are added here too: the order of {@code reduceLanes} changes when a
 * method is compiled.
 */
public final class Sums {
  static final int MAX_TERMS = 6;

  private final int terms;
  private final double[] byTile;

  /** Room for up to six sums. */
  public Sums(int tiles, int terms) {
    this.terms = terms;
    byTile = new double[Math.multiplyExact(tiles, terms)];
  }

  /** Takes a tile's share of every sum from consecutive vectors. */
  public void record(int tile, double[] partialSums) {
    for (int term = 0; term < terms; term++) {
      double sum = 0;
      for (int lane = 0; lane < LANES; lane++) {
        sum += partialSums[term * LANES + lane];
      }
      byTile[tile * terms + term] = sum;
    }
  }

  /** Takes a tile's share of every sum as one number each. */
  public void recordScalars(int tile, double[] shares) {
    System.arraycopy(shares, 0, byTile, tile * terms, terms);
  }

  /** One sum, once every tile is recorded. */
  public double total(int term) {
    double total = 0;
    for (int index = term; index < byTile.length; index += terms) {
      total += byTile[index];
    }
    return total;
  }
}
