package spfc.cli.command;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import spfc.cli.config.ConfigurationLoader;
import spfc.cli.directory.RunDirectory;
import spfc.cli.format.FieldFormat;
import spfc.cli.snapshot.Export;
import spfc.cli.snapshot.Movie;
import spfc.cli.support.InputException;
import spfc.cli.support.Names;
import spfc.cli.support.Units;
import spfc.engine.problem.Problem;

/** {@code spfc export}. */
@Command(
    name = "export",
    description = "Converts a run's saved fields to other formats, and lists the new files.")
@SuppressWarnings("NullAway.Init") // Picocli sets the fields.
public final class ExportCommand extends ParallelCommand {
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

  @Override
  int work() throws IOException {
    if (names.isEmpty() && movie == null) {
      throw new InputException("name what to write, with --format or --movie");
    }
    List<FieldFormat> formats =
        names.stream().map(name -> Names.parse("--format", name, FieldFormat.class)).toList();
    var directory = RunDirectory.open(path);
    Problem problem = ConfigurationLoader.load(directory.config()).problem();
    if (movie != null) {
      var range = Movie.write(directory, problem, movie);
      err()
          .println(
              "the colours run from %s to %s"
                  .formatted(Units.number(range.low(), 4), Units.number(range.high(), 4)));
      out().println(movie);
    }
    var skipped = new ArrayList<String>();
    var export = new Export(directory, problem, out()::println, skipped::add);
    for (FieldFormat format : formats.stream().distinct().toList()) {
      export.to(format);
    }
    return exitWith(skipped);
  }
}
