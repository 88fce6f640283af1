package spfc.cli.command;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import spfc.cli.config.Configuration;
import spfc.cli.config.Memory;
import spfc.cli.mpi.World;
import spfc.cli.run.RunOptions;
import spfc.cli.slurm.Submitter;
import spfc.cli.support.InputException;
import spfc.cli.sweep.Plan;
import spfc.cli.sweep.Study;
import spfc.cli.sweep.Sweep;

/** {@code spfc sweep}. */
@Command(
    name = "sweep",
    description = "Makes one run for each combination of values, here or on Slurm.")
@SuppressWarnings("NullAway.Init") // Picocli sets the fields.
public final class SweepCommand extends Subcommand {
  @Parameters(
      paramLabel = "CONFIG",
      description = "A configuration file, a preset's name, or the directory of a sweep to finish.")
  private String config;

  @Option(
      names = "--vary",
      paramLabel = "KEY=VALUES",
      description =
          "A key and its values: a list a,b,c or a range 1..20 or 0.1..0.5:0.1. May be repeated.")
  private List<String> variations = new ArrayList<>();

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "Overrides a key in every case. May be repeated.")
  private List<String> overrides = new ArrayList<>();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The sweep's directory. The default is runs/NAME-sweep, after CONFIG.")
  private @Nullable Path out;

  @Option(
      names = "--jobs",
      paramLabel = "N",
      description = "The most cases at once. The default is one per thread, as memory allows.")
  private @Nullable Integer jobs;

  @Option(
      names = "--together",
      paramLabel = "KEY,KEY",
      description = "Varies these keys in step instead of in all combinations. May be repeated.")
  private List<String> together = new ArrayList<>();

  @Mixin private FromOption from;
  @Mixin private WorkOptions work;
  @Mixin private SlurmOptions slurm;

  @Override
  public Integer call() throws IOException {
    if (jobs != null && jobs < 1) {
      throw new InputException("--jobs must be at least 1, not " + jobs);
    }
    RunOptions options = work.toRunOptions(World.ALONE);
    Optional<Submitter> submitter = slurm.submitter(OptionalInt.empty());
    var limit = jobs == null ? OptionalInt.empty() : OptionalInt.of(jobs);
    Consumer<Configuration> check =
        submitter.isPresent()
            ? submitter.get()::check
            : configuration -> Memory.check(configuration, options.threads());
    var study = new Study(plan(check), out(), err());
    return submitter.isPresent() ? study.submit(submitter.get(), limit) : study.run(options, limit);
  }

  private Plan plan(Consumer<Configuration> machineCheck) throws IOException {
    if (Sweep.isAt(Path.of(config))) {
      if (!variations.isEmpty()
          || !together.isEmpty()
          || !from.after(overrides).isEmpty()
          || out != null) {
        throw new InputException(
            config
                + " is a sweep, which is finished as it is; to add cases, name its configuration and --out "
                + config);
      }
      return Plan.of(Sweep.open(Path.of(config)));
    }
    if (variations.isEmpty()) {
      throw new InputException("a new sweep needs --vary, as in --vary initial.seed=1..20");
    }
    return Plan.of(
        config,
        from.after(overrides),
        variations,
        together,
        Optional.ofNullable(out),
        machineCheck);
  }
}
