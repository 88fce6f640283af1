package spfc.cli.command;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import spfc.cli.config.ConfigurationLoader;
import spfc.cli.directory.RunDirectory;
import spfc.cli.format.FieldFormat;
import spfc.cli.run.ExitCode;
import spfc.cli.snapshot.Export;
import spfc.cli.snapshot.Movie;
import spfc.cli.support.InputException;
import spfc.cli.support.Names;
import spfc.cli.support.Units;
import spfc.engine.field.Grid;

/** {@code spfc export}. */
@Command(
    name = "export",
    description = "Converts a run's saved fields to other formats, and lists the new files.")
@SuppressWarnings("NullAway.Init") // Picocli sets the fields.
public final class ExportCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "DIR", description = "The run directory.")
  private Path path;

  @Option(
      names = "--format",
      split = ",",
      paramLabel = "F",
      description = "npy, png, vti or h5; several may be given.")
  private List<String> names = new ArrayList<>();

  @Option(
      names = "--movie",
      paramLabel = "FILE",
      description = "Writes the saved fields as an animated GIF, on one colour scale.")
  private @Nullable Path movie;

  @Mixin private ThreadsOption threads;

  @Override
  public Integer call() throws IOException {
    return threads.call(this::export);
  }

  private int export() throws IOException {
    if (names.isEmpty() && movie == null) {
      throw new InputException("name what to write, with --format or --movie");
    }
    List<FieldFormat> formats =
        names.stream().map(name -> Names.parse("--format", name, FieldFormat.class)).toList();
    var directory = RunDirectory.open(path);
    Grid grid = ConfigurationLoader.load(directory.config()).problem().grid();
    PrintWriter out = spec.commandLine().getOut();
    if (movie != null) {
      var range = Movie.write(directory, grid, movie);
      spec.commandLine()
          .getErr()
          .println(
              "the colours run from %s to %s"
                  .formatted(Units.number(range.low(), 4), Units.number(range.high(), 4)));
      out.println(movie);
    }
    var skipped = new ArrayList<String>();
    var export = new Export(directory, grid, out::println, skipped::add);
    for (FieldFormat format : formats.stream().distinct().toList()) {
      export.to(format);
    }
    skipped.forEach(cause -> spec.commandLine().getErr().println("error: " + cause));
    return skipped.isEmpty() ? ExitCode.FINISHED : ExitCode.FAILED;
  }
}
