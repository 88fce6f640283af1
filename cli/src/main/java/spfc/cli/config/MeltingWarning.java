package spfc.cli.config;

import static spfc.cli.support.Units.number;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import spfc.engine.initial.Crystal;
import spfc.engine.initial.Crystallites;
import spfc.engine.model.CrystalSearch;
import spfc.engine.model.Equation;
import spfc.engine.model.ReciprocalLattice;
import spfc.engine.model.TrialCrystal;
import spfc.engine.problem.FreeEnergy;
import spfc.engine.problem.Parameter;
import spfc.engine.problem.Problem;

/** Warns that a seed will probably melt, and says what would prevent that. */
final class MeltingWarning {
  private final Crystallites crystals;
  private final Crystal given;
  private final FreeEnergy energy;
  private final double mean;
  private final ReciprocalLattice lattice;

  private MeltingWarning(Crystallites crystals, FreeEnergy energy, double mean) {
    this.crystals = crystals;
    this.energy = energy;
    this.mean = mean;
    given = crystals.crystal();
    lattice = given.lattice().reciprocal();
  }

  /**
   * The warning, if the seed will probably melt. There is none under non-conserved flow, where the
   * mean moves and its first value predicts little, nor under a ramp of ε or a pattern.
   */
  static Optional<String> of(String key, Crystallites crystals, Problem problem, double mean) {
    return problem.flow().isConserved()
            && problem.flow().patterns().isEmpty()
            && !problem.ramps(Parameter.EPSILON)
        ? new MeltingWarning(crystals, problem.freeEnergy(), mean)
            .text(key, Equation.of(problem).shift())
        : Optional.empty();
  }

  private Optional<String> text(String key, double bestMean) {
    double ratio = given.amplitude() == 0 ? 0 : crystals.secondAmplitude() / given.amplitude();
    if (!melts(given.amplitude(), given.waveNumber(), ratio)) {
      return Optional.empty();
    }
    boolean hasEpsilon = energy.parameters().containsKey("epsilon");
    List<String> keys = keysToLeaveOut();
    String advice =
        keys.isEmpty()
            ? "raise "
                + (hasEpsilon ? "epsilon" : "the peaks")
                + (mean == bestMean ? "" : ", or bring the mean nearer " + number(bestMean, 3))
            : "leave out " + String.join(" and ", keys);
    return Optional.of(
        "%s will probably melt: amplitude %s and wave number %s decay at %smean %s; %s"
            .formatted(
                key,
                number(given.amplitude(), 4),
                number(given.waveNumber(), 4),
                hasEpsilon ? "epsilon = " + number(energy.epsilon()) + " and " : "",
                number(mean),
                advice));
  }

  /** The keys that differ from their defaults, provided that the default crystal would last. */
  private List<String> keysToLeaveOut() {
    TrialCrystal best = new CrystalSearch(energy, mean).best(lattice);
    var keys = new ArrayList<String>();
    if (melts(best.amplitude(), best.waveNumber(), best.ratio())) {
      return keys;
    }
    if (given.amplitude() != best.amplitude()) {
      keys.add("amplitude");
    }
    if (crystals.secondAmplitude() != best.ratio() * given.amplitude()) {
      keys.add("second_amplitude");
    }
    // With grid.cells the default wave number differs slightly from the best one. So the key is
    // blamed only if its value is enough to melt the best crystal.
    if (melts(best.amplitude(), given.waveNumber(), best.ratio())) {
      keys.add("wave_number");
    }
    return keys;
  }

  private boolean melts(double amplitude, double waveNumber, double ratio) {
    return new TrialCrystal(energy, mean, lattice, waveNumber, ratio).fallsToZeroFrom(amplitude);
  }
}
