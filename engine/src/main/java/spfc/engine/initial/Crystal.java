package spfc.engine.initial;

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
    Checks.finite("amplitude", amplitude);
    Checks.finite("wave_number", waveNumber);
    Checks.require(waveNumber > 0, "wave_number must be positive, not " + waveNumber);
  }

  /** The one-mode crystal of least energy for a model at a mean density. */
  public static Crystal of(Lattice lattice, Model model, double epsilon, double mean) {
    return OneMode.leastEnergy(lattice, model, epsilon, mean);
  }

  /** Whether a model takes this crystal back to the melt, in the one-mode approximation. */
  public boolean melts(Model model, double epsilon, double mean) {
    return OneMode.of(lattice, waveNumber, model, epsilon, mean).fallsToZeroFrom(amplitude);
  }

  /** The distance between lattice planes, {@code 2π/k}. */
  public double wavelength() {
    return 2 * Math.PI / waveNumber;
  }
}
