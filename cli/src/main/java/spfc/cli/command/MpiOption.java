package spfc.cli.command;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.Spec;
import spfc.cli.mpi.Launch;
import spfc.cli.mpi.MpiTransport;
import spfc.cli.mpi.World;
import spfc.cli.run.ExitCode;
import spfc.cli.run.StopSignals;
import spfc.cli.support.InputException;

/** The option of the commands whose field may be shared among ranks. */
@SuppressWarnings("NullAway.Init") // Picocli sets the fields.
final class MpiOption {
  /** What a lone process or the first rank does. */
  interface Work {
    /** Returns the exit code. */
    int in(World world) throws IOException;
  }

  @Spec(Spec.Target.MIXEE)
  private CommandSpec spec;

  @Option(
      names = "--mpi",
      description = "Share the field among the ranks that mpirun or srun has started.")
  private boolean mpi;

  /** For job scripts: deleting this file stops the ranks, as SIGUSR1 does. */
  @Option(names = "--while-exists", hidden = true)
  private @Nullable Path permit;

  /** Leaves {@code work} to the first rank, whose exit code is the job's. */
  int call(Work work) throws IOException {
    var launch = Launch.current();
    ParseResult parsed = spec.commandLine().getParseResult();
    if (!mpi || parsed.hasMatchedOption("--slurm")) {
      return alone(work, launch, parsed.originalArgs());
    }
    MpiTransport transport;
    try {
      transport = MpiTransport.open(launch);
    } catch (InputException missing) {
      // The first rank may be on a machine that has the library.
      if (launch.localRank() > 0) {
        throw missing;
      }
      spec.commandLine().getErr().println("error: " + missing.getMessage());
      return ExitCode.BAD_INPUT;
    }
    try (transport;
        var world = World.join(transport, World.Member.current())) {
      if (world.ranks().isFirst()) {
        if (permit != null) {
          StopSignals.raiseWithout(permit);
        }
        return work.in(world);
      }
      try {
        world.ranks().follow(StopSignals.install()::received);
      } catch (RuntimeException | Error failure) {
        transport.abort(failure);
      }
      return ExitCode.FINISHED;
    }
  }

  private static int alone(Work work, Launch launch, List<String> arguments) throws IOException {
    if (launch.isRepeated(arguments)) {
      throw new InputException(
          "%s were started, and each would do the whole run; add --mpi to share it, or start one"
              .formatted(launch.describe()));
    }
    try {
      return work.in(World.ALONE);
    } catch (InputException refusal) {
      // Behind a script it is the run's directory that turns away all ranks but one.
      throw launch.count() == 1
          ? refusal
          : new InputException(
              "%s (this is one of %s, which need --mpi to share a run)"
                  .formatted(refusal.getMessage(), launch.describe()),
              refusal);
    }
  }
}
