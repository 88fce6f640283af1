package spfc.engine.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import spfc.engine.field.Grid;

/**
 * The random ripple of a melt. The heights of its peaks are a matter of chance at any temperature,
 * whereas atoms all grow until the same nonlinearity stops them.
 *
 * @param median the median height of its peaks
 * @param typical their {@linkplain Peak#typicalHeight typical height}
 */
record Fluctuations(double median, double typical) {
  /** Random waves have at least this many peaks in a square or cube one wavelength wide. */
  private static final double PEAKS_PER_CELL = 0.8;

  /** Fewer peaks than this tell nothing of their distribution. */
  private static final int LEAST_SAMPLE = 8;

  /** Peaks below this share of the median height are ignored, since crystals have them too. */
  private static final double LEAST_HEIGHT = 0.4;

  /**
   * Neighbouring peaks are uneven if they differ by this share of their mean height. In a Gaussian
   * field half of them differ by over 0.3. Saturated atoms differ less, even in a glass.
   */
  private static final double UNEVEN = 0.2;

  /** 4.5 standard deviations of a melt, in units of its median peak, which is 1.7 of them high. */
  private static final double ABOVE_MELT = 2.65;

  /** A melt's typical peak is below this many median heights; for random waves it is 1.2. */
  private static final double TYPICAL_IN_MELT = 1.6;

  /** Where some peaks tower over a ripple, those above this share of the typical one are atoms. */
  private static final double TOWERING = 0.75;

  /** Three quarters of a melt's peaks are below this many median heights. */
  private static final double UPPER_QUARTILE = 1.3;

  /**
   * The ripple that fills the box outside the crystallites, if one does.
   *
   * @param outside the peaks that are in no crystallite
   * @param inside the number of the other peaks
   */
  static Optional<Fluctuations> of(Grid grid, List<Peak> outside, int inside, double wavelength) {
    double room =
        PEAKS_PER_CELL * grid.volume() / StrictMath.pow(wavelength, grid.dimension()) - inside;
    // Where there is room for peaks and none are found, the melt is flat.
    if (room < LEAST_SAMPLE || outside.size() <= room / 2) {
      return Optional.empty();
    }
    var heights = new double[outside.size()];
    Parallel.forEach(heights.length, peak -> heights[peak] = outside.get(peak).height());
    Arrays.sort(heights);
    double median = heights[heights.length - 1 - (int) (room / 2)];
    List<Peak> sample =
        Parallel.filter(outside, peak -> outside.get(peak).height() > LEAST_HEIGHT * median);
    return areUneven(sample, Regularity.neighbours(grid, sample, wavelength))
        ? Optional.of(new Fluctuations(median, Peak.typicalHeight(outside)))
        : Optional.empty();
  }

  /** Whether some peaks tower over the rest, as do seeds too small to show their order. */
  boolean hidesSeeds() {
    return typical > TYPICAL_IN_MELT * median;
  }

  /** The height that most of the ripple's peaks stay below. */
  double commonHeight() {
    return UPPER_QUARTILE * median;
  }

  /** The height above which a peak is no part of the ripple. */
  double ceiling() {
    return hidesSeeds() ? Math.min(ABOVE_MELT * median, TOWERING * typical) : ABOVE_MELT * median;
  }

  /** Whether most neighbours differ in height. A slow change across the box does not count. */
  private static boolean areUneven(List<Peak> peaks, Neighbours neighbours) {
    double votes =
        Parallel.sum(
            peaks.size(),
            peak -> {
              double own = peaks.get(peak).height();
              int sum = 0;
              for (var near : neighbours.of(peak)) {
                double other = peaks.get(near.atom()).height();
                sum += Math.abs(own - other) > UNEVEN * (own + other) / 2 ? 1 : -1;
              }
              return sum;
            });
    return votes > 0;
  }
}
