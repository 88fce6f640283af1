package spfc.engine.model;

import spfc.engine.spectral.Operand;

/** The square phase field crystal, whose quartic term is {@code ¼‖∇φ‖⁴}. */
record SquareEquation(double epsilon) implements SwiftHohenberg {
  /** The one-mode wave number falls to 0 at ε = 1; the true one does not. */
  private static final double MIN_WAVE_NUMBER = 0.5;

  @Override
  public String title() {
    return "Square phase field crystal";
  }

  @Override
  public Operand operand() {
    return Operand.GRADIENT;
  }

  @Override
  public ReciprocalLattice lattice(int dimension) {
    return dimension == 2 ? ReciprocalLattice.SQUARE : ReciprocalLattice.SIMPLE_CUBIC;
  }

  /** The least energy goes as {@code −(ε − (1−k²)²)²/k⁴}, which is lowest at {@code k⁴ = 1 − ε}. */
  @Override
  public double waveNumber() {
    return Math.max(MIN_WAVE_NUMBER, Math.sqrt(Math.sqrt(Math.max(0, 1 - epsilon))));
  }
}
