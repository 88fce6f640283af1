package spfc.engine;

import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import spfc.engine.field.Field;
import spfc.engine.field.Grid;
import spfc.engine.field.Strain;
import spfc.engine.format.FieldView;
import spfc.engine.problem.Precision;
import spfc.engine.problem.Problem;
import spfc.engine.problem.Thermodynamics;
import spfc.engine.rank.Collective;
import spfc.engine.rank.Part;
import spfc.engine.rank.Ranks;
import spfc.engine.solver.SolveException;
import spfc.engine.stepper.Arithmetic;
import spfc.engine.stepper.Course;
import spfc.engine.stepper.Evolution;
import spfc.engine.stepper.Integrator;
import spfc.engine.stepper.Overload;
import spfc.fft.team.Team;

/**
 * A problem being advanced through its stages. The result is the same to the bit for any number of
 * threads. Only {@link #stop} may be called from another thread.
 */
public final class Simulation implements AutoCloseable {
  private final Problem problem;
  final Evolution evolution;
  final Ranks ranks;
  private final List<Watch> watches = new ArrayList<>();
  private final PaceTuner tuner;
  private final AtomicBoolean stopping = new AtomicBoolean();

  /** Whether the observers have seen the current step. */
  private boolean observed;

  private boolean failed;
  private boolean overloaded;

  /** For each directory, the step of its last checkpoint that is known to be good. */
  final Map<Path, Long> checkpointSteps = new ConcurrentHashMap<>();

  Simulation(Problem problem, Evolution evolution, boolean observed) {
    this.problem = problem;
    this.evolution = evolution;
    this.observed = observed;
    ranks = evolution.ranks();
    Team team = evolution.team();
    tuner = new PaceTuner(team.workers(), team.active());
  }

  /**
   * Begins at time 0 from a copy of {@code initial}.
   *
   * @throws IllegalArgumentException if the field is on another grid or not finite, or too rough
   *     for the ghost start, or if the kernel is below −ε on the grid
   */
  public static Simulation start(Problem problem, Field initial, int threads) {
    return start(problem, Course.IN_TIME, initial, threads);
  }

  /**
   * For spfc's own use: begins a run in time or a relaxation, on the ranks that share {@code
   * initial}.
   */
  @SuppressWarnings("exports")
  public static Simulation start(Problem problem, Course course, Field initial, int threads) {
    Collective<Evolution, RuntimeException> start =
        own -> {
          Field part = own.get(Field.class);
          // The first rank's caller frees its own part.
          try (var _ = own.ranks().isFirst() ? null : part) {
            Problem ownProblem = own.get(Problem.class);
            return own.keep(
                Arithmetic.of(ownProblem.precision()).start(ownProblem, course, part, threads));
          }
        };
    try {
      return new Simulation(
          problem, initial.share().ranks().together(start, problem, initial), false);
    } catch (SolveException rough) {
      throw new IllegalArgumentException(rough.getMessage(), rough);
    }
  }

  /** The memory that a simulation takes, not counting the caller's fields. */
  public static long memoryBytes(Problem problem, int threads) {
    return Arithmetic.of(problem.precision())
        .memoryBytes(problem, Course.IN_TIME, threads, Part.WHOLE);
  }

  /**
   * Calls {@code observer} once for each time of {@code timetable}, as soon as a step reaches it.
   * Adaptive steps land on these times; fixed steps are not affected.
   */
  public void observe(Timetable timetable, Observer observer) {
    watches.add(new Watch.AtTimes(timetable, observer, observed ? time() : -1));
  }

  /** Calls {@code observer} at time 0 and after every step. */
  public void observeSteps(Observer observer) {
    watches.add(new Watch.EveryStep(observer));
  }

  /**
   * Steps until the end or a {@link #stop}, calling the observers in the order they were added. A
   * new simulation first shows them time 0; a restored one goes on after its checkpoint.
   *
   * @throws SimulationException if the state stops being finite or a solve does not converge; the
   *     simulation then still gives the last good step's field and energies, but cannot be run, and
   *     can be saved only after an {@link OverloadException}
   * @throws IOException if an observer does
   */
  public void run() throws IOException {
    checkNotFailed();
    if (overloaded) {
      throw new IllegalStateException("the specimen has given way; start anew under less stress");
    }
    if (!observed) {
      notifyObservers();
    }
    while (!isFinished() && !stopping.getAndSet(false)) {
      step();
      notifyObservers();
    }
  }

  private void step() {
    double landing = nextLanding();
    long passes = evolution.passes();
    long start = System.nanoTime();
    try {
      together(
          part -> {
            part.step(landing);
            return part;
          });
      // On several ranks a step takes as long as the slowest rank, which says nothing about this
      // rank's threads.
      if (ranks.isAlone()) {
        evolution
            .team()
            .activate(tuner.afterStep(System.nanoTime() - start, evolution.passes() - passes));
      }
    } catch (Overload overload) {
      overloaded = true;
      throw new OverloadException("after t = " + time() + ", " + overload.getMessage(), overload);
    } catch (SolveException failure) {
      failed = true;
      throw new SimulationException(
          "step " + (steps() + 1) + ", from t = " + time() + ", failed: " + failure.getMessage(),
          failure);
    }
  }

