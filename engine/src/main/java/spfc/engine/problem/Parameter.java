package spfc.engine.problem;

import java.util.Locale;

/** A number of the model that a stage may {@linkplain Drive#withRamp ramp}. */
public enum Parameter {
  /** The undercooling ε. */
  EPSILON,
  /** The temperature of the noise. */
  TEMPERATURE,
  /** The chemical potential μ₀ of non-conserved flow. */
  CHEMICAL_POTENTIAL;

  /** The value before any ramp. */
  double first(FreeEnergy energy, Flow flow) {
    return switch (this) {
      case EPSILON -> energy.epsilon();
      case TEMPERATURE -> flow.temperature();
      case CHEMICAL_POTENTIAL -> flow.chemicalPotential();
    };
  }

  /** Its key in a configuration, such as {@code chemical_potential}. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
