package spfc.cli.command;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import spfc.cli.analysis.AnalysisFiles;
import spfc.cli.analysis.AnalysisInput;
import spfc.cli.directory.RunDirectory;
import spfc.cli.format.FieldName;
import spfc.cli.run.ExitCode;
import spfc.cli.support.InputException;
import spfc.engine.analysis.Analysis;

/** {@code spfc analyze}. */
@Command(
    name = "analyze",
    description = "Counts the atoms, grains and dislocations of a field, and prints them as JSON.")
@SuppressWarnings("NullAway.Init") // Picocli sets the fields.
public final class AnalyzeCommand extends ParallelCommand {
  @Parameters(
      paramLabel = "FIELD|DIR",
      description = "A field's file, with :NAME to choose an array, or a run for its last field.")
  private String source;

  @Option(
      names = "--length",
      split = ",",
      paramLabel = "LX,LY[,LZ]",
      hideParamSyntax = true,
      description = "The box of a FIELD that has none, x first; one number for equal sides.")
  private List<Double> lengths = new ArrayList<>();

  @Option(
      names = "--time",
      paramLabel = "T",
      description = "The snapshot of a run DIR to take instead of its last field.")
  private @Nullable Double time;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Also writes the atoms, grains, dislocations and structure factor there.")
  private @Nullable Path out;

  @Option(
      names = "--grain-angle",
      paramLabel = "DEGREES",
      description =
          "The least misorientation that parts two grains. The default is the run's, or 5.")
  private @Nullable Double grainAngle;

  @Override
  int work() throws IOException {
    if (out != null && Files.exists(out) && !Files.isDirectory(out)) {
      throw new InputException("--out: " + out + " is a file; name a directory");
    }
    AnalysisInput input = input();
    try (Analysis analysis =
        input.analyze(
            grainAngle == null ? OptionalDouble.empty() : OptionalDouble.of(grainAngle),
            threads.count())) {
      String summary = AnalysisFiles.summary(analysis, input.time());
      if (out != null) {
        AnalysisFiles.writeAll(out, analysis, summary);
      }
      out().print(summary);
    }
    return ExitCode.FINISHED;
  }

  private AnalysisInput input() throws IOException {
    FieldName name = FieldName.parse(source, Path::of);
    if (!Files.isDirectory(name.path())) {
      if (time != null) {
        throw new InputException("--time picks a snapshot of a run directory; leave it out here");
      }
      return AnalysisInput.ofFile(name, lengths, this::warn);
    }
    var run = RunDirectory.open(name.path());
    if (!lengths.isEmpty()) {
      throw new InputException("a run directory knows its box; leave out --length");
    }
    return time == null ? AnalysisInput.lastOf(run) : AnalysisInput.snapshotOf(run, time);
  }
}
