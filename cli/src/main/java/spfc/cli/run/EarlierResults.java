package spfc.cli.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import spfc.cli.config.AnalysisSchedule;
import spfc.cli.directory.RunDirectory;
import spfc.cli.support.AtomicFiles;
import spfc.engine.file.PendingFile;

/**
 * Keeps the results that a resume from an earlier time would replace. They go to a directory {@code
 * earlier-N} within the run, which {@code analyze}, {@code export} and {@code report} can open.
 */
final class EarlierResults {
  private EarlierResults() {}

  /** Moves all the results of a run that must begin again. Returns where to, if there were any. */
  static Optional<Path> moveAll(RunDirectory run, AnalysisSchedule analysis) throws IOException {
    var files = new ArrayList<>(lastFiles(run));
    files.add(run.series());
    Stream.of(run.snapshots(), run.checkpoints()).filter(Files::isDirectory).forEach(files::add);
    files.addAll(analysisFiles(run, analysis));
    return keep(run, files, List.of());
  }

  /** Moves the last field and its summary, and copies the tables that are about to be cut short. */
  static Optional<Path> moveLast(RunDirectory run, AnalysisSchedule analysis) throws IOException {
    var tables = new ArrayList<>(List.of(run.series()));
    tables.addAll(analysisFiles(run, analysis));
    return keep(run, lastFiles(run), tables);
  }

  /**
   * The summary comes first, so that a run which is killed amid the move is not called finished.
   */
  private static List<Path> lastFiles(RunDirectory run) {
    return List.of(run.summary(), run.finalField(), run.report());
  }

  /** Without a schedule, files of these names may be the user's own. */
  private static List<Path> analysisFiles(RunDirectory run, AnalysisSchedule analysis) {
    if (analysis.isEmpty()) {
      return List.of();
    }
    return analysis.atoms()
        ? List.of(run.analysisSeries(), run.analysisTables())
        : List.of(run.analysisSeries());
  }

  private static Optional<Path> keep(RunDirectory run, List<Path> moved, List<Path> copied)
      throws IOException {
    List<Path> present = moved.stream().filter(Files::exists).toList();
    if (present.isEmpty()) {
      return Optional.empty();
    }
    Path earlier = Files.createDirectory(vacantName(run));
    for (Path file :
        Stream.concat(Stream.of(run.manifest(), run.config()), copied.stream()).toList()) {
      if (Files.isRegularFile(file)) {
        AtomicFiles.write(earlier.resolve(file.getFileName()), out -> Files.copy(file, out));
      }
    }
    for (Path file : present) {
      Files.move(file, earlier.resolve(file.getFileName()));
    }
    PendingFile.forceDirectory(earlier);
    PendingFile.forceDirectory(run.path());
    return Optional.of(earlier);
  }

  private static Path vacantName(RunDirectory run) {
    return Stream.iterate(1, number -> number + 1)
        .map(number -> run.path().resolve("earlier-" + number))
        .filter(path -> !Files.exists(path, LinkOption.NOFOLLOW_LINKS))
        .findFirst()
        .orElseThrow();
  }
}
