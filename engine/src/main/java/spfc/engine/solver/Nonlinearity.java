package spfc.engine.solver;

import java.lang.foreign.MemorySegment;
import spfc.engine.spectral.Collocation;
import spfc.engine.spectral.Collocation.Route;
import spfc.engine.spectral.Layout;
import spfc.engine.spectral.Operand;
import spfc.engine.spectral.RowTile;
import spfc.engine.spectral.Sums;
import spfc.engine.spectral.Symbol;
import spfc.fft.kernel.Elements;

/**
 * The term {@code G(φ) = D*(‖g‖²g)} with {@code g = Dφ}, at the grid points. Each method is one
 * pass, which takes up what the pass before it sent from the modes.
 */
final class Nonlinearity {
  private final Collocation collocation;
  private final Operand operand;
  private final MemorySegment[] g;
  private final Sums sums;
  private final double points;

  Nonlinearity(Collocation collocation, Operand operand) {
    this.collocation = collocation;
    this.operand = operand;
    Layout layout = collocation.layout();
    g = collocation.allocate(operand.components(layout.grid()), layout.pointBytes());
    sums = new Sums(layout.rowTiles(), 3);
    points = (double) layout.grid().size();
  }

  /** Receives g and sends the flux back; a line search needs g to be kept. */
  void evaluate(boolean keep) {
    collocation.overPoints(
        operand,
        Route.TURN,
        tile -> {
          if (keep) {
            keep(tile);
          }
          flux(tile);
        });
  }

  /** Receives g and only keeps it. */
  void keep() {
    collocation.overPoints(operand, Route.ARRIVE, this::keep);
  }

  /** Receives g and returns the mean of {@code ¼‖g‖⁴}. */
  double energyDensity() {
    collocation.overPoints(operand, Route.ARRIVE, this::flux);
    return sums.total(1) / points / 4;
  }

  /** Receives {@code e = Dd} and returns how {@code ⟨G(φ + αd), d⟩} grows with α. */
  Cubic slope() {
    collocation.overPoints(
        operand,
        Route.ARRIVE,
        tile -> {
          QuarticKernels.slope(tile, g);
          sums.record(tile.tile(), tile.partialSums());
          tile.park();
        });
    return new Cubic(0, sums.total(0) / points, 3 * sums.total(1) / points, sums.total(2) / points);
  }

  /** Follows {@link #slope}: moves g by {@code αe}, with no transform, and sends the flux back. */
  void advance(double alpha) {
    collocation.overPoints(
        operand,
        Route.DEPART,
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
    sums.record(tile.tile(), tile.partialSums());
  }
}
