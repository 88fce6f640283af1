package spfc.engine.stepper;

import java.lang.foreign.MemorySegment;
import java.util.function.Consumer;
import spfc.engine.model.Equation;
import spfc.engine.solver.Evaluator;
import spfc.engine.spectral.Blend;
import spfc.engine.spectral.Collocation;
import spfc.engine.spectral.ModeTile;
import spfc.engine.spectral.Spectra;
import spfc.engine.spectral.Sums;
import spfc.engine.spectral.Symbol;

/** Measures the energy of a level, term by term as {@link Equation} splits it. */
final class EnergyMeter {
  private final Equation model;
  private final Collocation collocation;
  private final Evaluator evaluator;
  private final Sums quadratics;
  private final double volume;

  EnergyMeter(Equation model, Collocation collocation, Evaluator evaluator) {
    this.model = model;
    this.collocation = collocation;
    this.evaluator = evaluator;
    quadratics = Sums.overModes(collocation, 1);
    volume = collocation.layout().grid().volume();
  }

  /** Of {@code mean + level}; {@code task} is further work on each tile of modes. */
  Energy measure(MemorySegment level, double mean, Consumer<ModeTile> task) {
    Symbol kernel = model.kernel();
    double v = model.energy().quartic();
    double quartic =
        evaluator.quarticEnergyDensity(
            level,
            mean - model.shift(),
            tile -> {
              task.accept(tile);
              Blend.of(level).into(tile);
              Spectra.forms(tile, kernel, Symbol.ZERO, Symbol.ONE, quadratics);
            });
    double density =
        v * quartic
            + quadratics.total(0) / 2
            + model.linearTerm(mean) * collocation.mean(level)
            + model.constantTerm(mean);
    return new Energy(volume * density, evaluator.meanDerivative().times(v));
  }
}
