package spfc.engine.analysis;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import spfc.engine.field.Grid;
import spfc.engine.model.Shear;
import spfc.engine.model.Vector;
import spfc.engine.slab.Row;
import spfc.engine.slab.Slab;
import spfc.fft.team.Buffers;

/**
 * {@code S(k) = |φ̂(k)|²}, where {@code φ − mean = Σ φ̂(k)·exp(ik·x)}. It sums to the variance of
 * the field, and does not depend on the number of grid points.
 */
public final class StructureFactor {
  /**
   * The modes whose {@code |k|} rounds to one multiple of {@code 2π/L}, for the longest side L.
   *
   * @param waveNumber that multiple
   * @param mean the average of S over the modes
   * @param modes how many there are
   */
  public record Shell(double waveNumber, double mean, long modes) {}

  private final Grid grid;
  private final MemorySegment values;
  private final Shells shells;

  private final Shear shear;

  /** By axis and index, the upright wave number. */
  private final double[][] waves = new double[3][];

  /** Takes the rows of an unnormalised real transform, as {@code RealFft} writes them. */
  StructureFactor(Grid grid, Slab modes, double mean, Arena arena) {
    this.grid = grid;
    shear = Shear.of(grid);
    Arrays.setAll(waves, axis -> axis < grid.dimension() ? wavesAlong(axis) : new double[1]);
    values = Buffers.untouched(arena, modes.data().byteSize() / 2);
    shells = Shells.sum(modes.read(Block::new).stream().map(block -> block.sums).toList());
    if (!Double.isFinite(shells.variance() + mean)) {
      throw new IllegalArgumentException("the field is not finite, or too large to square");
    }
  }

  /** Stores S for some rows of a spectrum, and sums it by shell. */
  private final class Block implements Consumer<Row> {

    private final Shells sums = new Shells(grid);
    private final double[] powers = new double[grid.points(0) / 2 + 1];

    @Override
    public void accept(Row row) {
      double normalisation = 1 / ((double) grid.size() * grid.size());
      double[] parts = row.values();

      // The mean is left out, and its place in the first row stays 0.
      int first = 1 - Long.signum(row.start());
      for (int x = first; x < powers.length; x++) {
        powers[x] =
            normalisation * (parts[2 * x] * parts[2 * x] + parts[2 * x + 1] * parts[2 * x + 1]);
        // A stored mode stands for its conjugate too, unless kx is its own mirror.
        sums.add(waveNumber(row, x), powers[x], x == 0 || 2 * x == grid.points(0) ? 1 : 2);
      }
      MemorySegment.copy(
          powers, 0, values, JAVA_DOUBLE, row.start() / 2 * Double.BYTES, powers.length);
    }
  }

  /** The grid of the field. */
  public Grid grid() {
    return grid;
  }

  /**
   * S at {@code k = 2π·(mx/Lx, my/Ly, mz/Lz)}, for mode numbers of either sign. In a tilted box, k
   * is the vector whose product with each edge is 2π times that mode number. It is 0 for a mode
   * that the grid does not hold; in 2D, that is any with {@code mz ≠ 0}.
   */
  public double at(int mx, int my, int mz) {
    int nx = grid.points(0);
    int ny = grid.points(1);
    int nz = grid.dimension() == 3 ? grid.points(2) : 1;
    if (!(holds(nx, mx) && holds(ny, my) && holds(nz, mz))) {
      return 0;
    }
    int sign = mx < 0 ? -1 : 1;
    long row = Math.floorMod(sign * my, ny) + (long) ny * Math.floorMod(sign * mz, nz);
    return values.getAtIndex(JAVA_DOUBLE, Math.abs(mx) + (nx / 2 + 1) * row);
  }

  /** The shells that hold a mode other than the mean, by rising wave number. */
  public List<Shell> radialAverage() {
    return shells.averages();
  }

  Shells shells() {
    return shells;
  }

  /** {@code |k|} of mode x in a row of the transform. */
  double waveNumber(Row row, int x) {
    return shear.waveVector(new Vector(waves[0][x], waves[1][row.y()], waves[2][row.z()])).norm();
  }

  private double[] wavesAlong(int axis) {
    int points = grid.points(axis);
    return IntStream.range(0, points)
        .mapToDouble(
            index ->
                2 * Math.PI * (2 * index > points ? index - points : index) / grid.length(axis))
        .toArray();
  }

  private static boolean holds(int points, int mode) {
    return -(points / 2) <= mode && mode <= points / 2;
  }
}
