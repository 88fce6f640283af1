package spfc.engine.stepper;

import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import spfc.engine.field.Component;
import spfc.engine.field.Field;
import spfc.engine.field.Grid;
import spfc.engine.model.Equation;
import spfc.engine.model.Symbol;
import spfc.engine.problem.Thermodynamics;
import spfc.engine.rank.Ranks;
import spfc.engine.rank.Share;
import spfc.engine.solver.Evaluator;
import spfc.engine.spectral.Blend;
import spfc.engine.spectral.Collocation;
import spfc.engine.spectral.FieldTransfer;
import spfc.engine.spectral.KernelStress;
import spfc.engine.spectral.Layout;
import spfc.engine.spectral.ModeTile;
import spfc.engine.spectral.Spectra;
import spfc.engine.spectral.Sums;
import spfc.fft.team.Team;

/**
 * A model on a grid: the buffers and passes that steps and relaxations share, and the measures of a
 * level. A <em>level</em> is the spectrum of a field less the mean that it was loaded with. On
 * ranks, every method but the accessors is collective.
 */
public final class Discretization implements AutoCloseable {
  /** The model under the conditions of the time that was last set. */
  Equation model;

  final Patterns patterns;
  final Evaluator evaluator;
  final Spectra spectra;
  private final Collocation collocation;
  private final FieldTransfer transfer;
  private final Share share;
  private final Sums quadratics;
  private final Sums inPotential;
  private final KernelStress kernelStress;
  private double mean;

  /** This rank's part, on at most {@code workers} threads. */
  Discretization(Equation model, Grid grid, int workers, Ranks ranks) {
    collocation = new Collocation(grid, model.operand(), Team.of(workers), ranks);
    try {
      if (model.needsTable()) {
        collocation.tabulate(model);
      }
      spectra = new Spectra(collocation);
      transfer = new FieldTransfer(collocation);
      share = FieldTransfer.share(grid, ranks);
      evaluator = new Evaluator(collocation, model.operand());
      quadratics = Sums.overModes(collocation, 1);
      kernelStress = new KernelStress(collocation);
      inPotential = Sums.overModes(collocation, 1);
      patterns = new Patterns(model, collocation, evaluator.nonlinearity(), this::transform);
      this.model = model.under(patterns.conditions(0, 0, model.flow().chemicalPotential()));
    } catch (RuntimeException | Error failure) {
      collocation.close();
      throw failure;
    }
  }

  /** The memory of one rank's discretisation, with room for so many more spectra. */
  static long memoryBytes(Equation model, Layout layout, int threads, int spectra) {
    return (model.needsTable() ? layout.spectrumBytes() / 2 : 0)
        + Collocation.memoryBytes(layout, model.operand(), layout.workers(threads))
        + Evaluator.memoryBytes(layout, model.operand())
        + Patterns.memoryBytes(model.flow(), layout)
        + spectra * layout.spectrumBytes();
  }

  /**
   * Returns what {@code construction} builds on this discretisation, which is closed if that fails.
   */
  <T> T closingOnFailure(Supplier<T> construction) {
    try {
      return construction.get();
    } catch (RuntimeException | Error failure) {
      close();
      throw failure;
    }
  }

  /** The passes and buffers. */
  public Collocation collocation() {
    return collocation;
  }

  /**
   * The mean of the field that was loaded. If that has moved since, the levels hold the difference.
   */
  public double mean() {
    return mean;
  }

  /** Sets {@link #mean}. */
  void setMean(double mean) {
    this.mean = mean;
  }

  /** Sets {@code level} and the mean from a field. */
  void load(Field field, MemorySegment level) {
    mean = transform(field, level);
  }

  /** Sets {@code level} from a field, and returns its mean. */
  private double transform(Field field, MemorySegment level) {
    FieldTransfer.check(field, collocation.grid());
    if (share.matches(field.share())) {
      return transfer.forward(field, level);
    }
    // A start field is shared out by the row tiles of doubles, and those of floats are twice as
    // high.
    Field moved = spareField(field.grid());
    field.share().exchangeInto(share, field.data(), moved.data());
    return transfer.forward(moved, level);
  }

  /** Writes the field of a blend of levels. */
  public void copy(Blend level, Field target) {
    transfer.inverse(level::into, mean, target);
  }

  /** A field that borrows the memory of the solver's {@code Dφ}, which the next step overwrites. */
  Field spareField(Grid box) {
    return Field.over(box, share, evaluator.nonlinearity().block());
  }

  /** The mean of a level's field. */
  public double mass(MemorySegment level) {
    return mean + collocation.gatherMean(level);
  }

  /**
   * A level's energy, term by term as {@link Equation} splits it. {@code task} is further work on
   * each tile of modes.
   */
  Energy energy(MemorySegment level, Consumer<ModeTile> task) {
    Symbol kernel = model.kernel();
    Optional<MemorySegment> potential = patterns.refresh();
    double v = model.energy().quartic();
    evaluator.beginMeasuring(
        level,
        mean - model.shift(),
        tile -> {
          Spectra.forms(tile, kernel, Symbol.ZERO, Symbol.ONE, quadratics);
          if (potential.isPresent()) {
            Spectra.product(tile, Symbol.ONE, Symbol.ONE, potential.get(), inPotential);
          }
          task.accept(tile);
        });
    double density =
        v * evaluator.nonlinearity().energyDensity()
            + quadratics.gatherTotal(0) / 2
            + (potential.isPresent() ? inPotential.gatherTotal(0) : 0)
            + model.linearTerm(mean) * collocation.gatherMean(level)
            + model.constantTerm(mean);
    return new Energy(
        collocation.grid().volume() * density, evaluator.nonlinearity().meanDerivative());
  }

  /** The mean of μ and the stress, for a level whose energy is known. */
  public Thermodynamics thermodynamics(MemorySegment level, double energy) {
    measureNonlinearity(level);
    double[] stress = stressAtLastFlux(level);
    int dimension = collocation.grid().dimension();
    var rows = new Double[dimension][dimension];
    for (int index = 0; index < stress.length; index++) {
      Component component = Component.of(dimension).get(index);
      rows[component.row()][component.column()] = stress[index];
      rows[component.column()][component.row()] = stress[index];
    }
    double mass = mass(level);
    return new Thermodynamics(
        energy / collocation.grid().volume(),
        mass,
        model.linearTerm(mass)
            + model.conditions().chemicalPotential()
            + model.energy().quartic() * evaluator.nonlinearity().mean(),
        Stream.of(rows).map(List::of).toList());
  }

  /** A level's stress, in the order of the components. */
  double[] stress(MemorySegment level) {
    if (!model.operand().seesMean()) {
      measureNonlinearity(level);
    }
    return stressAtLastFlux(level);
  }

  /** A level's stress, with the quartic term's share as the nonlinearity last summed it. */
  double[] stressAtLastFlux(MemorySegment level) {
    double[] stress = kernelStress.gather(level, model.kernel());
    for (int index = 0; index < stress.length; index++) {
      stress[index] += model.energy().quartic() * evaluator.nonlinearity().stress(index);
    }
    return stress;
  }

  private void measureNonlinearity(MemorySegment level) {
    patterns.refresh();
    evaluator.beginMeasuring(level, mean - model.shift(), _ -> {});
    evaluator.nonlinearity().measure();
  }

  @Override
  public void close() {
    collocation.close();
  }
}
