package spfc.engine.solver;

import static spfc.fft.simd.Simd.SINGLE;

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
  private final Sums withDirection;

  /** {@code ⟨r, z⟩} at the last search. */
  double lastDescent;

  ConjugateDirections(Collocation collocation) {
    this.collocation = collocation;
    lastCorrection = collocation.newSpectrum();
    direction = collocation.newSpectrum();
    withOld = Sums.overModes(collocation, 1);
    withItself = Sums.overModes(collocation, 1);
    withDirection = Sums.overModes(collocation, 1);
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
          if (SINGLE && !first) {
            Spectra.product(tile, metric, solve.mobility(), direction, withDirection);
          }
        });

    double descent = withItself.gatherTotal(0);
    double beta = first ? 0 : (descent - withOld.gatherTotal(0)) / lastDescent;
    lastDescent = descent;
    // The exact line search left r orthogonal to the old direction, so ⟨r, d⟩ = ⟨r, z⟩. Near the
    // round-off of floats it did not,
    // and searches that assumed so would diverge.
    double along = SINGLE && beta > 0 ? descent + beta * withDirection.gatherTotal(0) : descent;
    Blend value = Blend.of(lastCorrection);
    return beta > 0 && along > 0
        ? solve.direction(value.plus(beta, Blend.of(direction)), direction, along)
        : solve.direction(value, direction, descent);
  }
}
