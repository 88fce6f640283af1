package spfc.engine.model;

import spfc.engine.spectral.Operand;

/** The classical phase field crystal, whose quartic term is {@code ¼φ⁴}. */
record ClassicalEquation(double epsilon) implements SwiftHohenberg {
  @Override
  public String title() {
    return "Classical phase field crystal";
  }

  @Override
  public Operand operand() {
    return Operand.VALUE;
  }

  @Override
  public ReciprocalLattice lattice(int dimension) {
    return dimension == 2 ? ReciprocalLattice.TRIANGULAR : ReciprocalLattice.BCC;
  }

  @Override
  public double waveNumber() {
    return 1;
  }
}
