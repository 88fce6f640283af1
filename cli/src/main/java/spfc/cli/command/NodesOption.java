package spfc.cli.command;

import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.Spec;
import spfc.cli.support.InputException;

/** The option that makes a Slurm job start ranks. */
@SuppressWarnings("NullAway.Init") // Picocli sets the fields.
final class NodesOption {
  @Spec(Spec.Target.MIXEE)
  private CommandSpec spec;

  @Option(
      names = "--nodes",
      paramLabel = "N",
      description = "With --slurm: share the field among this many nodes, on MPI.")
  private @Nullable Integer nodes;

  OptionalInt count() {
    ParseResult parsed = spec.commandLine().getParseResult();
    boolean slurm = parsed.hasMatchedOption("--slurm");
    if (nodes == null) {
      if (slurm && parsed.hasMatchedOption("--mpi")) {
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
}
