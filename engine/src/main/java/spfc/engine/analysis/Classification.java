package spfc.engine.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.IntPredicate;
import spfc.engine.analysis.Peak.Shape;
import spfc.engine.field.Grid;

/** Which peaks of a field are atoms, and so what phase it is in. */
record Classification(Phase phase, List<Peak> atoms) {
  static final Classification MELT = new Classification(Phase.MELT, List.of());

  /** Lower peaks, as a share of the typical one, are ripples in a melt or ahead of a front. */
  private static final double LEAST_HEIGHT = 1.0 / 3;

  /** The ripple of a melt is looked for down to this share of the least height of an atom. */
  private static final double RIPPLE_SHARE = 0.1;

  /** The skewness of a triangular crystal's three waves, which no melt reaches. */
  private static final double CRYSTAL_SKEWNESS = 0.8;

  /** Peaks between grains that reach this share of the grains' height are boundary, not melt. */
  private static final double BOUNDARY_HEIGHT = 0.6;

  /** An atom needs this many isolated peaks in its neighbourhood, itself included. */
  private static final int LEAST_CLUSTER = 3;

  /** The neighbours in the triangular lattice, which has the fewest within the neighbourhood. */
  private static final int LEAST_SURROUNDING = 6;

  /** The heights of a faint pattern vary by less than this share; those of a ripple, by more. */
  private static final double PERFECT_SPREAD = 0.1;

  /** Without a model: a pattern below this share of the density is faint. */
  private static final double FAINT = 0.2;

  /** Faintness is judged against the field's mean, or against this density if that is larger. */
  private static final double LEAST_DENSITY = 0.05;

  /** Fewer peaks than this may have equal heights by chance. */
  private static final int LEAST_SAMPLE = 10;

  /**
   * Classifies the peaks above {@code floor}.
   *
   * @param mean the field's mean if its model is unknown, so that the floor cannot rule out a
   *     ripple
   * @param cold whether the field is known to evolve without thermal noise
   */
  static Classification of(
      Grid grid, Peaks field, double wavelength, double floor, OptionalDouble mean, boolean cold) {
    List<Peak> all = field.between(floor, Double.POSITIVE_INFINITY);
    double typical = Peak.typicalHeight(all);
    IntPredicate isHigh = peak -> all.get(peak).height() >= LEAST_HEIGHT * typical;
    List<Peak> high = Parallel.filter(all, isHigh);
    if (high.isEmpty()
        || (mean.isPresent() && isFaintRipple(field, high, typical, mean.getAsDouble()))) {
      return MELT;
    }
    var order = new Regularity(grid, high, wavelength);
    List<Peak> inside = Parallel.filter(high, order::isInCrystallite);
    Optional<Fluctuations> melt = Optional.empty();
    // Without noise, uneven peaks beside a crystal are its growth fronts. A fluctuating melt is
    // then looked for only if the field has no crystallite.
    if (!cold || (inside.isEmpty() && Math.abs(field.skewness()) < CRYSTAL_SKEWNESS)) {
      var outside = new ArrayList<>(Parallel.filter(high, peak -> !order.isInCrystallite(peak)));
      outside.addAll(Parallel.filter(all, isHigh.negate()));
      outside.addAll(field.between(RIPPLE_SHARE * floor, floor));
      melt = Fluctuations.of(grid, outside, inside.size(), wavelength);
    }
    double own = Peak.typicalHeight(inside);
    // A field of an unknown model may be growing without noise, so a quarter counts as many.
    boolean manyGrains = (mean.isPresent() ? 4L : 2L) * inside.size() >= high.size();
    melt =
        melt.filter(ripple -> !(cold && ripple.hidesSeeds()))
            .filter(ripple -> !(manyGrains && ripple.median() >= BOUNDARY_HEIGHT * own));
    IntPredicate standsOut =
        melt.map(ripple -> standingOut(ripple, high, order, LEAST_HEIGHT * own)).orElse(_ -> true);
    List<Peak> atoms = atoms(grid, high, wavelength, order, standsOut);
    if (!atoms.isEmpty()) {
      return new Classification(Phase.CRYSTAL, atoms);
    }
    return melt.isEmpty() && fillsBox(field, typical) && field.rms() > floor / 2
        ? new Classification(Phase.STRIPES, atoms)
        : MELT;
  }

  /** The test that a peak stands out of a melt. The less order it has, the higher it must be. */
  private static IntPredicate standingOut(
      Fluctuations melt, List<Peak> peaks, Regularity order, double least) {
    return peak -> {
      double height = peaks.get(peak).height();
      if (!order.isInCrystallite(peak)) {
        return height > melt.ceiling();
      }
      return height > least && (order.isInLattice(peak) || height > melt.commonHeight());
    };
  }

  /** Whether a pattern is a mere ripple: faint, and either uneven or not filling the box. */
  private static boolean isFaintRipple(Peaks field, List<Peak> high, double typical, double mean) {
    double spread =
        Math.sqrt(Peak.weightedMean(high, peak -> Math.pow(peak.height() / typical - 1, 2)));
    return typical < FAINT * Math.max(Math.abs(mean), LEAST_DENSITY)
        && !(spread < PERFECT_SPREAD && fillsBox(field, typical) && high.size() >= LEAST_SAMPLE);
  }

  /**
   * Whether the pattern fills the box. Its peaks are then 1.4 (stripes) to 3.5 (bcc) times its rms.
   */
  private static boolean fillsBox(Peaks field, double typical) {
    return typical < 4 * field.rms();
  }

  /**
   * The peaks that are atoms: round ones that stand out of any melt, and among whose neighbours
   * isolated peaks are common. Stripes that end or meet leave a few such peaks too. So if they are
   * a minority, they count only if some peak is in a lattice or wholly surrounded by isolated
   * peaks.
   */
  private static List<Peak> atoms(
      Grid grid, List<Peak> peaks, double wavelength, Regularity order, IntPredicate standsOut) {
    Neighbours neighbours = Regularity.neighbours(grid, peaks, wavelength);
    // Ridges join the atoms of a honeycomb, so a peak in a lattice counts as isolated too.
    IntPredicate isIsolated =
        peak ->
            standsOut.test(peak)
                && (peaks.get(peak).shape() == Shape.ISOLATED || order.isInLattice(peak));
    var kept = new boolean[peaks.size()];
    var surrounded = new AtomicBoolean();
    Parallel.forEach(
        kept.length,
        peak -> {
          List<Neighbours.Neighbour> near = neighbours.of(peak);
          int isolated = isIsolated.test(peak) ? 1 : 0;
          for (var other : near) {
            isolated += isIsolated.test(other.atom()) ? 1 : 0;
          }
          kept[peak] =
              standsOut.test(peak)
                  && peaks.get(peak).shape() != Shape.RIDGE
                  && isolated >= LEAST_CLUSTER
                  && 3 * isolated > near.size();
          if (!surrounded.get()
              && (order.isInLattice(peak) || isolated > Math.max(LEAST_SURROUNDING, near.size()))) {
            surrounded.set(true);
          }
        });
    List<Peak> atoms = Parallel.filter(peaks, peak -> kept[peak]);
    return surrounded.get() || 2 * atoms.size() > peaks.size() ? atoms : List.of();
  }
}
