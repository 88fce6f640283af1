package spfc.engine.verification;

/** The manufactured solutions {@code φ = S(x, y)·cos t} on the unit square. */
public enum Solution {
  /** The paper's {@code S = sin(2πx)·cos(2πy)/(2π)}, whose nonlinear term has no mode above 3. */
  BAND_LIMITED,

  /** {@code S = Δ exp((sin 2πx + cos 2πy)/2)/(2π)³}, which has every mode. */
  ANALYTIC;

  private static final double TURN = 2 * Math.PI;

  /** The function W with {@code ΔW = S}. */
  Jet antiLaplacian(double x, double y) {
    Jet sine = Jet.linear(TURN * x, TURN, 0).sin();
    Jet cosine = Jet.linear(TURN * y, 0, TURN).cos();
    Jet shape =
        this == ANALYTIC ? sine.plus(cosine).times(0.5).exp() : sine.times(cosine).times(-0.5);
    return shape.times(1 / (TURN * TURN * TURN));
  }
}
