package spfc.engine.stepper;

import static spfc.fft.simd.Simd.SINGLE;

import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.LongToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import spfc.engine.field.Grid;
import spfc.engine.field.Strain;
import spfc.engine.problem.Problem;
import spfc.engine.problem.Stage;
import spfc.engine.problem.Start;
import spfc.engine.solver.SolveException;
import spfc.engine.spectral.Blend;
import spfc.fft.team.Cancellation;

/** Takes a stepper through a problem's stages, and keeps the clock. */
public final class Integrator extends SpectralEvolution {
  /** Times closer than this, relative to their size, differ by rounding alone and count as one. */
  public static final double ROUNDING = 1e-13;

  private final Problem problem;
  private final List<Stage> stages;
  private final Start start;
  private final Stepper stepper;
  private final Deformation box;
  private final FixedSteps fixed;
  private final AdaptiveSteps adaptive;
  private final long earlierEvaluations;
  private int stage;
  private long stageSteps;
  private long steps;
  private double time;
  private double stepSize;
  private @Nullable Energy energy;
  private double changeEnergy = Double.NaN;
  private @Nullable IntegratorState beforeAbandonedStep;

  private Integrator(Problem problem, Stepper stepper, IntegratorState state, Entries entries) {
    super(stepper.space());
    this.stepper = stepper;
    this.problem = problem;
    stages = problem.stages();
    start = problem.start();
    stepper.enter(state.stage(), state.time());
    box = new Deformation(stepper, problem, state.stage(), entries);
    fixed = new FixedSteps(stepper, box, problem, state.guessDegree());
    adaptive = new AdaptiveSteps(stepper, box, problem, state);
    earlierEvaluations = state.evaluations();
    stage = state.stage();
    stageSteps = state.stageSteps();
    steps = state.steps();
    time = state.time();
    stepSize = state.stepSize();
  }

  /**
   * Begins at time 0 with the level that the stepper has loaded.
   *
   * @throws SolveException if the ghost start is refused
   */
  public static Integrator start(Problem problem, Stepper stepper) {
    var integrator = new Integrator(problem, stepper, IntegratorState.START, new Entries());
    integrator.beginStage();
    return integrator;
  }

  /** Goes on from a checkpoint's entries. The caller fills the levels. */
  static Integrator restore(Problem problem, Stepper stepper, Entries entries) {
    stepper.space().setMean(entries.number("mean"));
    stepper
        .history()
        .reset(
            LongStream.range(0, entries.count("levels", History.LEVELS) - 1)
                .mapToObj(age -> entries.number("interval_" + age))
                .toList());
    return new Integrator(problem, stepper, IntegratorState.read(entries), entries);
  }

  @Override
  public void save(Entries entries) {
    state().save(entries);
    box.save(entries);
    List<Double> intervals = stepper.history().intervals();
    super.save(entries);
    for (int age = 0; age < intervals.size(); age++) {
      entries.put("interval_" + age, intervals.get(age));
    }
  }

  @Override
  List<MemorySegment> spectra() {
    return IntStream.range(0, stepper.history().depth())
        .mapToObj(stepper.history()::level)
        .toList();
  }

  @Override
  List<MemorySegment> velocities() {
    return stepper.inertia().velocities();
  }

  @Override
  Blend levelBefore(double back) {
    return stepper.levelBefore(back);
  }

  @Override
  public Grid grid(double back) {
    return box.boxBefore(time, back);
  }

  @Override
  public Strain strain() {
    return box.strain();
  }

  @Override
  public boolean isFrozenByRoundOff() {
    // Adaptive steps that are short will grow, unless their stage holds them back.
    return SINGLE
        && stepSize > 0
        && !(stages.get(stage) instanceof Stage.Adaptive adaptive && stepSize < adaptive.maxDt())
        && stepper.isFrozenByRoundOff(stepSize, stages.get(stage).until() - time, measured());
  }

