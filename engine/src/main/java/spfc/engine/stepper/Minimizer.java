package spfc.engine.stepper;

import static spfc.fft.simd.Simd.LANES;
import static spfc.fft.simd.Simd.SINGLE;

import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.stream.IntStream;
import spfc.engine.field.Component;
import spfc.engine.field.Field;
import spfc.engine.field.Grid;
import spfc.engine.model.Equation;
import spfc.engine.model.Symbol;
import spfc.engine.problem.Thermodynamics;
import spfc.engine.rank.Ranks;
import spfc.engine.solver.ConjugateDescent;
import spfc.engine.solver.NonlinearTerm;
import spfc.engine.solver.StepEquation;
import spfc.engine.spectral.Blend;
import spfc.engine.spectral.Layout;
import spfc.engine.stepper.Relaxing.Next;
import spfc.fft.team.Cancellation;

/**
 * A field on its way down to a minimum of the energy. It solves {@code μ = 0}, or for conserved
 * flow {@code μ = constant} at the same mean. A step is one line search, or one strain of the box.
 */
public final class Minimizer extends SpectralEvolution implements Relaxing {

  /**
   * Searches update {@code Dφ} instead of transforming it afresh. In floats that drifts, so it is
   * renewed this often.
   */
  private static final int SEARCHES_PER_RENEWAL = 32;

  /** Added to the concavity, to keep the preconditioner positive in a melt. */
  private static final double LEAST_STIFFNESS = 1e-3;

  private final ConjugateDescent descent;
  private Approach approach;
  private double firstSize;
  private long steps;
  private long evaluations;

  /** Whether the nonlinearity's arrays hold {@code Dφ} of the iterate. */
  private boolean hasPoints = true;

  private Minimizer(Discretization space, Course.ToMinimum goal) {
    super(space);
    Equation model = space.model;
    if (model.letsTheMeanRunAway()) {
      throw new IllegalArgumentException(
          "with non-conserved flow the mean of spfc needs L(0) above 0, or it runs away; lower epsilon");
    }
    if (space.patterns.speed() > 0) {
      throw new IllegalArgumentException(
          "a relaxation has no time for a pattern to move in; remove its velocity");
    }
    var term =
        NonlinearTerm.of(model, space.mean()).withConcavity(model.concavity() + LEAST_STIFFNESS);
    descent =
        new ConjugateDescent(
            space.collocation(),
            space.evaluator,
            new StepEquation(
                model.kernel(),
                model.flow().isConserved() ? term.atFixedMean() : term,
                List.of(),
                space.patterns.terms(Symbol.constant(-1))));
    approach = new Approach(goal, space.model);
  }

  /** Begins from a copy of {@code field}, which takes one evaluation. */
  public static Minimizer start(Equation model, Field field, int threads, Course.ToMinimum goal) {
    Discretization space = space(model, field.grid(), threads, field.share().ranks());
    return space.closingOnFailure(
        () -> {
          space.load(field, space.evaluator.spare());
          var minimizer = new Minimizer(space, goal);
          minimizer.descent.restart();
          minimizer.firstSize = minimizer.descent.size();
          minimizer.evaluations = goal.earlierEvaluations() + 1;
          minimizer.aimAt(goal);
          return minimizer;
        });
  }

  /** Goes on from a checkpoint, whose box takes the place of that of {@code grid}. */
  static Minimizer restore(
      Equation model, Grid grid, Entries entries, int threads, Ranks ranks, Course.ToMinimum goal) {
    Discretization space = space(model, savedBox(grid, entries), threads, ranks);
    return space.closingOnFailure(
        () -> {
          space.setMean(entries.number("mean"));
          var minimizer = new Minimizer(space, goal);
          minimizer.firstSize = entries.number("first_size");
          minimizer.steps = entries.count("steps", Long.MAX_VALUE);
          minimizer.evaluations = entries.count("evaluations", Long.MAX_VALUE);
          minimizer.hasPoints =
              entries.count("point_lanes", Integer.MAX_VALUE) == LANES
                  && entries.precision() == PRECISION;
          minimizer.descent.resume(
              entries.numbers(MARK, length -> length == ConjugateDescent.MEMORY),
              minimizer.hasPoints);
          // Under another goal or precision, the approach begins anew with a search.
          if (entries.precision() == PRECISION) {
            minimizer.approach.restore(entries);
          }
          return minimizer;
        });
  }

