package spfc.engine.stepper;

import java.util.List;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import spfc.engine.field.Field;
import spfc.engine.problem.Method;
import spfc.engine.problem.Problem;
import spfc.engine.problem.Stage;
import spfc.engine.problem.Start;
import spfc.engine.rank.Part;
import spfc.engine.rank.Ranks;
import spfc.engine.spectral.Layout;
import spfc.fft.team.Cancellation;

/** Takes a stepper through a problem's stages, and keeps the clock. */
public final class Integrator {
  /** Times closer than this, relative to their size, differ by rounding alone and count as one. */
  public static final double ROUNDING = 1e-13;

  private final List<Stage> stages;
  private final Start start;
  private final Stepper stepper;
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
  private @Nullable IntegratorState beforeCancelledStep;

  /** Goes on from {@code state}, whose levels the stepper holds. */
  public Integrator(Problem problem, Stepper stepper, IntegratorState state) {
    this.stepper = stepper;
    stages = problem.stages();
    start = problem.start();
    fixed = new FixedSteps(stepper, problem, state.guessDegree());
    adaptive = new AdaptiveSteps(stepper, problem, state);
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
    var integrator = new Integrator(problem, stepper, IntegratorState.START);
    integrator.beginStage();
    return integrator;
  }

  /** The same on a new stepper, for the ranks that share {@code initial}. */
  public static Integrator start(Problem problem, Field initial, int threads) {
    Ranks ranks = initial.share().ranks();
    var stepper =
        new Stepper(problem, new Layout(problem.grid(), ranks.part()).workers(threads), ranks);
    try {
      stepper.load(initial);
      return start(problem, stepper);
    } catch (RuntimeException failure) {
      stepper.close();
      throw failure;
    }
  }

  /** The stepper, which whoever is done with this closes. */
  public Stepper stepper() {
    return stepper;
  }

  /** The memory of one rank's stepper for a problem. */
  public static long memoryBytes(Problem problem, int threads, Part part) {
    boolean adapts = problem.stages().stream().anyMatch(Stage.Adaptive.class::isInstance);
    // The tests of an adaptive stage's stability use conjugate directions, whatever its solves do.
    Method method = adapts ? Method.NCG : problem.method().orElse(FixedSteps.DEFAULT_METHOD);
    return Stepper.memoryBytes(problem, method, threads, part);
  }

  /**
   * Takes one step. An adaptive one does not pass {@code landing}, and meets it exactly.
   *
   * @throws SolveException if it cannot, which leaves the newest level, its time and its energies,
   *     but no state to go on from
   * @throws CancellationException if it is abandoned, which leaves the last step fit for a
   *     checkpoint
   */
  public void step(double landing) {
    if (isStageOver() && start == Start.GHOST) {
      // The ghost level takes the place of one that a checkpoint of the last step would need.
      Cancellation.never(() -> advance(landing));
      return;
    }
    IntegratorState before = state();
    History levels = stepper.history().copy();
    try {
      advance(landing);
    } catch (CancellationException cancelled) {
      beforeCancelledStep = before;
      stepper.history().reset(levels.intervals());
      throw cancelled;
    }
  }

  /** Returns the number of the step. */
  private long advance(double landing) {
    if (isStageOver()) {
      // The new stage forgets the last step, whose energies must outlast a failure.
      modifiedEnergy();
      stage++;
      stageSteps = 0;
      beginStage();
    }
    switch (stages.get(stage)) {
      case Stage.Fixed rule -> {
        double dt = rule.stepSize(stageStart());
        fixed.step(stageSteps, steps, time, dt);
        stepSize = dt;
        stageSteps++;
        // Never a running sum, whose rounding would move the end of a stage.
        time = isStageOver() ? rule.until() : stageStart() + stageSteps * dt;
        energy = null;
      }
      case Stage.Adaptive rule -> {
        double target = landing < rule.until() * (1 - ROUNDING) ? landing : rule.until();
        stepSize = adaptive.step(rule, time, target - time, measured());
        stageSteps++;
        time = stepSize == target - time ? target : time + stepSize;
        energy = adaptive.energy();
      }
    }
    changeEnergy = Double.NaN;
    return ++steps;
  }

  private void beginStage() {
    stepper.history().reset(List.of());
    switch (stages.get(stage)) {
      case Stage.Fixed rule -> fixed.begin(time, rule.stepSize(stageStart()));
      case Stage.Adaptive _ -> adaptive.begin();
    }
  }

  private double stageStart() {
    return stage == 0 ? 0 : stages.get(stage - 1).until();
  }

  private boolean isStageOver() {
    return switch (stages.get(stage)) {
      case Stage.Fixed rule -> stageSteps >= rule.steps(stageStart());
      case Stage.Adaptive rule -> time >= rule.until();
    };
  }

  /** Whether the last stage is over. */
  public boolean isFinished() {
    return stage == stages.size() - 1 && isStageOver();
  }

  /** The time of the newest level. */
  public double time() {
    return time;
  }

  /** The clock, the counters and the controllers' memory. */
  public IntegratorState state() {
    if (beforeCancelledStep != null) {
      return beforeCancelledStep;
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

  /** The energy of the newest level. */
  public double energy() {
    return measured().total();
  }

  private Energy measured() {
    if (energy == null) {
      energy = stepper.energy(stepper.history().level(0));
    }
    return energy;
  }

  /** The energy that constant steps never raise when {@code A ≥ C²/16}. */
  public double modifiedEnergy() {
    if (Double.isNaN(changeEnergy)) {
      changeEnergy = stepper.changeEnergy();
    }
    return energy() + changeEnergy;
  }
}
