package spfc.engine.analysis;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Gatherers;
import java.util.stream.IntStream;
import spfc.engine.analysis.StructureFactor.Shell;

/** The ring of wave numbers that dominates a structure factor, and the white noise beneath it. */
final class Ring {
  /** Half the ring's relative width: it takes in a strained lattice, but not the peak at √2·k. */
  private static final double HALF_WIDTH = 0.2;

  /** A ring counts for sure if its modes have this many times the power of the average mode. */
  private static final double SURE_CONTRAST = 2;

  /** A fainter ring counts at this many deviations; m modes of noise give {@code 1 ± √(2/m)}. */
  private static final double CONTRAST_DEVIATIONS = 6;

  /** Variations below this share of the mean are round-off. */
  private static final double ROUNDING = 1e-12;

  /** White noise with less than this share of the variance is not worth filtering out. */
  private static final double LEAST_NOISE = 0.1;

  /** The filter's cutoff, in dominant wave numbers: above strong harmonics, below most noise. */
  private static final double CUTOFF = 3;

  /** Half the relative width of the band that the filter always passes, as a seed's rim needs. */
  private static final double HALF_BAND = 0.4;

  private static final int RECENTRINGS = 4;

  private final Shells shells;
  private final long modes;
  private final double halfWidth;

  /** The white noise's S in each mode, or 0. */
  private final double noise;

  private final double waveNumber;

  /** Finds the ring, narrowed if need be to keep apart a model's {@code wells}, as for fcc. */
  Ring(Shells shells, double fieldMean, List<Double> wells) {
    this.shells = shells;
    double gap =
        wells.stream()
            .sorted()
            .gather(Gatherers.windowSliding(2))
            .filter(pair -> pair.size() == 2)
            .mapToDouble(pair -> pair.getLast() / pair.getFirst() - 1)
            .min()
            .orElse(1);
    halfWidth = Math.clamp(gap / 2, HALF_WIDTH / 4, HALF_WIDTH);
    modes = all().mapToLong(shells::modes).sum();
    double median = medianPower();
    noise = median * modes > LEAST_NOISE * shells.variance() ? median : 0;
    waveNumber = Math.sqrt(shells.variance()) > ROUNDING * Math.abs(fieldMean) ? centre() : 0;
  }

  /** The mean {@code |k|} of the ring, weighted by S above the noise; or 0 if there is no ring. */
  double waveNumber() {
    return waveNumber;
  }

  /**
   * What to keep of a mode in order to see the atoms: nothing far beyond the ring, and beside the
   * ring only the share of its power that is not noise (Wiener's filter).
   */
  double gain(double k) {
    double gain = butterworth(k / (CUTOFF * waveNumber));
    if (noise == 0) {
      return gain;
    }
    return gain * Math.max(weight(shells.of(k)), butterworth((k / waveNumber - 1) / HALF_BAND));
  }

  /** The root mean square of the noise that passes {@link #gain}. */
  double filteredNoise() {
    return Math.sqrt(
        noise
            * all()
                .mapToDouble(
                    shell -> shells.modes(shell) * Math.pow(gain(shells.waveNumber(shell)), 2))
                .sum());
  }

  /** {@code 1/(1 + x¹⁶)}: flat below 1, and smooth enough not to ring far. */
  private static double butterworth(double x) {
    double x4 = x * x * x * x;
    return 1 / (1 + x4 * x4 * x4 * x4);
  }

  /** The median S of all modes. Most lie far from the ring, so this is the level of white noise. */
  private double medianPower() {
    long counted = 0;
    for (Shell shell :
        shells.averages().stream().sorted(Comparator.comparingDouble(Shell::mean)).toList()) {
      counted += shell.modes();
      if (2 * counted >= modes) {
        return shell.mean();
      }
    }
    return 0;
  }

  private double centre() {
    int strongest =
        all().reduce((best, shell) -> excess(shell) > excess(best) ? shell : best).orElseThrow();
    double centre = shells.moment(strongest) / shells.power(strongest);
    for (int pass = 0; pass < RECENTRINGS && centre > 0; pass++) {
      centre =
          around(centre).mapToDouble(shell -> shells.moment(shell) * weight(shell)).sum()
              / around(centre).mapToDouble(shell -> shells.power(shell) * weight(shell)).sum();
    }
    return centre > 0 && standsOut(centre) ? centre : 0;
  }

  private boolean standsOut(double centre) {
    long inRing = around(centre).mapToLong(shells::modes).sum();
    double contrast =
        around(centre).mapToDouble(shells::power).sum() / inRing / (shells.variance() / modes);
    return contrast >= Math.min(SURE_CONTRAST, 1 + CONTRAST_DEVIATIONS * Math.sqrt(2.0 / inRing));
  }

  private double excess(int shell) {
    return shells.power(shell) - noise * shells.modes(shell);
  }

  /** The share of a shell's power that is not noise. */
  private double weight(int shell) {
    return excess(shell) > 0 ? excess(shell) / shells.power(shell) : 0;
  }

  private IntStream around(double centre) {
    return IntStream.rangeClosed(
            shells.of((1 - halfWidth) * centre), shells.of((1 + halfWidth) * centre))
        // In a small box a shell is wider than a narrowed ring.
        .filter(
            shell ->
                halfWidth == HALF_WIDTH
                    || Math.abs(shells.moment(shell) / shells.power(shell) - centre)
                        <= halfWidth * centre);
  }

  private IntStream all() {
    return IntStream.range(0, shells.count());
  }
}
