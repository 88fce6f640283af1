package spfc.engine.model;

import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import spfc.engine.problem.FreeEnergy;

/** Finds the {@link TrialCrystal} of least energy. */
public final class CrystalSearch {
  /** The least wave number tried, as a share of a well's. Below it {@code spfc} may run away. */
  private static final double LEAST_SHARE = 0.5;

  private static final double MOST_RATIO = 1.25;
  private static final double SHARE_STEP = 0.05;
  private static final double RATIO_STEP = 0.25;

  /**
   * A second shell within this multiple of the first, as that of fcc is, shares a single well with
   * it.
   */
  private static final double NEAR_SHELL = 1.2;

  private static final int HALVINGS = 24;

  private final FreeEnergy energy;
  private final double mean;

  /** A search for a model at a mean density. */
  public CrystalSearch(FreeEnergy energy, double mean) {
    this.energy = energy;
    this.mean = mean;
  }

  /** Of several lattices, the one whose best crystal has the least energy. */
  public <T> T likeliest(List<T> lattices, Function<T, ReciprocalLattice> waves) {
    List<TrialCrystal> trials = lattices.stream().map(waves).map(this::best).toList();
    return lattices.get(trials.indexOf(least(trials.stream())));
  }

  /** The best crystal of a lattice. A model of one mode gets no second shell, except in fcc. */
  public TrialCrystal best(ReciprocalLattice lattice) {
    return best(lattice, energy.waveNumbers());
  }

  /** The best crystal of a lattice whose first shell lies near one of the given wells. */
  public TrialCrystal best(ReciprocalLattice lattice, List<Double> wells) {
    if (hasOneMode() && lattice.waves(1).getFirst().k().norm() > NEAR_SHELL) {
      return new TrialCrystal(energy, mean, lattice, oneModeWaveNumber(), 0);
    }
    TrialCrystal best =
        least(wells.stream().flatMap(well -> around(trial(lattice, well, 0), 1, 5)));
    for (int halving = 0; halving < HALVINGS; halving++) {
      best = least(around(best, Math.scalb(1.0, -halving), 2));
    }
    return best;
  }

  /** Whether the kernel is a quadratic in k², with a single well. */
  public boolean hasOneMode() {
    return !energy.polynomial().isEmpty();
  }

  /**
   * The best wave number of one mode. In {@code spfc} the energy goes as {@code −L²/k⁴}, which is
   * lowest at {@code k⁴ = L(0)}.
   */
  private double oneModeWaveNumber() {
    double well = energy.waveNumbers().getFirst();
    return Operand.of(energy).seesMean()
        ? well
        : Math.max(LEAST_SHARE * well, Math.sqrt(Math.sqrt(Math.max(0, energy.kernel(0)))));
  }

  /** The trials around a centre, which comes first; larger ratios come before smaller ones. */
  private Stream<TrialCrystal> around(TrialCrystal centre, double scale, int reach) {
    List<Double> steps =
        IntStream.rangeClosed(0, 2 * reach)
            .mapToObj(step -> scale * (step <= reach ? step : reach - step))
            .toList();
    return steps.stream()
        .flatMap(
            across ->
                steps.stream()
                    .map(
                        along ->
                            trial(
                                centre.lattice(),
                                centre.waveNumber() * (1 + SHARE_STEP * along),
                                centre.ratio() + RATIO_STEP * across)));
  }

  private TrialCrystal trial(ReciprocalLattice lattice, double waveNumber, double ratio) {
    return new TrialCrystal(
        energy,
        mean,
        lattice,
        Math.max(waveNumber, LEAST_SHARE * Collections.min(energy.waveNumbers())),
        Math.clamp(ratio, -MOST_RATIO, MOST_RATIO));
  }

  /** The crystal of least rank. Of those that differ only by round-off, the first wins. */
  private static TrialCrystal least(Stream<TrialCrystal> trials) {
    return trials
        .reduce(
            (best, other) ->
                other.rank() < best.rank() - 1e-12 * Math.abs(best.rank()) ? other : best)
        .orElseThrow();
  }
}
