package spfc.cli.command;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import spfc.cli.slurm.Queue;
import spfc.cli.slurm.Request;
import spfc.cli.slurm.Submitter;
import spfc.cli.support.InputException;

/** The options of every command that can leave its steps to Slurm. */
@SuppressWarnings("NullAway.Init") // Picocli sets the fields.
final class SlurmOptions {
  private static final List<String> ONLY_WITH_SLURM =
      List.of(
          "--dry-run",
          "--sbatch",
          "--partition",
          "--account",
          "--time",
          "--mem",
          "--cpus-per-task");

  @Spec(Spec.Target.MIXEE)
  private CommandSpec spec;

  @Option(names = "--slurm", description = "Write a job script and submit it with sbatch.")
  private boolean slurm;

  @Option(
      names = "--dry-run",
      description = "With --slurm: write the script, but do not submit it.")
  private boolean dryRun;

  @Option(names = "--partition", paramLabel = "NAME", description = "With --slurm: the partition.")
  private @Nullable String partition;

  @Option(
      names = "--account",
      paramLabel = "NAME",
      description = "With --slurm: the account to charge.")
  private @Nullable String account;

  @Option(
      names = "--time",
      paramLabel = "LIMIT",
      description = "With --slurm: the time until a run is requeued, such as 4:00:00 or 4h.")
  private @Nullable String time;

  @Option(
      names = "--mem",
      paramLabel = "SIZE",
      description = "With --slurm: a run's memory, such as 8G.")
  private @Nullable String memory;

  @Option(
      names = "--cpus-per-task",
      paramLabel = "N",
      description = "With --slurm: a run's cores, and so its threads.")
  private @Nullable Integer cpus;

  @Option(
      names = "--sbatch",
      paramLabel = "OPTION",
      description =
          "With --slurm: any other option of sbatch, as in --sbatch=--qos=long. May be repeated.")
  private List<String> further = new ArrayList<>();

  /**
   * What submits the job, if {@code --slurm} was given. Options that would have no effect are
   * refused.
   */
  Optional<Submitter> submitter(OptionalInt nodes) {
    if (!slurm) {
      ONLY_WITH_SLURM.forEach(name -> refuse(name, "needs --slurm"));
      return Optional.empty();
    }
    refuse("--threads", "is the allocation's under --slurm; use --cpus-per-task");
    refuse("--wall-limit", "is the job's under --slurm; use --time");
    if (cpus != null && cpus < 1) {
      throw new InputException("--cpus-per-task must be at least 1, not " + cpus);
    }
    var options = new ArrayList<String>();
    Optional.ofNullable(partition).ifPresent(name -> options.add("--partition=" + name));
    Optional.ofNullable(account).ifPresent(name -> options.add("--account=" + name));
    Optional.ofNullable(time).ifPresent(limit -> options.add("--time=" + Request.time(limit)));
    Optional.ofNullable(memory).ifPresent(size -> options.add("--mem=" + size));
    Optional.ofNullable(cpus).ifPresent(count -> options.add("--cpus-per-task=" + count));
    options.addAll(further);
    return Optional.of(
        new Submitter(
            new Request(options, nodes),
            new Queue(System.getenv()),
            dryRun,
            spec.commandLine().getOut(),
            spec.commandLine().getErr()));
  }

  private void refuse(String option, String reason) {
    if (spec.commandLine().getParseResult().hasMatchedOption(option)) {
      throw new InputException(option + " " + reason);
    }
  }
}
