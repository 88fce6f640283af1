package spfc.engine.statics;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import spfc.engine.model.Equation;
import spfc.engine.problem.Thermodynamics;

/** A crystal and a melt with the same μ and the same {@code f − μ·mean}. */
public record Coexistence(
    double chemicalPotential, double solidMean, double meltMean, double latticeConstant) {
  private static final int STEPS = 40;
  private static final double TOLERANCE = 1e-9;

  private static final int WAVES_TRIED = 400;

  /**
   * Finds the coexistence by Newton's method on the crystal's mean. It is empty unless both phases
   * are stable there, and always if the quartic term depends only on the gradient.
   */
  static Optional<Coexistence> of(Material material, int resolution) {
    OptionalDouble guess =
        material.equation().operand().seesMean() ? estimate(material) : OptionalDouble.empty();
    if (guess.isEmpty()) {
      return Optional.empty();
    }
    Equation model = material.equation();
    Cell solid = Cell.unit(material.at(guess.getAsDouble()), resolution);
    double stiffness = curvature(model, guess.getAsDouble());
    for (int step = 0; step < STEPS && solid.keepsItsLattice(); step++) {
      Thermodynamics state = solid.state();
      double mu = state.chemicalPotential();
      double melt = meltMean(material, mu);
      double excess =
          state.energyDensity() - mu * state.mass() - (model.meltEnergy(melt) - mu * melt);
      // The excess falls with μ at the rate of the difference of the means.
      double change = excess / ((state.mass() - melt) * stiffness);
      if (Math.abs(change) < TOLERANCE) {
        return isStable(model, melt) && solid.secondVariation().isPositive()
            ? Optional.of(new Coexistence(mu, state.mass(), melt, solid.grid().length(0)))
            : Optional.empty();
      }
      change = Math.clamp(change, -material.reach() / STEPS, material.reach() / STEPS);
      solid = solid.at(state.mass() + change);
      stiffness = (solid.state().chemicalPotential() - mu) / change;
    }
    return Optional.empty();
  }

  /** Whether a box of this mean parts into both phases. */
  public boolean contains(double mean) {
    return (mean - solidMean) * (mean - meltMean) < 0;
  }

  /** A first guess: just inside the outermost mean at which the trial crystal beats the melt. */
  private static OptionalDouble estimate(Material material) {
    double centre = material.equation().shift();
    double step = side(material) * material.reach() / (2 * STEPS);
    return IntStream.iterate(2 * STEPS, count -> count > 0, count -> count - 1)
        .filter(count -> material.trial(centre + count * step).energy() < 0)
        .mapToDouble(count -> centre + 0.95 * count * step)
        .findFirst();
  }

  /** The outermost melt with this μ, which Newton's method reaches from beyond it. */
  private static double meltMean(Material material, double mu) {
    Equation model = material.equation();
    double mean = model.shift() + side(material) * (1 + material.reach());
    for (int step = 0; step < STEPS; step++) {
      double psi = mean - model.shift();
      mean -=
          (model.linearTerm(mean) + material.energy().quartic() * psi * psi * psi - mu)
              / curvature(model, mean);
    }
    return mean;
  }

  /** Whether every wave costs the melt energy. */
  private static boolean isStable(Equation model, double mean) {
    List<Double> wells = model.energy().waveNumbers();
    double spacing = 2 * Collections.max(wells) / WAVES_TRIED;
    return Stream.concat(
            wells.stream(), IntStream.range(0, WAVES_TRIED).mapToObj(index -> index * spacing))
        .allMatch(k -> curvature(model, mean) - model.kernel(0) + model.kernel(k) > 0);
  }

  private static double curvature(Equation model, double mean) {
    double psi = mean - model.shift();
    return model.kernel(0) + 3 * model.energy().quartic() * psi * psi;
  }

  private static int side(Material material) {
    return material.mean() > material.equation().shift() ? 1 : -1;
  }
}
