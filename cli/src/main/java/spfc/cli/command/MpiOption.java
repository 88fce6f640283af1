package spfc.cli.command;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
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

/** The options that share a field among MPI ranks. */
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

  @Option(
      names = "--nodes",
      paramLabel = "N",
      description = "With --slurm: share the field among this many nodes, on MPI.")
  private @Nullable Integer nodes;

  /** The nodes that a Slurm job is to start ranks on, if it is to use MPI. */
  OptionalInt nodes() {
    boolean slurm = spec.commandLine().getParseResult().hasMatchedOption("--slurm");
    if (nodes == null) {
      if (slurm && mpi) {
        throw new InputException("--mpi with --slurm needs --nodes N");
      }
      return OptionalInt.empty();
    }
    if (!slurm) {
      throw new InputException(
          "--nodes needs --slurm; without Slurm, start `mpirun -n N spfc ... --mpi`");
    }
    if (nodes < 1) {
      throw new InputException("--nodes must be at least 1, not " + nodes);
    }
    return OptionalInt.of(nodes);
  }

  /**
   * Does {@code work} in a lone process or on the first rank, while the other ranks follow it. The
   * first rank's exit code is the job's.
   */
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
      // Main leaves bad input for the first rank to report, but that rank's machine may have the
      // library. So one rank on each machine reports this itself.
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
      // Ranks that a script started cannot be detected above. All but one are refused by the run's
      // directory, so that refusal gets the hint.
      throw launch.count() == 1
          ? refusal
          : new InputException(
              "%s (this is one of %s, which need --mpi to share a run)"
                  .formatted(refusal.getMessage(), launch.describe()),
              refusal);
    }
  }
}
