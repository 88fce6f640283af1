package spfc.engine.problem;

import java.util.Collections;
import java.util.OptionalDouble;

/**
 * How a field runs down its energy: {@code ∂φ/∂t = −m·μ + √(2T·m)·dW/dt}, with the mobility m and
 * white noise dW. Immutable.
 */
public final class Flow {
  private final boolean conserved;
  private final double chemicalPotential;
  private final double temperature;
  private final long seed;
  private final OptionalDouble cutoff;

  private Flow(
      boolean conserved,
      double chemicalPotential,
      double temperature,
      long seed,
      OptionalDouble cutoff) {
    this.conserved = conserved;
    this.chemicalPotential = RangeChecks.finite("chemical_potential", chemicalPotential);
    this.temperature = RangeChecks.nonNegative("temperature", temperature);
    this.seed = seed;
    this.cutoff = cutoff;
  }

  /** Diffusion, with {@code m = k²}, which keeps the mean. */
  public static Flow conserved() {
    return new Flow(true, 0, 0, 0, OptionalDouble.empty());
  }

  /** Swift and Hohenberg's flow, with {@code m = 1}. The energy density gains {@code −μ₀φ}. */
  public static Flow nonconserved(double chemicalPotential) {
    return new Flow(false, chemicalPotential, 0, 0, OptionalDouble.empty());
  }

  /** This flow with thermal noise, which is a function of the seed, the step and the mode alone. */
  public Flow withNoise(double temperature, long seed) {
    return new Flow(conserved, chemicalPotential, temperature, seed, cutoff);
  }

  /**
   * This flow with noise only up to the given wave number; the default is twice the model's
   * largest.
   */
  public Flow withNoiseCutoff(double waveNumber) {
    return new Flow(
        conserved,
        chemicalPotential,
        temperature,
        seed,
        OptionalDouble.of(RangeChecks.positive("noise_cutoff", waveNumber)));
  }

  /** Whether the mean is kept. */
  public boolean isConserved() {
    return conserved;
  }

  /** The chemical potential μ₀, which is 0 for conserved flow. */
  public double chemicalPotential() {
    return chemicalPotential;
  }

  /** The temperature T; 0 is no noise. */
  public double temperature() {
    return temperature;
  }

  /** The seed of the noise. */
  public long seed() {
    return seed;
  }

  /** The largest wave number with noise, under the given energy. */
  public double noiseCutoff(FreeEnergy energy) {
    return cutoff.orElse(2 * Collections.max(energy.waveNumbers()));
  }
}
