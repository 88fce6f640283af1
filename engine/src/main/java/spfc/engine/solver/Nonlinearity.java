package spfc.engine.solver;

import java.lang.foreign.MemorySegment;
import spfc.engine.spectral.Collocation;
import spfc.engine.spectral.Collocation.Transform;
import spfc.engine.spectral.Layout;
import spfc.engine.spectral.Operand;
import spfc.engine.spectral.RowTile;
import spfc.engine.spectral.Sums;
import spfc.engine.spectral.Symbol;
import spfc.fft.kernel.Elements;

/**
 * The term {@code G(φ) = D*(‖g‖²g)} with {@code g = Dφ}, at the grid points. Each method is one
 * pass, which ends the transform that the last pass over the modes began.
 */
final class Nonlinearity {
  private final Collocation collocation;
  private final Operand operand;
  private final MemorySegment[] g;
  private final Sums sums;
  private final double points;
  private int allocated;

  Nonlinearity(Collocation collocation, Operand operand) {
    this.collocation = collocation;
    this.operand = operand;
    Layout layout = collocation.layout();
    g = new MemorySegment[operand.components(layout.grid())];
    sums = Sums.overPoints(collocation, 3);
    points = (double) layout.grid().size();
  }

  /**
   * Forms the flux of g and begins its transform to the modes; a line search needs g to be kept.
   */
  void evaluate(boolean keep) {
    allocate();
    collocation.overPoints(
        operand,
        Transform.BEFORE_AND_AFTER,
        tile -> {
          if (keep) {
            keep(tile);
          }
          flux(tile);
        });
  }

  /** Only keeps g. */
  void keep() {
    allocate();
    collocation.overPoints(operand, Transform.BEFORE, this::keep);
  }

  /**
   * With {@code e = Dd} at the points, begins the transform of G's derivative along d, at the kept
   * g.
   */
  void differentiate() {
    collocation.overPoints(
        operand, Transform.BEFORE_AND_AFTER, tile -> QuarticKernels.fluxDerivative(tile, g));
  }

  /** An array of g, which only a solve needs. */
  MemorySegment spare() {
    allocate();
    return g[0];
  }

  /** Not before the first step, so that the start field can be freed first. */
  private void allocate() {
    for (; allocated < g.length; allocated++) {
      g[allocated] = collocation.newPointArray();
    }
  }

  /** The mean of {@code ¼‖g‖⁴}. */
  double energyDensity() {
    collocation.overPoints(operand, Transform.BEFORE, this::flux);
    return sums.total(1) / points / 4;
  }

  /** With {@code e = Dd} at the points, returns how {@code ⟨G(φ + αd), d⟩} grows with α. */
  Cubic slope() {
    collocation.overPoints(
        operand,
        Transform.BEFORE,
        tile -> {
          QuarticKernels.slope(tile, g);
          sums.record(tile.number(), tile.partialSums());
          tile.park();
        });
    return new Cubic(0, sums.total(0) / points, 3 * sums.total(1) / points, sums.total(2) / points);
  }

  /**
   * Follows {@link #slope}: moves g by {@code αe}, with no transform, and then does as {@link
   * #evaluate}.
   */
  void advance(double alpha) {
    collocation.overPoints(
        operand,
        Transform.AFTER,
        tile -> {
          tile.unpark();
          for (int component = 0; component < g.length; component++) {
            QuarticKernels.advance(tile, component, g[component], alpha);
          }
          flux(tile);
        });
  }

  /**
   * A symbol that stands for G's derivative at the last flux. The Hessian {@code ‖g‖² + 2ggᵀ} of m
   * components has the mean eigenvalue {@code (m + 2)/m·‖g‖²}. This is twice the mean of that over
   * the box, nearer its peak: a correction that overshoots alternates in sign from step to step,
   * and the extrapolated guess amplifies just that.
   */
  Symbol derivativeBound() {
    return operand.square().times(2 * (g.length + 2.0) / g.length * sums.total(0) / points);
  }

  private void keep(RowTile tile) {
    for (int component = 0; component < g.length; component++) {
      Elements.copy(
          tile.data(), tile.origin(component), g[component], tile.inArray(), tile.elements());
    }
  }

  private void flux(RowTile tile) {
    QuarticKernels.flux(tile);
    sums.record(tile.number(), tile.partialSums());
  }
}
