package spfc.cli.config;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import spfc.cli.support.InputException;
import spfc.cli.support.Units;
import spfc.engine.field.Grid;
import spfc.engine.problem.AdaptiveScheme;
import spfc.engine.problem.Flow;
import spfc.engine.problem.Precision;
import spfc.engine.problem.Problem;
import spfc.engine.stepper.Course;
import spfc.engine.stepper.FixedSteps;
import spfc.engine.stepper.Relaxing;

/**
 * All that a run is asked to do, checked and with every default filled in.
 *
 * @param name the preset's name, or the file's without its extension
 * @param gridPlace where {@code grid.points} was set, for a check that depends on the machine
 * @param relaxation its goal, if this is a relaxation and not a run in time
 */
public record Configuration(
    String name,
    Problem problem,
    Initial initial,
    Output output,
    CheckpointSchedule checkpoint,
    AnalysisSchedule analysis,
    String gridPlace,
    Optional<RelaxationGoal> relaxation) {
  /** What is allowed but may not be what the user meant, a sentence each. */
  public List<String> warnings() {
    Stream<String> notes = initial.start().stream().flatMap(start -> start.notes(problem.grid()));
    return Stream.of(notes, PatternTables.warnings(this).stream(), Warnings.of(this).stream())
        .flatMap(each -> each)
        .toList();
  }

  /**
   * How the field advances: in time, or downhill to a minimum.
   *
   * @param earlierEvaluations for a relaxation, the work that led to its start field
   */
  public Course course(long earlierEvaluations) {
    int axes = problem.grid().dimension();
    return relaxation
        .<Course>map(
            goal ->
                new Course.ToMinimum(
                    goal.freeStrains(axes), false, goal.tolerance(), earlierEvaluations))
        .orElse(Course.IN_TIME);
  }

  /** This configuration as a relaxation towards {@code goal}, in place of a run in time. */
  public Configuration relaxing(RelaxationGoal goal) {
    problem
        .flow()
        .patterns()
        .forEach(
            (key, pattern) -> {
              if (pattern.moves()) {
                throw new InputException(
                    "a relaxation has no time for a pattern to move in; add --set model.%s.velocity= to keep it where it starts"
                        .formatted(key));
              }
            });
    double least = Relaxing.leastTolerance(problem.precision());
    if (problem.precision() == Precision.SINGLE && goal.tolerance() < least) {
      throw new InputException(
          "a relaxation in single precision cannot reach a tolerance of %s, and the least that it can is %s; raise solver.tolerance, or use double precision"
              .formatted(Units.number(goal.tolerance()), Units.number(least)));
    }
    return new Configuration(
        name, problem, initial, output, checkpoint, analysis, gridPlace, Optional.of(goal));
  }

  /**
   * This run, extended to a later end time.
   *
   * @throws InputException unless {@code until} is past the end, and within the limits on steps and
   *     output times
   */
  public Configuration extendedTo(double until) {
    try {
      Problem extended = problem.extendedTo(until);
      output.schedule().requireWithinLimit(until);
      analysis.schedule().requireWithinLimit(until);
      Output.requireSeriesWithinLimit(output.seriesEvery(), until);
      return with(extended);
    } catch (IllegalArgumentException e) {
      throw new InputException(
          "cannot extend the run to " + Units.number(until) + ": " + e.getMessage(), e);
    }
  }

  /** This run with its own seed for the thermal noise. The start field keeps its seed. */
  public Configuration withNoiseSeed(long seed) {
    Flow flow = problem.flow();
    return with(flow.withNoise(flow.temperature(), seed));
  }

  Configuration with(Flow flow) {
    return with(problem.toBuilder().flow(flow).build());
  }

  /** This run in another box, such as the one that a relaxation has reached. */
  public Configuration withGrid(Grid grid) {
    return with(ProblemTables.copy(problem, grid, problem.method(), problem.tolerance()));
  }

  /** The tolerance that this configuration asks of a relaxation. */
  double relaxationTolerance() {
    return problem.tolerance().orElse(problem.precision() == Precision.DOUBLE ? 1e-8 : 1e-5);
  }

  /**
   * This run in a precision and with a solver tolerance. A relaxation's goal follows them.
   *
   * @throws InputException if single precision cannot reach one of its tolerances
   */
  public Configuration withSolver(Precision precision, OptionalDouble tolerance) {
    try {
      var builder =
          ProblemTables.copy(problem, problem.grid(), problem.method(), OptionalDouble.empty())
              .toBuilder()
              .precision(precision);
      tolerance.ifPresent(builder::tolerance);
      Configuration changed = with(builder.build());
      return relaxation
          .map(
              goal ->
                  changed.relaxing(
                      new RelaxationGoal(
                          goal.box(),
                          changed.relaxationTolerance(),
                          goal.maxEvaluations(),
                          goal.shear())))
          .orElse(changed);
    } catch (IllegalArgumentException e) {
      throw new InputException(String.valueOf(e.getMessage()), e);
    }
  }

  /** This run without the solver keys that only repeat the defaults of fixed steps. */
  public Configuration withoutFixedStepDefaults() {
    boolean usual =
        problem.tolerance().equals(OptionalDouble.of(Precision.DOUBLE.defaultTolerance()));
    return with(
        ProblemTables.copy(
            problem,
            problem.grid(),
            problem.method().filter(method -> method != FixedSteps.DEFAULT_METHOD),
            usual ? OptionalDouble.empty() : problem.tolerance()));
  }

  /** This run with the adaptive scheme of {@code other}, unless it names a scheme of its own. */
  public Configuration withAdaptiveSchemeOf(Configuration other) {
    AdaptiveScheme scheme = ProblemTables.adaptiveScheme(other.problem);
    return problem.adaptiveScheme().isPresent() || scheme == ProblemTables.adaptiveScheme(problem)
        ? this
        : withAdaptiveScheme(scheme);
  }

  Configuration withAdaptiveScheme(AdaptiveScheme scheme) {
    return with(problem.toBuilder().adaptiveScheme(scheme).build());
  }

  /** This run from another start field. */
  public Configuration with(Initial other) {
    return new Configuration(
        name, problem, other, output, checkpoint, analysis, gridPlace, relaxation);
  }

  private Configuration with(Problem other) {
    return new Configuration(
        name, other, initial, output, checkpoint, analysis, gridPlace, relaxation);
  }
}
