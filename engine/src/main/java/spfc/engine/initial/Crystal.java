package spfc.engine.initial;

import spfc.engine.model.Equation;
import spfc.engine.model.OneMode;
import spfc.engine.problem.Model;

/**
 * A crystal in the one-mode approximation, {@code amplitude·Σ cos(k·x)} over the shortest
 * reciprocal vectors of a lattice.
 *
 * @param lattice the lattice
 * @param amplitude the amplitude of each wave; if it is negative, the atoms are minima
 * @param waveNumber the length of the wave vectors
 */
public record Crystal(Lattice lattice, double amplitude, double waveNumber) {
  /** Checks that both are finite, and that the wave number is positive. */
  public Crystal {
    PartChecks.finite("amplitude", amplitude);
    PartChecks.finite("wave_number", waveNumber);
    PartChecks.require(waveNumber > 0, "wave_number must be positive, not " + waveNumber);
  }

  /** The one-mode crystal of least energy for a model at a mean density. */
  public static Crystal of(Lattice lattice, Model model, double epsilon, double mean) {
    var equation = Equation.of(model, epsilon);
    double k = equation.waveNumber();
    return new Crystal(lattice, OneMode.of(equation, lattice.reciprocal(), k, mean).minimiser(), k);
  }

  /** The distance between lattice planes, {@code 2π/k}. */
  public double wavelength() {
    return 2 * Math.PI / waveNumber;
  }
}
