package spfc.bench.work;

import java.lang.foreign.MemorySegment;
import java.util.List;
import spfc.engine.field.Field;
import spfc.engine.model.Equation;
import spfc.engine.model.Symbol;
import spfc.engine.problem.Problem;
import spfc.engine.solver.Evaluator;
import spfc.engine.solver.KnownTerm;
import spfc.engine.solver.NonlinearTerm;
import spfc.engine.solver.StepEquation;
import spfc.engine.spectral.Blend;
import spfc.engine.spectral.Collocation;
import spfc.engine.spectral.FieldTransfer;
import spfc.fft.team.Team;

/**
 * The first-order scheme of most PFC codes, {@code (1 + dt·k²·L)·φ = φᵏ − dt·k²·G(φᵏ)}, on the
 * engine's own transforms. A step is one evaluation, and is stable only if it is short.
 */
final class SemiImplicit {
  private SemiImplicit() {}

  /** Takes a field through equal steps, in place. */
  static void run(Problem problem, Field field, double dt, long steps, int threads) {
    Equation model = Equation.of(problem);
    var team = Team.of(Team.workersFor(field.grid().size(), threads));
    try (var collocation = new Collocation(field.grid(), model.operand(), team)) {
      var transfer = new FieldTransfer(collocation);
      var evaluator = new Evaluator(collocation, model.operand());
      MemorySegment level = collocation.newSpectrum();
      double mean = transfer.forward(field, level);
      Symbol implicit = Symbol.ONE.plus(model.kernel().times(dt).times(model.mobility()));
      var equation =
          new StepEquation(
              implicit,
              NonlinearTerm.of(model, mean).times(dt, model.mobility()),
              List.of(new KnownTerm(Symbol.ONE, level)),
              List.of());
      for (long step = 0; step < steps; step++) {
        evaluator.addResidual(equation, Blend.of(level), implicit, level);
      }
      transfer.inverse(Blend.of(level)::into, mean, field);
    }
  }
}
