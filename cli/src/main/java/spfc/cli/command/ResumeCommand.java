package spfc.cli.command;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import spfc.cli.directory.RelaxationGoal;
import spfc.cli.directory.RunDirectory;
import spfc.cli.mpi.World;
import spfc.cli.run.Messages;
import spfc.cli.run.Relaxer;
import spfc.cli.run.Runner;
import spfc.cli.support.InputException;
import spfc.cli.sweep.Sweep;

/** {@code spfc resume}. */
@Command(name = "resume", description = "Continues a run from its newest good checkpoint.")
@SuppressWarnings("NullAway.Init") // Picocli sets the fields.
public final class ResumeCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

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

  @Mixin private WorkOptions work;
  @Mixin private MpiOption mpi;
  @Mixin private SlurmOptions slurm;
  @Mixin private NodesOption nodes;

  @Override
  public Integer call() throws IOException {
    return mpi.call(this::call);
  }

  private int call(World world) throws IOException {
    if (Sweep.isAt(directory)) {
      throw new InputException(
          directory + " is a sweep; `spfc sweep " + directory + "` finishes it");
    }
    var end = until == null ? OptionalDouble.empty() : OptionalDouble.of(until);
    var run = RunDirectory.open(directory);
    Optional<RelaxationGoal> relaxation = run.relaxation();
    if (maxEvaluations != null) {
      relaxation =
          Optional.of(
              relaxation
                  .orElseThrow(
                      () ->
                          new InputException(
                              "--max-evaluations is for a relaxation, and "
                                  + directory
                                  + " is a run in time"))
                  .limitedTo(maxEvaluations));
    }
    var submitter = slurm.submitter(nodes.count());
    if (relaxation.isPresent()
        && (end.isPresent() || submitter.isPresent() || !world.ranks().isAlone())) {
      throw new InputException(
          directory
              + " is a relaxation, which takes neither --until nor --slurm, and runs on no ranks");
    }
    if (submitter.isPresent()) {
      return submitter.get().resume(run, end);
    }
    var messages = Messages.standard(spec.commandLine().getOut(), spec.commandLine().getErr());
    return relaxation.isPresent()
        ? new Relaxer(work.toRunOptions(), messages).resume(run, relaxation.get())
        : new Runner(work.toRunOptions(world), messages).resume(run, end);
  }
}