  @Override
  public void step(double landing) {
    IntegratorState before = state();
    History levels = stepper.history().copy();
    Deformation.State boxBefore = box.state();
    // The ghost level overwrites a level that a checkpoint of the last step would need, so this
    // step cannot be cancelled.
    boolean overwrites = isStageOver() && start == Start.GHOST;
    try {
      var _ = overwrites ? Cancellation.never(() -> advance(landing)) : advance(landing);
    } catch (CancellationException | Overload abandoned) {
      beforeAbandonedStep = before;
      stepper.history().reset(overwrites ? List.of() : levels.intervals());
      stepper.enter(before.stage(), before.time());
      box.restore(boxBefore);
      throw abandoned;
    } catch (SolveException failure) {
      stepper.enter(before.stage(), before.time());
      box.restore(boxBefore);
      throw failure;
    }
  }

  /** Takes one step, beginning a new stage if need be, and returns the number of the step. */
  private long advance(double landing) {
    if (isStageOver()) {
      // A new stage drops the older levels, so the modified energy is computed now, in case the
      // next step fails.
      modifiedEnergy();
      stage++;
      stageSteps = 0;
      stepper.enter(stage, time);
    }
    // The first stage is ready from the start, but its box may not jump before time 0 is observed.
    if (stageSteps == 0 && (stage > 0 || box.holdsStress())) {
      box.begin(problem, stage, steps);
      beginStage();
    }
    switch (stages.get(stage)) {
      case Stage.Fixed rule -> {
        double dt = rule.stepSize(stageStart());
        // The time is a product and not a running sum, whose rounding would move the end of a
        // stage.
        LongToDoubleFunction timeAfter =
            count -> count >= rule.steps(stageStart()) ? rule.until() : stageStart() + count * dt;
        fixed.step(stageSteps, steps, timeAfter, dt);
        stepSize = dt;
        time = timeAfter.applyAsDouble(++stageSteps);
        energy = null;
      }
      case Stage.Adaptive rule -> {
        double target = landing < rule.until() * (1 - ROUNDING) ? landing : rule.until();
        stepSize = adaptive.step(rule, steps, time, target, losesEnergy() ? measured() : null);
        stageSteps++;
        time = stepSize == target - time ? target : time + stepSize;
        energy = adaptive.energy();
      }
    }
    changeEnergy = Double.NaN;
    return ++steps;
  }

  /**
   * Whether the energy must fall: nothing drives the stage, and there is no kinetic energy to draw
   * on.
   */
  private boolean losesEnergy() {
    return !box.isMoving()
        && stepper.ramps().rate() == 0
        && space.patterns.speed() == 0
        && !stepper.inertia().isPresent();
  }

  private void beginStage() {
    stepper.history().reset(List.of());
    switch (stages.get(stage)) {
      case Stage.Fixed rule -> fixed.begin(time, rule.stepSize(stageStart()));
      case Stage.Adaptive _ -> adaptive.begin();
    }
  }

  private double stageStart() {
    return problem.startOf(stage);
  }

  private boolean isStageOver() {
    return switch (stages.get(stage)) {
      case Stage.Fixed rule -> stageSteps >= rule.steps(stageStart());
      case Stage.Adaptive rule -> time >= rule.until();
    };
  }

  @Override
  public boolean isFinished() {
    return stage == stages.size() - 1 && isStageOver();
  }

  @Override
  public Clock clock() {
    IntegratorState state = state();
    return new Clock(
        state.steps(), state.time(), state.stepSize(), state.evaluations(), state.rejections());
  }

  /** The clock, the counters and the controllers' memory. */
  public IntegratorState state() {
    if (beforeAbandonedStep != null) {
      return beforeAbandonedStep;
    }
    return new IntegratorState(
        stage,
        stageSteps,
        steps,
        time,
        stepSize,
        earlierEvaluations + stepper.descent().evaluations(),
        adaptive.rejections(),
        fixed.degree(),
        adaptive.proposal(),
        adaptive.lastError(),
        adaptive.scheme(),
        adaptive.growth());
  }

  @Override
  public double energy() {
    return measured().total();
  }

  private Energy measured() {
    if (energy == null) {
      energy = space.energy(stepper.history().level(0), _ -> {});
    }
    return energy;
  }

  @Override
  public double kineticEnergy() {
    return stepper.inertia().kineticEnergy(space.spectra, space.model.mobility());
  }

  @Override
  public double modifiedEnergy() {
    if (Double.isNaN(changeEnergy)) {
      changeEnergy = stepper.changeEnergy() + kineticEnergy();
    }
    return energy() + changeEnergy;
  }
}