  private static Discretization space(Equation model, Grid grid, int threads, Ranks ranks) {
    return new Discretization(model, grid, new Layout(grid, ranks.part()).workers(threads), ranks);
  }

  /** The sides, which any tilts follow. */
  private static Grid savedBox(Grid grid, Entries entries) {
    List<Component> all = Component.of(grid.dimension());
    double[] cell = entries.numbers("box", size -> size == grid.dimension() || size == all.size());
    return grid.withCell(part -> all.indexOf(part) < cell.length ? cell[all.indexOf(part)] : 0);
  }

  /** The memory that one rank takes. */
  public static long memoryBytes(Equation model, Layout layout, int threads) {
    return Discretization.memoryBytes(model, layout, threads, ConjugateDescent.SPECTRA);
  }

  @Override
  public void save(Entries entries) {
    entries
        .putNumbers(MARK, descent.memory())
        .putNumbers(
            "box",
            Component.of(grid().dimension()).stream()
                .filter(component -> grid().isTilted() || !component.isShear())
                .mapToDouble(grid()::cell)
                .toArray())
        .put("first_size", firstSize)
        .put("steps", steps)
        .put("evaluations", evaluations)
        .put("point_lanes", hasPoints ? LANES : 0);
    approach.save(entries);
    super.save(entries);
  }

  @Override
  public void aimAt(Course.ToMinimum goal) {
    approach = new Approach(goal, space.model);
    approach.review(this, 0);
  }

  @Override
  public Next next() {
    return approach.next();
  }

  @Override
  public boolean isFinished() {
    return next() != Next.SEARCH && next() != Next.STRETCH;
  }

  /** Takes one step. It changes the field in place, so it cannot be cancelled halfway. */
  @Override
  public void step(double landing) {
    Cancellation.never(
        () -> {
          double gain = 0;
          if (next() == Next.STRETCH) {
            space.collocation().setBox(approach.strained(grid()));
            descent.restart();
          } else {
            if (SINGLE && steps % SEARCHES_PER_RENEWAL == 0) {
              descent.resume(descent.memory(), false);
            }
            gain = descent.search();
          }
          hasPoints = true;
          evaluations++;
          approach.review(this, gain);
          return ++steps;
        });
  }

  @Override
  public boolean isTooCoarse() {
    return IntStream.range(0, grid().dimension())
        .anyMatch(edge -> space.model.isTooCoarse(grid(), edge));
  }

  @Override
  public double residual() {
    return descent.residual();
  }

  /** The rms of {@code φ − mean}, or of the start field's if that was larger. */
  double size() {
    return Math.max(firstSize, descent.size());
  }

  /** The size of the constants beside the pattern, whose round-off the residual inherits. */
  double background() {
    return Math.abs(space.mean())
        + firstSize
        + Math.abs(space.model.shift())
        + Math.abs(space.model.linearTerm(0))
        + space.patterns.force(Math.abs(space.mean()));
  }

  /** The thermodynamics, counted as an evaluation. */
  Thermodynamics measureStress() {
    evaluations++;
    return thermodynamics();
  }

  @Override
  public Clock clock() {
    return new Clock(steps, 0, 0, evaluations, 0);
  }

  @Override
  List<MemorySegment> spectra() {
    return descent.spectra();
  }

  @Override
  List<MemorySegment> pointArrays() {
    return hasPoints ? space.evaluator.nonlinearity().arrays() : List.of();
  }

  @Override
  Blend levelBefore(double back) {
    return Blend.of(space.evaluator.spare());
  }

  @Override
  public Field spareField(double back) {
    hasPoints = false;
    descent.resume(descent.memory(), false);
    return super.spareField(back);
  }

  @Override
  public double energy() {
    return space.energy(space.evaluator.spare(), _ -> {}).total();
  }

  @Override
  public double modifiedEnergy() {
    return energy();
  }
}
