package spfc.engine.solver;

import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import spfc.engine.model.Operand;
import spfc.engine.model.Symbol;
import spfc.engine.spectral.Collocation;
import spfc.engine.spectral.Collocation.Transform;
import spfc.engine.spectral.Layout;
import spfc.engine.spectral.RowTile;
import spfc.engine.spectral.Sums;
import spfc.fft.kernel.Elements;

/**
 * All that the quartic term {@code ¼‖g‖⁴}, with {@code g = Dφ}, needs at the grid points: its flux,
 * whose adjoint is {@code G(φ) = D*(‖g‖²g)}, the sums of a line search, its energy and its stress.
 * An {@link Undercooling} counts as part of that term. Each method is one pass, which ends the
 * transform that the last pass over the modes began.
 */
public final class Nonlinearity {
  private final Collocation collocation;
  private final Operand operand;
  private final MemorySegment[] g;

  /** The arrays of g, and then that of any value beside it. */
  private final MemorySegment[] kept;

  private Sums sums;
  private @Nullable Undercooling undercooling;
  private final Sums moments;
  private final double points;
  private MemorySegment block = MemorySegment.NULL;
  private boolean followsStress;

  Nonlinearity(Collocation collocation, Operand operand) {
    this.collocation = collocation;
    this.operand = operand;
    Layout layout = collocation.layout();
    g = new MemorySegment[operand.components(layout.grid().dimension())];
    kept = new MemorySegment[operand.fields(layout.grid().dimension())];
    sums = Sums.overPoints(collocation, 3);
    moments = Sums.overPoints(collocation, g.length * (g.length + 1) / 2);
    points = (double) layout.grid().size();
  }

  /** Adds a term to G from now on. Its array may change between solves. */
  public void add(Undercooling term) {
    undercooling = term;
    sums = Sums.overPoints(collocation, 4);
  }

  /** Whether G of a constant field is constant. */
  boolean isUniform() {
    return undercooling == null;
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

  /** Ends the transform to the points and keeps g, without forming the flux. */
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
        operand,
        Transform.BEFORE_AND_AFTER,
        tile -> {
          if (undercooling == null || !operand.seesMean()) {
            QuarticKernels.fluxDerivative(tile, g);
          }
          if (undercooling != null) {
            undercooling.fluxDerivative(tile, kept[kept.length - 1]);
          }
        });
  }

  /** The arrays of g. Between solves, anyone may use them. */
  public List<MemorySegment> arrays() {
    allocate();
    return List.of(kept);
  }

  /** The memory of the arrays of g, which has room for a field. */
  public MemorySegment block() {
    allocate();
    return block;
  }

  /**
   * Allocates the arrays of g on first use, so that the start field can be freed before they take
   * memory.
   */
  private void allocate() {
    if (block.byteSize() == 0) {
      block = collocation.newPointArrays(kept.length);
      long bytes = collocation.layout().pointBytes();
      Arrays.setAll(kept, component -> block.asSlice(component * bytes, bytes));
      System.arraycopy(kept, 0, g, 0, g.length);
    }
  }

  /** The mean of {@code ¼‖g‖⁴}, and of the undercooling's term. */
  public double energyDensity() {
    collocation.overPoints(operand, Transform.BEFORE, this::flux);
    return (sums.gatherTotal(1) / 4 - (undercooling == null ? 0 : sums.gatherTotal(2) / 2))
        / points;
  }

  /** The mean over the box of G's derivative, at the last field whose flux was formed. */
  public Symbol meanDerivative() {
    return operand.square().times((g.length + 2.0) / g.length * sums.gatherTotal(0) / points);
  }

  /** Takes the sums that {@link #stress} and {@link #mean} read. */
  public void measure() {
    collocation.overPoints(
        operand,
        Transform.BEFORE,
        tile -> {
          sumMoments(tile);
          if (undercooling != null) {
            flux(tile);
          }
        });
  }

  /** Sets whether each flux also takes the sums that {@link #stress} reads. */
  public void followStress(boolean follow) {
    followsStress = follow && !operand.seesMean();
  }

  /** A component of the stress {@code −mean(‖g‖²·gᵢ·gⱼ)}, which comes from straining D itself. */
  public double stress(int component) {
    return operand.seesMean() ? 0 : -moments.gatherTotal(component) / points;
  }

  /** The mean of G. */
  public double mean() {
    return ((operand.seesMean() ? moments.gatherTotal(0) : 0)
            - (undercooling == null ? 0 : sums.gatherTotal(3)))
        / points;
  }

  private void sumMoments(RowTile tile) {
    switch (g.length) {
      case 1 -> QuarticKernels.cubes(tile);
      case 2 -> QuarticKernels.planeMoments(tile);
      default -> QuarticKernels.spaceMoments(tile);
    }
    moments.record(tile.number(), tile.partialSums());
  }

  /** With {@code e = Dd} at the points, returns how {@code ⟨G(φ + αd), d⟩} grows with α. */
  Cubic slope() {
    collocation.overPoints(
        operand,
        Transform.BEFORE,
        tile -> {
          QuarticKernels.slope(tile, g);
          if (undercooling != null) {
            undercooling.slope(tile);
          }
          sums.record(tile.number(), tile.partialSums());
          tile.park();
        });
    return new Cubic(
        0,
        sums.gatherTotal(0) / points,
        3 * sums.gatherTotal(1) / points,
        sums.gatherTotal(2) / points);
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
          for (int component = 0; component < kept.length; component++) {
            QuarticKernels.advance(tile, component, kept[component], alpha);
          }
          flux(tile);
        });
  }

  /**
   * A symbol that stands for G's derivative in the preconditioner, at the last field whose flux was
   * formed. For m components the Hessian {@code ‖g‖² + 2ggᵀ} has the mean eigenvalue {@code (m +
   * 2)/m·‖g‖²}. The symbol takes twice the mean of that over the box, which is nearer its peak. A
   * smaller value would let corrections overshoot; their error would alternate in sign from step to
   * step, which is just what the extrapolated guess amplifies.
   */
  Symbol derivativeBound() {
    Symbol quartic = meanDerivative().times(2);
    return undercooling == null ? quartic : quartic.plus(Symbol.constant(-undercooling.least()));
  }

  private void keep(RowTile tile) {
    for (int component = 0; component < kept.length; component++) {
      Elements.copy(
          tile.data(), tile.origin(component), kept[component], tile.inArray(), tile.elements());
    }
  }

  private void flux(RowTile tile) {
    if (followsStress) {
      sumMoments(tile);
    }
    if (undercooling == null || !operand.seesMean()) {
      QuarticKernels.flux(tile);
    }
    if (undercooling != null) {
      undercooling.flux(tile);
    }
    sums.record(tile.number(), tile.partialSums());
  }
}
