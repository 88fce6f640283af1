package spfc.engine.solver;

import java.lang.foreign.MemorySegment;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import spfc.engine.model.Operand;
import spfc.engine.model.Symbol;
import spfc.engine.spectral.Blend;
import spfc.engine.spectral.Collocation;
import spfc.engine.spectral.Collocation.Transform;
import spfc.engine.spectral.Layout;
import spfc.engine.spectral.ModeTile;
import spfc.engine.spectral.Sums;

/**
 * The buffers of the solver. A transform to the grid points takes two passes, so this also
 * remembers which field the last pass began to transform, and does not begin it again.
 */
public final class Evaluator {
  private final Collocation collocation;
  private final Operand operand;
  private final Nonlinearity nonlinearity;
  private final MemorySegment spare;
  private final Sums corrections;
  private final Sums forms;

  private @Nullable Blend begun;
  private long begunInPass;

  /**
   * An evaluator of the nonlinearity {@code D*(‖Dφ‖²Dφ)}, with the operator D given by {@code
   * operand}.
   */
  public Evaluator(Collocation collocation, Operand operand) {
    this.collocation = collocation;
    this.operand = operand;
    nonlinearity = new Nonlinearity(collocation, operand);
    spare = collocation.newSpectrum();

    corrections = Sums.overModes(collocation, 2);
    forms = Sums.overModes(collocation, 2);
  }

  /** The memory of an evaluator by itself. */
  public static long memoryBytes(Layout layout, Operand operand) {
    return layout.spectrumBytes()
        + Collocation.pointArrays(operand.fields(layout.grid().dimension())) * layout.pointBytes();
  }

  /** The spectrum of a solve's iterate, which anyone may use between solves. */
  public MemorySegment spare() {
    return spare;
  }

  /**
   * Begins to bring {@code D(offset + spectrum)} to the points, where the {@link #nonlinearity} can
   * measure it.
   *
   * @param task further work on each tile of modes, whose buffer holds the spectrum and may be
   *     overwritten
   */
  public void beginMeasuring(MemorySegment spectrum, double offset, Consumer<ModeTile> task) {
    Blend field = Blend.of(spectrum);
    pass(
        Transform.AFTER,
        field,
        tile -> {
          field.into(tile);
          task.accept(tile);
          load(tile, field, offset);
        });
  }

  /** Sets {@code result} to u plus the equation's residual at u over {@code divisor}. */
  public void addResidual(StepEquation equation, Blend u, Symbol divisor, MemorySegment result) {
    begin(u, equation.nonlinear().offset());
    nonlinearity.evaluate(false);
    var kernel = new ResidualKernel(equation, u, divisor);
    pass(
        Transform.BEFORE,
        null,
        tile -> {
          kernel.complete(tile);
          kernel.correct(tile, result, corrections);
        });
  }

  /** The work at the grid points. */
  public Nonlinearity nonlinearity() {
    return nonlinearity;
  }

  /** Room for the quadratic forms of a search direction. */
  Sums forms() {
    return forms;
  }

  /**
   * Makes a pass over the modes. If {@code begins} is not null, the task leaves that field in each
   * tile's buffer, and its transform to the points is noted as begun.
   */
  void pass(Transform transform, @Nullable Blend begins, Consumer<ModeTile> task) {
    collocation.overModes(operand, transform, task);
    begun = begins;
    begunInPass = collocation.passes();
  }

  void begin(Blend field, double mean) {
    if (!isBegun(field)) {
      pass(Transform.AFTER, field, tile -> load(tile, field, mean));
    }
  }

  boolean isBegun(Blend field) {
    return collocation.passes() == begunInPass
        && collocation.isBegunInThisBox(operand)
        && field.equals(begun);
  }

  static void load(ModeTile tile, Blend field, double mean) {
    field.into(tile);
    tile.addToMean(mean);
  }

  /** Room for the sums of a {@link ResidualKernel}. */
  Sums corrections() {
    return corrections;
  }
}
