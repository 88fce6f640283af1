package spfc.cli.config;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import spfc.cli.support.InputException;
import spfc.cli.support.Units;
import spfc.engine.problem.Flow;
import spfc.engine.problem.Problem;
import spfc.engine.stepper.Course;

/**
 * All that a run is asked to do, checked and with every default filled in.
 *
 * @param name the preset's name, or the file's without its extension
 * @param gridPlace where {@code grid.points} was set, for a check that depends on the machine
 * @param startFindings what the start field's file holds, if it has been read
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
    StartFile.Findings startFindings,
    Optional<RelaxationGoal> relaxation) {
  /** What is allowed but may not be what the user meant, a sentence each. */
  public List<String> warnings() {
    return Stream.concat(startFindings.notes().stream(), Warnings.of(this).stream()).toList();
  }

  /**
   * How the field advances.
   *
   * @param earlierEvaluations for a relaxation, the work that led to its start field
   */
  public Course course(long earlierEvaluations) {
    int axes = problem.grid().dimension();
    return relaxation
        .<Course>map(
            goal ->
                new Course.ToMinimum(
                    goal.box() ? axes : 0, false, goal.tolerance(), earlierEvaluations))
        .orElse(Course.IN_TIME);
  }

  /** This configuration as that of a relaxation. */
  public Configuration relaxing(RelaxationGoal goal) {
    return new Configuration(
        name,
        problem,
        initial,
        output,
        checkpoint,
        analysis,
        gridPlace,
        startFindings,
        Optional.of(goal));
  }

  /**
   * The same run, going on to a later time.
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

  /** This run with another seed for its thermal noise than that of its start field. */
  public Configuration withNoiseSeed(long seed) {
    Flow flow = problem.flow();
    return with(problem.toBuilder().flow(flow.withNoise(flow.temperature(), seed)).build());
  }

  /** The same run from another start. */
  public Configuration with(Initial other) {
    return new Configuration(
        name, problem, other, output, checkpoint, analysis, gridPlace, startFindings, relaxation);
  }

  Configuration with(Problem other) {
    return new Configuration(
        name, other, initial, output, checkpoint, analysis, gridPlace, startFindings, relaxation);
  }

  Configuration with(StartFile.Findings findings) {
    return new Configuration(
        name, problem, initial, output, checkpoint, analysis, gridPlace, findings, relaxation);
  }
}
