package spfc.engine.initial;

import spfc.engine.model.CrystalSearch;
import spfc.engine.model.TrialCrystal;
import spfc.engine.problem.FreeEnergy;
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
  /** Checks that the amplitude is finite, and the wave number positive and finite. */
  public Crystal {
    PartChecks.finite("amplitude", amplitude);
    PartChecks.finite("wave_number", waveNumber);
    PartChecks.require(waveNumber > 0, "wave_number must be positive, not " + waveNumber);
  }

  /** The one-mode crystal of least energy for a model at a mean density. */
  public static Crystal of(Lattice lattice, Model model, double epsilon, double mean) {
    return of(lattice, FreeEnergy.of(model, epsilon), mean);
  }

  /** The crystal of least energy for any model. {@link Crystallites} can add its second shell. */
  public static Crystal of(Lattice lattice, FreeEnergy energy, double mean) {
    TrialCrystal best = new CrystalSearch(energy, mean).best(lattice.reciprocal());
    return new Crystal(lattice, best.amplitude(), best.waveNumber());
  }

  /** The distance between lattice planes, {@code 2π/k}. */
  public double wavelength() {
    return 2 * Math.PI / waveNumber;
  }
}
