package spfc.engine.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import spfc.engine.analysis.Peak.Shape;
import spfc.engine.field.Grid;

/** Which peaks of a field are atoms, and so what phase it is in. */
record Classification(Phase phase, List<Peak> atoms) {
  static final Classification MELT = new Classification(Phase.MELT, List.of());

  /** Lower peaks, as a share of the typical one, are ripples in a melt or ahead of a front. */
  private static final double LEAST_HEIGHT = 1.0 / 3;

  /** In wavelengths, out to the second neighbours of the square and cubic lattices. */
  private static final double NEIGHBOURHOOD = 1.6;

  /** Fewer isolated peaks than this in one place, the atom included, are no crystal. */
  private static final int LEAST_CLUSTER = 3;

  /** The neighbours in the triangular lattice, which has the fewest within the neighbourhood. */
  private static final int LEAST_SURROUNDING = 6;

  /**
   * The heights of a saturated pattern vary by less than this share; in a random ripple, by 0.3.
   */
  private static final double EVEN_SPREAD = 0.2;

  /** A faint pattern must be as even as this, which the last few waves of a ripple are not. */
  private static final double PERFECT_SPREAD = 0.1;

  /** Without a model: a pattern below this share of the density is faint. */
  private static final double FAINT = 0.2;

  /** Without a model: at this height the cubic term limits a pattern in any model's usual units. */
  private static final double STRONG = 0.5;

  /** The density against which a field of mean near 0 is faint. */
  private static final double LEAST_DENSITY = 0.05;

  /** Fewer peaks than this may be even by chance. */
  private static final int LEAST_SAMPLE = 10;

  /** A random ripple is as likely up as down, so its skewness stays below this. */
  private static final double RANDOM_SKEWNESS = 0.5;

  /**
   * Classifies the peaks above {@code floor}.
   *
   * @param mean the field's mean if its model is unknown, so that the floor cannot rule out a
   *     ripple
   */
  static Classification of(
      Grid grid, Peaks field, double wavelength, double floor, OptionalDouble mean) {
    List<Peak> all = field.above(floor);
    // Weighted by its square, so that a small seed outweighs a wide melt.
    double typical = weightedMean(all, Peak::height);
    List<Peak> high = select(all, peak -> all.get(peak).height() >= LEAST_HEIGHT * typical);
    if (high.isEmpty()
        || (mean.isPresent() && isRipple(field, high, typical, mean.getAsDouble()))) {
      return MELT;
    }
    List<Peak> atoms = atoms(grid, high, wavelength);
    if (!atoms.isEmpty()) {
      return new Classification(Phase.CRYSTAL, atoms);
    }
    return fillsBox(field, typical) && field.rms() > floor / 2
        ? new Classification(Phase.STRIPES, atoms)
        : MELT;
  }

  /** What nonlinearity has not shaped has peaks of random heights, or is faint. */
  private static boolean isRipple(Peaks field, List<Peak> high, double typical, double mean) {
    double spread = Math.sqrt(weightedMean(high, peak -> Math.pow(peak.height() / typical - 1, 2)));

    if (typical < FAINT * Math.max(Math.abs(mean), LEAST_DENSITY)) {
      return !(spread < PERFECT_SPREAD && fillsBox(field, typical) && high.size() >= LEAST_SAMPLE);
    }
    return typical < STRONG
        && spread > EVEN_SPREAD
        && fillsBox(field, typical)
        && Math.abs(field.skewness()) < RANDOM_SKEWNESS;
  }

  /** The peaks of a pattern that fills the box are 1.4 (stripes) to 3.5 (BCC) times its rms. */
  private static boolean fillsBox(Peaks field, double typical) {
    return typical < 4 * field.rms();
  }

  /**
   * The round peaks among which isolated ones are common. Stripes that end or meet leave a few such
   * peaks too, so a minority counts only if one of them is wholly surrounded by isolated peaks.
   */
  private static List<Peak> atoms(Grid grid, List<Peak> peaks, double wavelength) {
    var neighbours =
        new Neighbours(
            grid,
            peaks.size(),
            (peak, axis) -> peaks.get(peak).position(axis),
            NEIGHBOURHOOD * wavelength);
    var kept = new boolean[peaks.size()];
    var surrounded = new AtomicBoolean();
    Parallel.forEach(
        kept.length,
        peak -> {
          List<Neighbours.Neighbour> near = neighbours.of(peak);
          int isolated = peaks.get(peak).shape() == Shape.ISOLATED ? 1 : 0;
          for (var other : near) {
            isolated += peaks.get(other.atom()).shape() == Shape.ISOLATED ? 1 : 0;
          }
          kept[peak] =
              peaks.get(peak).shape() != Shape.RIDGE
                  && isolated >= LEAST_CLUSTER
                  && 3 * isolated > near.size();
          if (!surrounded.get() && isolated > Math.max(LEAST_SURROUNDING, near.size())) {
            surrounded.set(true);
          }
        });
    List<Peak> atoms = select(peaks, peak -> kept[peak]);
    return surrounded.get() || 2 * atoms.size() > peaks.size() ? atoms : List.of();
  }

  private static double weightedMean(List<Peak> peaks, ToDoubleFunction<Peak> value) {
    IntToDoubleFunction weight = peak -> peaks.get(peak).height() * peaks.get(peak).height();
    return Parallel.sum(
            peaks.size(), peak -> weight.applyAsDouble(peak) * value.applyAsDouble(peaks.get(peak)))
        / Parallel.sum(peaks.size(), weight);
  }

  private static List<Peak> select(List<Peak> peaks, IntPredicate test) {
    int[] kept = Parallel.select(peaks.size(), test);
    return kept.length == peaks.size() ? peaks : Arrays.stream(kept).mapToObj(peaks::get).toList();
  }
}
