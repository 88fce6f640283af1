package spfc.engine.stepper;

import java.lang.foreign.MemorySegment;
import spfc.engine.field.Field;
import spfc.engine.field.Grid;
import spfc.engine.model.Equation;
import spfc.engine.problem.Thermodynamics;
import spfc.engine.solver.Background;
import spfc.engine.solver.ConjugateDescent;
import spfc.engine.solver.Evaluator;
import spfc.engine.solver.StepEquation;
import spfc.engine.spectral.Blend;
import spfc.engine.spectral.Collocation;
import spfc.engine.spectral.FieldTransfer;
import spfc.engine.spectral.Layout;
import spfc.engine.spectral.Symbol;
import spfc.fft.team.Team;

/**
 * A field on its way down to a minimum of the energy, in a fixed box: an implicit step of infinite
 * length.
 */
public final class Minimizer implements AutoCloseable {
  /** All that is left of the time derivative. It keeps a conserved mean from being 0/0. */
  private static final Symbol VANISHING = Symbol.constant(1e-100);

  /** Keeps the preconditioner positive in a melt. */
  private static final double LEAST_STIFFNESS = 1e-3;

  private final Equation model;
  private final Collocation collocation;
  private final Evaluator evaluator;
  private final FieldTransfer transfer;
  private final double mean;

  private final ConjugateDescent descent;

  /** Begins from a copy of {@code field}, which takes one evaluation. */
  public Minimizer(Equation model, Field field, int workers) {
    this.model = model;
    collocation = new Collocation(field.grid(), model.operand(), Team.of(workers));
    try {
      if (model.needsTable()) {
        collocation.tabulate(model::tableEntry);
      }
      evaluator = new Evaluator(collocation, model.operand());
      transfer = new FieldTransfer(collocation);
      MemorySegment u = evaluator.spare();
      mean = transfer.forward(field, u);
      double v = model.energy().quartic();
      var equation =
          new StepEquation(
              model.kernel().times(model.mobility()).plus(VANISHING),
              v,
              model.mobility(),
              VANISHING,
              u,
              Symbol.ZERO,
              u,
              0,
              u,
              (model.energy().concavity() + LEAST_STIFFNESS) / v,
              new Background(mean - model.shift(), model.linearTerm(mean) / v, null));

      descent = new ConjugateDescent(collocation, evaluator, equation);
    } catch (RuntimeException | Error failure) {
      collocation.close();
      throw failure;
    }
  }

  /** The memory of a minimiser. */
  public static long memoryBytes(Equation model, Grid grid, int workers) {
    var layout = new Layout(grid);
    return Collocation.memoryBytes(layout, model.operand(), workers)
        + Evaluator.memoryBytes(layout, model.operand())
        + ConjugateDescent.SPECTRA * layout.spectrumBytes()
        + (model.needsTable() ? layout.spectrumBytes() / 2 : 0);
  }

  /** The searches. */
  public ConjugateDescent descent() {
    return descent;
  }

  /** The integral of the energy density. */
  public double energy() {
    return new EnergyMeter(model, collocation, evaluator)
        .measure(evaluator.spare(), mean, _ -> {})
        .total();
  }

  /** The stress and the rest. */
  public Thermodynamics thermodynamics() {
    return new StressMeter(model, collocation).measure(evaluator.spare(), mean, energy());
  }

  /** Writes the field. */
  public void copyField(Field target) {
    transfer.inverse(Blend.of(evaluator.spare())::into, mean, target);
  }

  @Override
  public void close() {
    collocation.close();
  }
}
