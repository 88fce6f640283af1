package spfc.engine.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import spfc.engine.analysis.StructureFactor.Shell;
import spfc.engine.field.Grid;

/** The structure factor summed over thin shells, and the ring that dominates it. */
final class Shells {
  /** Half the ring's relative width: it takes in a strained lattice, but not the peak at √2·k. */
  private static final double RING = 0.2;

  /** How far a ring's modes must stand above the average mode. White noise has 1. */
  private static final double MIN_CONTRAST = 2;

  /** Variations below this share of the mean are round-off. */
  private static final double ROUNDING = 1e-12;

  private static final int RECENTRINGS = 4;

  private final double width;
  private final long[] modes;
  private final double[] power;
  private final double[] moment;

  Shells(Grid grid) {
    double longest = 0;
    double corner = 0;
    for (int axis = 0; axis < grid.dimension(); axis++) {
      longest = Math.max(longest, grid.length(axis));
      corner = StrictMath.hypot(corner, Math.PI / grid.spacing(axis));
    }
    // The second bound matters only where the spacings differ by orders of magnitude.
    width = Math.max(2 * Math.PI / longest, corner / Grid.MAX_POINTS);
    modes = new long[(int) (corner / width) + 2];
    power = new double[modes.length];
    moment = new double[modes.length];
  }

  void add(double waveNumber, double value, int count) {
    int shell = (int) Math.round(waveNumber / width);
    modes[shell] += count;
    power[shell] += count * value;
    moment[shell] += count * value * waveNumber;
  }

  double variance() {
    return Arrays.stream(power).sum();
  }

  List<Shell> averages() {
    return IntStream.range(0, modes.length)
        .filter(shell -> modes[shell] > 0)
        .mapToObj(shell -> new Shell(shell * width, power[shell] / modes[shell], modes[shell]))
        .toList();
  }

  /** The mean {@code |k|}, weighted by S, of the ring around the strongest shell; or 0. */
  double dominantWaveNumber(double fieldMean) {
    if (Math.sqrt(variance()) <= ROUNDING * Math.abs(fieldMean)) {
      return 0;
    }
    int strongest = 0;
    for (int shell = 1; shell < power.length; shell++) {
      strongest = power[shell] > power[strongest] ? shell : strongest;
    }
    double centre = moment[strongest] / power[strongest];
    for (int pass = 0; pass < RECENTRINGS; pass++) {
      centre = ringSum(moment, centre) / ringSum(power, centre);
    }
    double ringMean = ringSum(power, centre) / ring(centre).mapToLong(shell -> modes[shell]).sum();
    return ringMean >= MIN_CONTRAST * variance() / Arrays.stream(modes).sum() ? centre : 0;
  }

  private double ringSum(double[] values, double centre) {
    return ring(centre).mapToDouble(shell -> values[shell]).sum();
  }

  private IntStream ring(double centre) {
    int first = (int) Math.round((1 - RING) * centre / width);
    int last = (int) Math.round((1 + RING) * centre / width);
    return IntStream.rangeClosed(first, Math.min(last, modes.length - 1));
  }
}
