package spfc.cli.command;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import spfc.cli.directory.RunDirectory;

/** {@code spfc run}. */
@Command(name = "run", description = "Runs a TOML file, or a preset by name.")
@SuppressWarnings("NullAway.Init") // Picocli sets the fields.
public final class RunCommand implements Callable<Integer> {

  @Mixin private ConfigOptions config;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The run directory to create. The default is runs/NAME, after CONFIG.")
  private @Nullable Path out;

  @Mixin private FromOption from;
  @Mixin private RunnerOptions where;

  @Override
  public Integer call() throws IOException {
    return where.call(
        target -> {
          var configuration = config.read(from).fitBox().run();
          return target.run(
              configuration,
              new RunDirectory(out != null ? out : Path.of("runs", configuration.name())));
        });
  }
}
