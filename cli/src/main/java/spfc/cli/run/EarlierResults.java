package spfc.cli.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import spfc.cli.analysis.AnalysisObserver;
import spfc.cli.config.AnalysisSchedule;
import spfc.cli.directory.RunDirectory;
import spfc.cli.snapshot.Snapshots;
import spfc.cli.support.AtomicFiles;
import spfc.engine.file.PendingFile;

/**
 * Keeps the results that a resume from an earlier time would replace. They go to a directory {@code
 * earlier-N} within the run, which {@code analyze}, {@code export} and {@code report} can open.
 *
 * @param run the run
 * @param config the file of the configuration that the results came from
 * @param analysis the run's schedule of analyses. If it is empty, analysis files are left alone,
 *     since they may be the user's own
 */
record EarlierResults(RunDirectory run, Path config, AnalysisSchedule analysis) {
  /** Moves all the results of a run that must begin again. Returns where to, if there were any. */
  Optional<Path> moveAll() throws IOException {
    var files = new ArrayList<>(lastFiles());
    files.addAll(tables());
    Stream.of(run.snapshots(), run.checkpoints()).filter(Files::isDirectory).forEach(files::add);
    if (!analysis.isEmpty() && analysis.atoms()) {
      files.add(run.analysisTables());
    }
    return keep(files, List.of());
  }

  /**
   * Moves the outputs that are later than a checkpoint, and copies the tables that are about to be
   * cut short. None of them can then be taken for a result of the steps to come.
   *
   * @param withLast whether the last field and its summary are later too
   */
  Optional<Path> moveAfter(double time, boolean withLast) throws IOException {
    var files = new ArrayList<Path>(withLast ? lastFiles() : List.of());
    files.addAll(Snapshots.filesAfter(run.snapshots(), time));
    files.addAll(AnalysisObserver.tablesAfter(run, time));
    Optional<Path> earlier = keep(files, tables());
    if (earlier.isPresent()) {
      Snapshots.reindex(run.snapshots());
    }
    return earlier;
  }

  /**
   * The files with which a run ends. The summary is listed first, and so moved first, lest a run
   * that is killed during the move look finished.
   */
  private List<Path> lastFiles() {
    return List.of(run.summary(), run.finalField(), run.report());
  }

  private List<Path> tables() {
    return analysis.isEmpty() ? List.of(run.series()) : List.of(run.series(), run.analysisSeries());
  }

  private Optional<Path> keep(List<Path> moved, List<Path> copied) throws IOException {
    List<Path> present = moved.stream().filter(Files::exists).toList();
    if (present.isEmpty()) {
      return Optional.empty();
    }
    Path earlier = Files.createDirectory(vacantName());
    AtomicFiles.write(new RunDirectory(earlier).config(), out -> Files.copy(config, out));
    for (Path file : Stream.concat(Stream.of(run.manifest()), copied.stream()).toList()) {
      if (Files.isRegularFile(file)) {
        AtomicFiles.write(earlier.resolve(file.getFileName()), out -> Files.copy(file, out));
      }
    }
    var changed = new LinkedHashSet<>(List.of(earlier, run.path()));
    for (Path file : present) {
      Path target = earlier.resolve(run.path().relativize(file));
      changed.add(Files.createDirectories(target.resolveSibling("")));
      changed.add(file.toAbsolutePath().resolveSibling(""));
      Files.move(file, target);
    }
    for (Path directory : changed) {
      PendingFile.forceDirectory(directory);
    }
    return Optional.of(earlier);
  }

  private Path vacantName() {
    return Stream.iterate(1, number -> number + 1)
        .map(number -> run.path().resolve("earlier-" + number))
        .filter(path -> !Files.exists(path, LinkOption.NOFOLLOW_LINKS))
        .findFirst()
        .orElseThrow();
  }
}
