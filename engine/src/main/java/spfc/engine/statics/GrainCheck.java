package spfc.engine.statics;

import java.util.List;
import java.util.stream.IntStream;
import spfc.engine.field.Field;
import spfc.engine.field.Grid;
import spfc.engine.model.Vector;
import spfc.fft.team.Team;

/** Tells whether a grain of a relaxed bicrystal is still the crystal that it was built as. */
final class GrainCheck {
  /** How far a wave's local amplitude may be from the perfect crystal's, as a share of it. */
  private static final double SLACK = 0.1;

  /** The share of the box's width that must be that crystal: a third of the grain's own half. */
  private static final double LEAST_SHARE = 1.0 / 6;

  private GrainCheck() {}

  /**
   * Whether enough columns of the field hold every wave of the crystal's first shell, turned by an
   * angle.
   */
  static boolean holds(Field field, PerfectCrystal crystal, double degrees) {
    Grid grid = field.grid();
    double window = crystal.sides().getFirst();
    List<double[]> amplitudes =
        crystal
            .material()
            .reciprocal()
            .waves(0, crystal.waveNumber(), new Vector(0, 0, 1), degrees)
            .stream()
            .map(wave -> localAmplitudes(field, wave.k(), window))
            .toList();
    double perfect = crystal.amplitude();
    long intact =
        IntStream.range(0, grid.points(0))
            .filter(
                x ->
                    amplitudes.stream().allMatch(local -> Math.abs(local[x] / perfect - 1) < SLACK))
            .count();
    return intact >= LEAST_SHARE * grid.points(0);
  }

  /**
   * At each x, the amplitude of {@code cos(k·r)} over the whole height and a Gaussian window along
   * x.
   */
  private static double[] localAmplitudes(Field field, Vector k, double window) {
    Grid grid = field.grid();
    int width = grid.points(0);
    List<double[]> columns = Team.current().map(width, x -> alongY(field, x, k.y()));
    int reach = (int) Math.ceil(4 * window / grid.spacing(0));
    var amplitudes = new double[width];
    Team.current()
        .forEach(
            width,
            x -> {
              double re = 0;
              double im = 0;
              for (int offset = -reach; offset <= reach; offset++) {
                double distance = offset * grid.spacing(0);
                double weight = StrictMath.exp(-distance * distance / (2 * window * window));
                double cos = weight * StrictMath.cos(k.x() * distance);
                double sin = weight * StrictMath.sin(k.x() * distance);
                double[] column = columns.get(Math.floorMod(x + offset, width));
                re += column[0] * cos + column[1] * sin;
                im += column[1] * cos - column[0] * sin;
              }
              amplitudes[x] =
                  2
                      * StrictMath.hypot(re, im)
                      * grid.spacing(0)
                      / (Math.sqrt(2 * Math.PI) * window);
            });
    return amplitudes;
  }

  /** The mean over a column of {@code φ·exp(−i·ky·y)}, as a real and an imaginary part. */
  private static double[] alongY(Field field, int x, double ky) {
    Grid grid = field.grid();
    var mean = new double[2];
    for (int y = 0; y < grid.points(1); y++) {
      double value = field.get((long) y * grid.points(0) + x) / grid.points(1);
      mean[0] += value * StrictMath.cos(ky * y * grid.spacing(1));
      mean[1] -= value * StrictMath.sin(ky * y * grid.spacing(1));
    }
    return mean;
  }
}
