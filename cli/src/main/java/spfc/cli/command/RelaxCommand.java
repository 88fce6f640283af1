package spfc.cli.command;

import java.io.IOException;
import java.nio.file.Path;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import spfc.cli.directory.RunDirectory;
import spfc.cli.run.Edits;
import spfc.cli.run.Runs;

/** {@code spfc relax}. */
@Command(
    name = "relax",
    description = "Brings the start field to the nearest minimum of its energy.")
@SuppressWarnings("NullAway.Init") // Picocli sets the fields.
public final class RelaxCommand implements Callable<Integer> {

  @Mixin private ConfigOptions config;

  @Option(names = "--box", description = "Relaxes each side of the box too, to zero stress.")
  private boolean box;

  @Option(
      names = "--shear",
      description =
          "As --box, and lets the box tilt until no shear stress is left. A tilted box always does.")
  private boolean shear;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The directory to create or go on in. The default is runs/NAME-relaxed.")
  private @Nullable Path out;

  @Option(
      names = "--max-evaluations",
      paramLabel = "N",
      description = "Gives up, with exit code 1, after this many. The default is 100000.")
  private long maxEvaluations = 100_000;

  @Mixin private FromOption from;
  @Mixin private RunnerOptions where;

  @Override
  public Integer call() throws IOException {
    return where.call(this::relax);
  }

  /** Makes the directory, or goes on in it if it holds this same relaxation. */
  private int relax(RunnerOptions.Target target) throws IOException {
    var asked = config.read(from).fitBox().relaxation(box || shear, shear, maxEvaluations);
    var directory =
        new RunDirectory(out != null ? out : Path.of("runs", asked.name() + "-relaxed"));
    if (!directory.holdsRun() || directory.relaxation().isEmpty()) {
      return target.run(asked, directory);
    }
    Edits.requireSameRelaxation(asked, RunDirectory.open(directory.path()));
    Runs.change(
        directory,
        saved ->
            saved
                .withSolver(asked.problem().precision(), asked.problem().tolerance())
                .relaxing(asked.relaxation().orElseThrow()),
        target.messages()::warn);
    return target.resume(directory, OptionalDouble.empty());
  }
}
