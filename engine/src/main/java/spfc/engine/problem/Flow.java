package spfc.engine.problem;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SequencedMap;

/**
 * How a field runs down its energy: {@code b·φ_tt + β·φ_t = −m·μ + √(2T·β·m)·dW/dt}, with the
 * mobility m and white noise dW. By default b is 0 and β is 1. The flow also holds what acts on the
 * field from outside, by adding {@code (V − μ₀)·φ − ½U·φ²} to the energy density. Immutable.
 */
public final class Flow {
  private final boolean conserved;
  private final double chemicalPotential;

  // These are set only in a fresh copy, before it is returned.
  private double temperature;
  private long seed;
  private OptionalDouble cutoff = OptionalDouble.empty();
  private double inertia;
  private double damping = 1;
  private Optional<SpacePattern> potential = Optional.empty();
  private Optional<SpacePattern> undercooling = Optional.empty();

  private Flow(boolean conserved, double chemicalPotential) {
    this.conserved = conserved;
    this.chemicalPotential = RangeChecks.finite("chemical_potential", chemicalPotential);
  }

  /** Diffusion, with {@code m = k²}, which keeps the mean. */
  public static Flow conserved() {
    return new Flow(true, 0);
  }

  /** Swift and Hohenberg's flow, with {@code m = 1}. The energy density gains {@code −μ₀φ}. */
  public static Flow nonconserved(double chemicalPotential) {
    return new Flow(false, chemicalPotential);
  }

  /** This flow with thermal noise, which is a function of the seed, the step and the mode alone. */
  public Flow withNoise(double temperature, long seed) {
    Flow flow = copy();
    flow.temperature = RangeChecks.nonNegative("temperature", temperature);
    flow.seed = seed;
    return flow;
  }

  /**
   * This flow with noise only up to the given wave number; the default is twice the model's
   * largest.
   */
  public Flow withNoiseCutoff(double waveNumber) {
    Flow flow = copy();
    flow.cutoff = OptionalDouble.of(RangeChecks.positive("noise_cutoff", waveNumber));
    return flow;
  }

  /**
   * This flow with the inertia b and the damping β, of which one may be 0. A run starts at rest.
   */
  public Flow withInertia(double inertia, double damping) {
    if (inertia == 0 && damping == 0) {
      throw new IllegalArgumentException("without inertia, the damping must be above 0");
    }
    Flow flow = copy();
    flow.inertia = RangeChecks.nonNegative("inertia", inertia);
    flow.damping = RangeChecks.nonNegative("damping", damping);
    return flow;
  }

  /** This flow in the external potential V. */
  public Flow withPotential(SpacePattern pattern) {
    Flow flow = copy();
    flow.potential = Optional.of(pattern);
    return flow;
  }

  /** This flow with the undercooling U, which adds to ε from place to place. */
  public Flow withUndercooling(SpacePattern pattern) {
    Flow flow = copy();
    flow.undercooling = Optional.of(pattern);
    return flow;
  }

  /** Whether the mean is kept. */
  public boolean isConserved() {
    return conserved;
  }

  /** The chemical potential μ₀ before any ramp, which is 0 for conserved flow. */
  public double chemicalPotential() {
    return chemicalPotential;
  }

  /** The temperature T before any ramp; 0 is no noise. */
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

  /** The inertia b. */
  public double inertia() {
    return inertia;
  }

  /** The damping β. */
  public double damping() {
    return damping;
  }

  /** The potential V. */
  public Optional<SpacePattern> potential() {
    return potential;
  }

  /** The undercooling U. */
  public Optional<SpacePattern> undercooling() {
    return undercooling;
  }

  /** Those of the two patterns that there are, by their keys in the table {@code model}. */
  public SequencedMap<String, SpacePattern> patterns() {
    var patterns = new LinkedHashMap<String, SpacePattern>();
    potential.ifPresent(pattern -> patterns.put("potential", pattern));
    undercooling.ifPresent(pattern -> patterns.put("undercooling", pattern));
    return patterns;
  }

  private Flow copy() {
    var copy = new Flow(conserved, chemicalPotential);
    copy.temperature = temperature;
    copy.seed = seed;
    copy.cutoff = cutoff;
    copy.inertia = inertia;
    copy.damping = damping;
    copy.potential = potential;
    copy.undercooling = undercooling;
    return copy;
  }
}
