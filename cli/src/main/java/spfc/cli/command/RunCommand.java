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
import spfc.cli.config.Configuration;
import spfc.cli.config.ConfigurationLoader;
import spfc.cli.directory.RunDirectory;
import spfc.cli.mpi.World;
import spfc.cli.run.Messages;
import spfc.cli.run.Runner;

/** {@code spfc run}. */
@Command(name = "run", description = "Runs a TOML file, or a preset by name.")
@SuppressWarnings("NullAway.Init") // Picocli sets the fields.
public final class RunCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Mixin private ConfigOptions config;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The run directory to create. The default is runs/NAME, after CONFIG.")
  private @Nullable Path out;

  @Mixin private FromOption from;
  @Mixin private WorkOptions work;
  @Mixin private MpiOption mpi;
  @Mixin private SlurmOptions slurm;
  @Mixin private NodesOption nodes;

  @Override
  public Integer call() throws IOException {
    return mpi.call(this::call);
  }

  private int call(World world) throws IOException {
    var submitter = slurm.submitter(nodes.count());
    if (submitter.isPresent()) {
      var configuration = ConfigurationLoader.load(config.source, from.after(config.overrides));
      return submitter.get().run(configuration, directory(configuration));
    }
    var messages = Messages.standard(spec.commandLine().getOut(), spec.commandLine().getErr());
    var runner = new Runner(work.toRunOptions(world), messages);
    var configuration = ConfigurationLoader.load(config.source, from.after(config.overrides));
    return runner.run(configuration, directory(configuration));
  }

  private RunDirectory directory(Configuration configuration) {
    return new RunDirectory(out != null ? out : Path.of("runs", configuration.name()));
  }
}
