package spfc.cli.command;

import java.io.IOException;
import java.util.Optional;
import java.util.OptionalDouble;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;
import spfc.cli.config.Configuration;
import spfc.cli.directory.RunDirectory;
import spfc.cli.run.Messages;
import spfc.cli.run.Runner;
import spfc.cli.slurm.Submitter;

/**
 * The options that say where a run's steps are taken: in this process, on MPI ranks or in a Slurm
 * job.
 */
@SuppressWarnings("NullAway.Init") // Picocli sets the fields.
final class RunnerOptions {
  /** What a command does, in a lone process or on the first rank. */
  interface Work {
    /** Returns the exit code. */
    int on(Target target) throws IOException;
  }

  /**
   * Where a run goes: to Slurm if there is a submitter, and otherwise to the runner, whose wall
   * limit is already counting. Both methods return the exit code.
   */
  record Target(Runner runner, Optional<Submitter> submitter, Messages messages) {
    int run(Configuration configuration, RunDirectory directory) throws IOException {
      return submitter.isPresent()
          ? submitter.get().run(configuration, directory)
          : runner.run(configuration, directory);
    }

    int resume(RunDirectory directory, OptionalDouble until) throws IOException {
      return submitter.isPresent()
          ? submitter.get().resume(directory, until)
          : runner.resume(directory, until);
    }
  }

  @Spec(Spec.Target.MIXEE)
  private CommandSpec spec;

  @Mixin private WorkOptions work;
  @Mixin private MpiOption mpi;
  @Mixin private SlurmOptions slurm;

  int call(Work command) throws IOException {
    return mpi.call(
        world -> {
          var messages =
              Messages.standard(spec.commandLine().getOut(), spec.commandLine().getErr());
          Optional<Submitter> submitter = slurm.submitter(mpi.nodes());
          return command.on(
              new Target(new Runner(work.toRunOptions(world), messages), submitter, messages));
        });
  }
}
