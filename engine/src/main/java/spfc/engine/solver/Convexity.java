package spfc.engine.solver;

import java.lang.foreign.MemorySegment;
import spfc.engine.model.Symbol;
import spfc.engine.spectral.Blend;
import spfc.engine.spectral.Collocation;
import spfc.engine.spectral.Collocation.Transform;
import spfc.engine.spectral.Spectra;
import spfc.engine.spectral.Sums;
import spfc.engine.spectral.WhiteNoise;

/**
 * Tests whether the functional of a step is convex at a field, that is, whether its second
 * derivative A is positive definite.
 *
 * <p>Conjugate gradients on {@code A·x = b}, for a random b, either meet a direction of negative
 * curvature or shrink the residual. While all curvatures are positive, the residual's part along a
 * negative eigenvector cannot shrink. So a residual well below one mode's share of b shows that
 * there is no such vector. The solution x itself is never formed.
 */
final class Convexity {
  /** How far below one grid point's share of b the squared residual must fall. */
  private static final double SHARE = 0.1;

  /**
   * The limit on iterations, which bounds the cost where A is nearly singular. It is several times
   * what the longest steps need.
   */
  private static final int MAX_ITERATIONS = 300;

  private final Collocation collocation;
  private final Evaluator evaluator;
  private final MemorySegment correction;
  private final MemorySegment direction;
  private final Sums sums;
  private int iterations;

  /** Borrows the spectra of {@code directions}, which no solve needs once it has ended. */
  Convexity(Collocation collocation, Evaluator evaluator, ConjugateDirections directions) {
    this.collocation = collocation;
    this.evaluator = evaluator;
    correction = directions.lastCorrection;
    direction = directions.direction;
    sums = Sums.overModes(collocation, 1);
  }

  /** The iterations so far, each of which costs an evaluation. */
  int iterations() {
    return iterations;
  }

  /**
   * Whether the functional of {@code equation}, which has no right side, is convex at {@code
   * field}.
   */
  boolean holds(StepEquation equation, Symbol preconditioner, MemorySegment field, double cutoff) {
    Symbol mobility = equation.mobility();
    evaluator.begin(Blend.of(field), equation.nonlinear().offset());
    evaluator.nonlinearity().keep();
    new Spectra(collocation).assign(correction, Blend.difference(field, field));
    new WhiteNoise(collocation, 0, cutoff).draw(0, 1, 0, Symbol.ONE, correction);
    double residual = assignCorrection(Blend.of(correction), preconditioner, mobility);
    double enough = SHARE * residual / collocation.layout().grid().size();
    Blend next = Blend.of(correction);
    while (residual > enough && iterations++ < MAX_ITERATIONS) {
      Blend image = apply(equation, preconditioner, next);
      double curvature = sums.gatherTotal(0);
      if (!(curvature > 0)) {
        return false;
      }
      double alpha = residual / curvature;
      double last = residual;
      residual =
          assignCorrection(Blend.of(correction).plus(-alpha, image), preconditioner, mobility);
      next = Blend.of(correction).plus(residual / last, Blend.of(direction));
    }
    return true;
  }

  /**
   * Makes {@code value} the direction d, sums {@code ⟨d, A·d⟩}, and returns {@code A·d} over the
   * preconditioner.
   */
  private Blend apply(StepEquation equation, Symbol preconditioner, Blend value) {
    Blend d = Blend.of(direction);
    var kernel = new ResidualKernel(equation, d, preconditioner);
    Blend image = Blend.difference(direction, evaluator.spare());
    evaluator.pass(
        Transform.AFTER,
        null,
        tile -> {
          value.into(tile, direction);
          d.into(tile);
        });
    evaluator.nonlinearity().differentiate();
    evaluator.pass(
        Transform.BEFORE,
        null,
        tile -> {
          kernel.correct(tile, evaluator.spare(), evaluator.corrections());
          image.into(tile);
          Spectra.product(tile, preconditioner, equation.mobility(), direction, sums);
        });
    return image;
  }

  /** Sets z, the residual r over the preconditioner, and returns {@code ⟨r, z⟩}. */
  private double assignCorrection(Blend value, Symbol preconditioner, Symbol mobility) {
    evaluator.pass(
        Transform.NONE,
        null,
        tile -> {
          value.into(tile);
          if (mobility.c0() == 0) {
            tile.clearMean();
          }
          tile.copyTo(correction);
          Spectra.product(tile, preconditioner, mobility, correction, sums);
        });
    return sums.gatherTotal(0);
  }
}
