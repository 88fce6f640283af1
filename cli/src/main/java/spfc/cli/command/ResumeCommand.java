package spfc.cli.command;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import spfc.cli.config.Configuration;
import spfc.cli.config.RelaxationGoal;
import spfc.cli.directory.RunDirectory;
import spfc.cli.run.Runs;
import spfc.cli.support.InputException;
import spfc.cli.support.Names;
import spfc.cli.sweep.Sweep;
import spfc.engine.problem.Precision;

/** {@code spfc resume}. */
@Command(name = "resume", description = "Continues a run from its newest good checkpoint.")
@SuppressWarnings("NullAway.Init") // Picocli sets the fields.
public final class ResumeCommand implements Callable<Integer> {

  @Parameters(paramLabel = "DIR", description = "The run directory.")
  private Path directory;

  @Option(
      names = "--until",
      paramLabel = "T",
      description = "Extends the last stage to this time, also of a finished run.")
  private @Nullable Double until;

  @Option(
      names = "--max-evaluations",
      paramLabel = "N",
      description =
          "For a relaxation: gives up after this many more. The default is its last limit.")
  private @Nullable Long maxEvaluations;

  @Option(
      names = "--precision",
      paramLabel = "single|double",
      description = "Goes on in this precision, and notes it in config.toml.")
  private @Nullable String precision;

  @Mixin private RunnerOptions where;

  @Override
  public Integer call() throws IOException {
    return where.call(this::resume);
  }

  private int resume(RunnerOptions.Target target) throws IOException {
    if (Sweep.isAt(directory)) {
      throw new InputException(
          directory + " is a sweep; `spfc sweep " + directory + "` finishes it");
    }
    var run = RunDirectory.open(directory);
    Optional<RelaxationGoal> goal = run.relaxation();
    if (goal.isPresent() && until != null) {
      throw new InputException(directory + " is a relaxation, which has no time for --until");
    }
    if (goal.isEmpty() && maxEvaluations != null) {
      throw new InputException(
          directory + " is a run in time, and --max-evaluations is for a relaxation");
    }
    if (maxEvaluations != null || precision != null) {
      Runs.change(run, this::asAsked, target.messages()::warn);
    }
    return target.resume(run, until == null ? OptionalDouble.empty() : OptionalDouble.of(until));
  }

  private Configuration asAsked(Configuration saved) {
    Configuration changed =
        precision == null
            ? saved
            : saved.withSolver(
                Names.parse("--precision", precision, Precision.class),
                saved.problem().tolerance());
    return maxEvaluations == null
        ? changed
        : changed.relaxing(changed.relaxation().orElseThrow().limitedTo(maxEvaluations));
  }
}
