package spfc.engine.solver;

import java.lang.foreign.MemorySegment;
import spfc.engine.model.Operand;
import spfc.engine.model.Symbol;
import spfc.engine.spectral.Blend;
import spfc.engine.spectral.Collocation;
import spfc.engine.spectral.Collocation.Transform;
import spfc.engine.spectral.Spectra;
import spfc.engine.spectral.Sums;

/**
 * Preconditioned Polak–Ribière: {@code d = z + β·d_old} with {@code β = ⟨r, z − z_old⟩ / ⟨r_old,
 * z_old⟩}. It restarts from steepest descent in every solve, and whenever β is negative.
 */
final class ConjugateDirections {
  static final int SPECTRA = 2;

  private final Collocation collocation;
  final MemorySegment lastCorrection;
  final MemorySegment direction;
  private final Sums withOld;
  private final Sums withItself;

  /** {@code ⟨r, z⟩} at the last search. */
  double lastDescent;

  ConjugateDirections(Collocation collocation) {
    this.collocation = collocation;
    lastCorrection = collocation.newSpectrum();
    direction = collocation.newSpectrum();
    withOld = Sums.overModes(collocation, 1);
    withItself = Sums.overModes(collocation, 1);
  }

  Direction next(Solve solve, boolean first) {
    Blend z = solve.correction();
    Symbol metric = solve.preconditioner();
    collocation.overModes(
        Operand.VALUE,
        Transform.NONE,
        tile -> {
          z.into(tile);
          Spectra.product(tile, metric, solve.mobility(), lastCorrection, withOld);
          z.into(tile, lastCorrection);
          Spectra.product(tile, metric, solve.mobility(), lastCorrection, withItself);
        });
    // The exact line search left r orthogonal to the old direction, so ⟨r, d⟩ = ⟨r, z⟩.
    double descent = withItself.gatherTotal(0);
    double beta = first ? 0 : (descent - withOld.gatherTotal(0)) / lastDescent;
    lastDescent = descent;
    Blend value =
        beta > 0
            ? Blend.of(lastCorrection).plus(beta, Blend.of(direction))
            : Blend.of(lastCorrection);
    return solve.direction(value, direction, descent);
  }
}
