package spfc.engine.model;

import spfc.engine.spectral.Symbol;

/** The models with the kernel {@code L = (1 − k²)² − ε}. */
interface SwiftHohenberg extends Equation {
  double epsilon();

  @Override
  default double kernel(double waveNumber) {
    double k2 = waveNumber * waveNumber;
    return (1 - k2) * (1 - k2) - epsilon();
  }

  @Override
  default Symbol kernel() {
    return Symbol.quadratic(1 - epsilon(), -2, 1);
  }

  @Override
  default double concavity() {
    return epsilon();
  }
}
