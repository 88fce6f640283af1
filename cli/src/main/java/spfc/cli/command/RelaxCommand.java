package spfc.cli.command;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import spfc.cli.config.ConfigurationLoader;
import spfc.cli.directory.RelaxationGoal;
import spfc.cli.directory.RunDirectory;
import spfc.cli.run.Messages;
import spfc.cli.run.Relaxer;

/** {@code spfc relax}. */
@Command(
    name = "relax",
    description = "Brings the start field to the nearest minimum of its energy.")
@SuppressWarnings("NullAway.Init") // Picocli sets the fields.
public final class RelaxCommand implements Callable<Integer> {
  private static final double DEFAULT_TOLERANCE = 1e-8;

  @Spec private CommandSpec spec;
  @Mixin private ConfigOptions config;

  @Option(names = "--box", description = "Relaxes each side of the box too, to zero stress.")
  private boolean box;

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
  @Mixin private WorkOptions work;

  @Override
  public Integer call() throws IOException {

    var relaxer =
        new Relaxer(
            work.toRunOptions(),
            Messages.standard(spec.commandLine().getOut(), spec.commandLine().getErr()));
    var configuration =
        ConfigurationLoader.loadWithoutTime(config.source, from.after(config.overrides));
    return relaxer.relax(
        configuration,
        new RelaxationGoal(
            box, configuration.problem().tolerance().orElse(DEFAULT_TOLERANCE), maxEvaluations),
        new RunDirectory(out != null ? out : Path.of("runs", configuration.name() + "-relaxed")));
  }
}
