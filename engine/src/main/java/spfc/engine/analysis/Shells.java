package spfc.engine.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import spfc.engine.analysis.StructureFactor.Shell;
import spfc.engine.field.Grid;
import spfc.engine.model.Shear;

/** The structure factor summed over thin shells of {@code |k|}. */
final class Shells {
  private final double width;
  private final long[] modes;
  private final double[] power;
  private final double[] moment;

  Shells(Grid grid) {
    double longest = 0;
    double corner = 0;
    double tilted = 0;
    for (int axis = 0; axis < grid.dimension(); axis++) {
      if (grid.points(axis) > 1 || grid.size() == 1) {
        longest = Math.max(longest, grid.length(axis));
        double highest = Math.PI / grid.spacing(axis);
        corner = StrictMath.hypot(corner, highest);
        tilted += highest * Math.sqrt(Shear.of(grid).metric(axis, axis));
      }
    }
    corner = grid.isTilted() ? tilted : corner;
    // The second bound matters only where the spacings differ by orders of magnitude.
    width = Math.max(2 * Math.PI / longest, corner / Grid.MAX_POINTS);
    modes = new long[(int) (corner / width) + 2];
    power = new double[modes.length];
    moment = new double[modes.length];
  }

  /** Adds the others to the first, in their order. */
  static Shells sum(List<Shells> parts) {
    Shells total = parts.getFirst();
    Parallel.forEach(
        total.count(),
        shell -> {
          for (Shells part : parts.subList(1, parts.size())) {
            total.modes[shell] += part.modes[shell];
            total.power[shell] += part.power[shell];
            total.moment[shell] += part.moment[shell];
          }
        });
    return total;
  }

  void add(double waveNumber, double value, int count) {
    int shell = of(waveNumber);
    modes[shell] += count;
    power[shell] += count * value;
    moment[shell] += count * value * waveNumber;
  }

  int count() {
    return modes.length;
  }

  /** The shell of a wave number, or the last shell if it lies beyond them all. */
  int of(double waveNumber) {
    return Math.min((int) (waveNumber / width + 0.5), modes.length - 1);
  }

  double waveNumber(int shell) {
    return shell * width;
  }

  long modes(int shell) {
    return modes[shell];
  }

  /** The sum of S over a shell. */
  double power(int shell) {
    return power[shell];
  }

  /** The sum of {@code |k|·S} over a shell. */
  double moment(int shell) {
    return moment[shell];
  }

  double variance() {
    return Arrays.stream(power).sum();
  }

  List<Shell> averages() {
    return IntStream.range(0, modes.length)
        .filter(shell -> modes[shell] > 0)
        .mapToObj(shell -> new Shell(waveNumber(shell), power[shell] / modes[shell], modes[shell]))
        .toList();
  }
}
