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
import spfc.fft.simd.Real;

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

  /** For each tile, how many of the positions were within the cutoff at the last draw. */
  private final int[] drawn;

  /** Noise on the modes whose wave number is at most {@code cutoff}. */
  public WhiteNoise(Collocation collocation, long seed, double cutoff) {
    this.collocation = collocation;
    this.seed = seed;
    // A mode that lies on the cutoff is inside it, whatever the rounding.
    cutoffSquared = cutoff * cutoff * (1 + byPrecision(1e-12, 4e-7));

    Axis along = collocation.last;
    drawn = new int[collocation.layout().pencilTiles()];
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
   * each ξ has the mean square 1. The spectrum must hold zeros or the last draw.
   */
  public void draw(long n, double weight, double lastWeight, Symbol m, MemorySegment spectrum) {
    long key = key(n);
    long lastKey = key(n - 1);
    double points = (double) collocation.layout().grid().size();
    collocation.overModes(
        Operand.VALUE,
        Transform.NONE,
        tile -> {
          // A strain may have moved some modes of the last draw beyond the cutoff, to be cleared.
          int within = positionsWithin(tile);
          int count = Math.max(within, drawn[tile.number()]);
          drawn[tile.number()] = within;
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

  /** How many of a tile's positions may have a mode within the cutoff. */
  private int positionsWithin(ModeTile tile) {
    Geometry geometry = collocation.modes.geometry;
    double reach = -1;
    for (int lane = tile.firstLane(); lane < tile.firstLane() + LANES; lane++) {
      reach = Math.max(reach, tile.scales()[lane] > 0 ? geometry.reach(lane, cutoffSquared) : -1);
    }
    @Real double[] along = geometry.squares[geometry.squares.length - 1];
    int count = 0;
    while (count < positions.length && along[positions[count]] <= reach) {
      count++;
    }
    return count;
  }
}
