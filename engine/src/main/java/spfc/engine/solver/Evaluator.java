package spfc.engine.solver;

import java.lang.foreign.MemorySegment;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import spfc.engine.spectral.Blend;
import spfc.engine.spectral.Collocation;
import spfc.engine.spectral.Collocation.Transform;
import spfc.engine.spectral.Layout;
import spfc.engine.spectral.ModeTile;
import spfc.engine.spectral.Operand;
import spfc.engine.spectral.Sums;
import spfc.engine.spectral.Symbol;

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
  private final double points;
  private @Nullable Blend begun;
  private long begunInPass;

  /** For the nonlinearity {@code D*(‖Dφ‖²Dφ)}, with D given by {@code operand}. */
  public Evaluator(Collocation collocation, Operand operand) {
    this.collocation = collocation;
    this.operand = operand;
    nonlinearity = new Nonlinearity(collocation, operand);
    spare = collocation.newSpectrum();
    points = (double) collocation.layout().grid().size();
    corrections = Sums.overModes(collocation, 2);
    forms = Sums.overModes(collocation, 2);
  }

  /** The memory of an evaluator by itself. */
  public static long memoryBytes(Layout layout, Operand operand) {
    return layout.spectrumBytes() + operand.components(layout.grid()) * layout.pointBytes();
  }

  /** The spectrum of a solve's iterate, which anyone may use between solves. */
  public MemorySegment spare() {
    return spare;
  }

  /** Room for a field, which anyone may use between solves. */
  public MemorySegment sparePoints() {
    return nonlinearity.spare();
  }

  /**
   * The mean of {@code ¼‖Dφ‖⁴}.
   *
   * @param task further work on each tile of modes, which may overwrite the tile's buffer
   */
  public double quarticEnergyDensity(MemorySegment spectrum, double mean, Consumer<ModeTile> task) {
    Blend field = Blend.of(spectrum);
    pass(
        Transform.AFTER,
        field,
        tile -> {
          task.accept(tile);
          load(tile, field, mean);
        });
    return nonlinearity.energyDensity();
  }

  /** The mean over the box of G's derivative, at the last field that was brought to the points. */
  public Symbol meanDerivative() {
    return nonlinearity.derivativeBound().times(0.5);
  }

  /**
   * Sets {@code result} to u plus the equation's residual at u over {@code divisor}, and returns
   * the rms of that term.
   */
  public double addResidual(StepEquation equation, Blend u, Symbol divisor, MemorySegment result) {
    begin(u, equation.mean());
    nonlinearity.evaluate(false);
    pass(Transform.BEFORE, null, tile -> correct(tile, equation, u, divisor, result));
    return lastCorrection().rms();
  }

  Nonlinearity nonlinearity() {
    return nonlinearity;
  }

  /** Room for the quadratic forms of a search direction. */
  Sums forms() {
    return forms;
  }

  /**
   * A pass over the modes, whose task leaves the field {@code begins}, if any, to be transformed.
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
    return collocation.passes() == begunInPass && field.equals(begun);
  }

  static void load(ModeTile tile, Blend field, double mean) {
    field.into(tile);
    tile.addToMean(mean);
  }

  /** Turns the forward transform of {@code G(u)} in the tile into its part of {@code u + z}. */
  void correct(
      ModeTile tile, StepEquation equation, Blend u, Symbol preconditioner, MemorySegment result) {
    tile.addToMean(equation.background().uniformPotential() * points);
    MemorySegment potential = equation.background().potential();
    if (potential != null) {
      ResidualKernel.add(tile, potential);
    }
    ResidualKernel.correct(tile, equation, u, preconditioner, result);
    corrections.record(tile.number(), tile.partialSums());
  }

  /** What the last pass of {@link #correct} summed. */
  Correction lastCorrection() {
    return new Correction(Math.sqrt(corrections.total(0)), Math.sqrt(corrections.total(1)));
  }
}
