package spfc.engine.spectral;

import static spfc.fft.simd.Simd.LANES;
import static spfc.fft.simd.Simd.SINGLE;
import static spfc.fft.simd.Simd.byPrecision;

import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import spfc.engine.model.Operand;
import spfc.engine.model.Symbol;
import spfc.engine.random.SplitMix;
import spfc.engine.spectral.Collocation.Transform;

/**
 * Spectra of white noise up to a cutoff. Each mode is a hash of the seed, the number of the draw
 * and the mode's own indices, so it depends on neither the threads nor what was drawn before.
 */
public final class WhiteNoise {
  /** Odd constants that spread a step along each axis over all the bits. */
  private static final long[] STRIDES = {
    0x9e3779b97f4a7c15L, 0xd1b54a32d192ed03L, 0x8cb92ba72f3d8dd7L
  };

  private final Collocation collocation;
  private final long seed;
  private final double cutoffSquared;

  private final long[] laneKeys = new long[LANES];
  private final long[] positionKeys;

  /** The positions in a tile, by rising wave number. */
  private final int[] positions;

  /** Noise on the modes whose wave number is at most {@code cutoff}. */
  public WhiteNoise(Collocation collocation, long seed, double cutoff) {
    this.collocation = collocation;
    this.seed = seed;
    // A mode that lies on the cutoff is inside it, whatever the rounding.
    cutoffSquared = cutoff * cutoff * (1 + byPrecision(1e-12, 4e-7));

    Axis along = collocation.last;
    Arrays.setAll(laneKeys, at -> (SINGLE ? 2 * at % LANES + 2 * at / LANES : at) * STRIDES[0]);

    positions =
        IntStream.range(0, along.points)
            .boxed()
            .sorted(Comparator.comparingDouble(position -> Math.abs(along.signedIndex(position))))
            .mapToInt(Integer::intValue)
            .toArray();
    positionKeys =
        IntStream.of(positions)
            .mapToLong(position -> along.signedIndex(position) * STRIDES[2])
            .toArray();
  }

  /**
   * Sets {@code spectrum} to that of {@code (weight·ξₙ + lastWeight·ξₙ₋₁)/√m}, where each mode of
   * each ξ has the mean square 1. The modes beyond the cutoff must be 0 already.
   */
  public void draw(long n, double weight, double lastWeight, Symbol m, MemorySegment spectrum) {
    long key = key(n);
    long lastKey = key(n - 1);
    double points = (double) collocation.layout().grid().size();
    collocation.overModes(
        Operand.VALUE,
        Transform.NONE,
        tile -> {
          int count = positionsWithin(tile);
          if (count > 0) {
            add(tile, count, key, 0, weight, spectrum);
            add(tile, count, lastKey, 1, lastWeight, spectrum);
            NoiseKernels.filter(tile, points, m, cutoffSquared, spectrum, positions, count);
            collocation.modes.symmetrizeNoise(tile, spectrum);
          }
        });
  }

  private void add(
      ModeTile tile, int count, long key, double kept, double weight, MemorySegment spectrum) {
    Variates.fill(tile.data(), tile.origin(), key + key(tile), laneKeys, positionKeys, count);
    NoiseKernels.addTurned(tile, kept, weight, spectrum, positions, count);
  }

  private long key(long draw) {
    return SplitMix.bits(SplitMix.bits(seed, -1), draw);
  }

  private long key(ModeTile tile) {
    int pencils = collocation.layout().pencilsPerStrip();
    long x = (long) (tile.number() / pencils) * LANES;
    return x * STRIDES[0] + collocation.y.signedIndex(tile.number() % pencils) * STRIDES[1];
  }

  /**
   * The number of a tile's positions that have a mode within the cutoff. It suffices to look at the
   * first lane, which has the least wave numbers.
   */
  private int positionsWithin(ModeTile tile) {
    double across = tile.squaresAcross()[tile.firstLane()];
    int count = 0;
    while (count < positions.length
        && across + tile.squaresAlong()[positions[count]] <= cutoffSquared) {
      count++;
    }
    return count;
  }
}