  private double nextLanding() {
    double landing = Double.POSITIVE_INFINITY;
    for (Watch watch : watches) {
      landing = Math.min(landing, watch.nextTime());
    }
    return landing;
  }

  void checkNotFailed() {
    if (failed) {
      throw new IllegalStateException("a step has failed; restore a checkpoint to go on");
    }
  }

  private void notifyObservers() throws IOException {
    observed = true;
    for (Watch watch : watches) {
      watch.catchUp(this);
    }
  }

  /** Makes {@link #run} return once the current step and its observers are done. */
  public void stop() {
    stopping.set(true);
  }

  /** Whether the last stage has ended. */
  public boolean isFinished() {
    return evolution.isFinished();
  }

  /** The problem being solved. */
  public Problem problem() {
    return problem;
  }

  /**
   * The number of threads that take the steps: of those asked for, as many as have proved fastest.
   */
  public int threads() {
    return tuner.settled();
  }

  /** The simulated time. */
  public double time() {
    return evolution.clock().time();
  }

  /** The grid in the box as it now is. */
  public Grid grid() {
    return evolution.grid();
  }

  /** The grid in the box of a time within the last step. */
  public Grid grid(double time) {
    return evolution.grid(timeBefore(time));
  }

  /** The strain of the box, from that of the problem. */
  public Strain strain() {
    return evolution.strain();
  }

  /** The size of the last step, or 0 before the first. */
  public double stepSize() {
    return evolution.clock().stepSize();
  }

  /** The steps taken since time 0. */
  public long steps() {
    return evolution.clock().steps();
  }

  /** The adaptive steps tried and rejected since time 0. */
  public long rejections() {
    return evolution.clock().rejections();
  }

  /** The residual evaluations since time 0, the measure of the solver's work. */
  public long evaluations() {
    return evolution.clock().evaluations();
  }

  /** The integral of the energy density. The first call after a step costs half an evaluation. */
  public double energy() {
    return together(Evolution::energy);
  }

  /** The integral of {@code (b/2)·ψ·ψ/m} for the velocity ψ; 0 without inertia. */
  public double kineticEnergy() {
    return together(Evolution::kineticEnergy);
  }

  /**
   * The energy plus the terms in the last step's change, and any kinetic energy. For {@code A ≥
   * C²/16} and without noise, inertia or a drive, no fixed step within a stage raises it.
   */
  public double modifiedEnergy() {
    return together(Evolution::modifiedEnergy);
  }

  /** The mean of the field. */
  public double mass() {
    return together(Evolution::mass);
  }

  /**
   * The energy density, the chemical potential and the stress, for the cost of a few evaluations.
   */
  public Thermodynamics thermodynamics() {
    return together(Evolution::thermodynamics);
  }

  /** Writes the current field to {@code target}, which must be on the current {@link #grid()}. */
  public void copyField(Field target) {
    evolution.copyField(0, target);
  }

  /**
   * Writes the field at a time within the last step, interpolated to second order or better. The
   * target must be on the {@link #grid(double)} of that time.
   */
  public void copyField(double time, Field target) {
    evolution.copyField(timeBefore(time), target);
  }

  /** How long before the newest level a time is. */
  private double timeBefore(double time) {
    checkNotFailed();
    double back = time() - time;
    double rounding = Integrator.ROUNDING * time();
    if (!(back >= -2 * rounding && back <= stepSize() + 2 * rounding)) {
      throw new IllegalArgumentException(
          "t = " + time + " is not within the step of " + stepSize() + " that ended at " + time());
    }
    return back <= rounding ? 0 : back;
  }

  /**
   * The field as {@link #copyField(double, Field)} gives it, in memory that the simulation does not
   * need between steps. The next step or call overwrites it.
   */
  public Field lendField(double time) {
    double back = time == time() ? 0 : timeBefore(time);
    Precision precision = problem.precision();
    return ranks.together(
        own -> {
          Evolution part = own.get(Evolution.class);
          Field field = own.keep(part.spareField(back));
          own.keep(FieldView.of(field, precision));
          part.copyField(back, field);
          return field;
        },
        evolution);
  }

  /** For spfc's own use: the object that takes the steps. */
  @SuppressWarnings("exports")
  public Evolution evolution() {
    return evolution;
  }

  /** A function that can be sent to the other ranks. */
  private interface OnEachPart<T> extends Function<Evolution, T>, Serializable {}

  /** Has every rank apply {@code work} to its part of the evolution. */
  private <T> T together(OnEachPart<T> work) {
    return ranks.together(own -> work.apply(own.get(Evolution.class)), evolution);
  }

  /** Frees the memory and the threads. */
  @Override
  public void close() {
    together(
        part -> {
          part.close();
          return part;
        });
  }
}
