package spfc.cli.analysis;

import java.io.IOException;
import java.lang.foreign.Arena;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.apache.commons.io.function.IOFunction;
import spfc.cli.config.Configuration;
import spfc.cli.config.ConfigurationLoader;
import spfc.cli.config.Memory;
import spfc.cli.config.SavedBox;
import spfc.cli.directory.RunDirectory;
import spfc.cli.directory.Summary;
import spfc.cli.format.CellFile;
import spfc.cli.format.FieldFile;
import spfc.cli.format.FieldName;
import spfc.cli.snapshot.Snapshot;
import spfc.cli.snapshot.Snapshots;
import spfc.cli.support.Failures;
import spfc.cli.support.InputException;
import spfc.cli.support.Units;
import spfc.engine.analysis.Analysis;
import spfc.engine.field.Field;
import spfc.engine.field.Grid;
import spfc.engine.problem.Problem;

/**
 * A saved field that is to be analysed. What is wrong with it is an {@link InputException}.
 *
 * @param path what messages call the field
 * @param run the configuration, if the field is from a run
 * @param time the simulated time, if the field is from a run
 * @param loader reads the field on the grid
 */
public record AnalysisInput(
    Path path,
    Grid grid,
    Optional<Configuration> run,
    OptionalDouble time,
    IOFunction<Grid, Field> loader) {

  /**
   * A file of values on a box.
   *
   * @param given the box's sides, or one side for all axes, or none to take them from the file
   * @param warn is told what was left out of the file or inferred
   */
  public static AnalysisInput ofFile(FieldName name, List<Double> given, Consumer<String> warn) {
    Path path = name.path();
    FieldFile file = FieldFile.open(name, given);
    SavedBox box = SavedBox.of(path, file);
    file.notes().forEach(warn);
    List<Double> lengths = given.isEmpty() ? box.sides() : given;
    int[] shape = file.shape();
    if (lengths.size() != 1 && lengths.size() != shape.length) {
      throw new InputException(
          "%s is a %sD field, so give the sides of its box as --length %s"
              .formatted(path, shape.length, shape.length == 2 ? "LX,LY" : "LX,LY,LZ"));
    }
    var points = new int[shape.length];
    var sides = new double[shape.length];
    Arrays.setAll(points, axis -> shape[shape.length - 1 - axis]);
    Arrays.setAll(sides, axis -> lengths.get(axis % lengths.size()));
    try {
      Grid grid = box.tilting(Grid.of(points, sides));
      if (box.contradicts(path, grid)) {
        warn.accept(name + " has a box of " + box.describe() + ", but --length is used");
      }
      return new AnalysisInput(path, grid, Optional.empty(), OptionalDouble.empty(), file::read);
    } catch (IllegalArgumentException e) {
      throw new InputException(path + " and --length give no grid: " + e.getMessage(), e);
    }
  }

  /** The field at which a run finished or stopped. */
  public static AnalysisInput lastOf(RunDirectory run) {
    Path path = run.finalField();
    if (Files.notExists(path)) {
      throw new InputException(
          path + " is not written yet; let the run end, or pick a snapshot with --time");
    }
    OptionalDouble time =
        Summary.read(run.summary()).stream().mapToDouble(Summary::time).findFirst();
    return ofRun(run, path, path, time, grid -> FieldFile.open(path, grid).read(grid));
  }

  /** A run's snapshot, or its last field, at exactly {@code time}. */
  public static AnalysisInput snapshotOf(RunDirectory run, double time) throws IOException {
    if (Files.exists(run.finalField())
        && Summary.read(run.summary()).filter(summary -> summary.time() == time).isPresent()) {
      return lastOf(run);
    }
    Snapshot nearest =
        Snapshots.list(run.snapshots()).stream()
            .filter(Snapshot::hasValues)
            .min(Comparator.comparingDouble(snapshot -> Math.abs(snapshot.time() - time)))
            .orElseThrow(
                () ->
                    new InputException(
                        run.path() + " has no snapshot in npy, vti or h5; leave out --time"));
    if (nearest.time() != time) {
      throw new InputException(
          "%s has no snapshot at t = %s; the nearest is at %s"
              .formatted(run.path(), Units.number(time), Units.number(nearest.time())));
    }
    return ofRun(
        run, run.snapshots(), nearest.file(), OptionalDouble.of(time), grid -> load(nearest, grid));
  }

  private static AnalysisInput ofRun(
      RunDirectory run, Path path, Path file, OptionalDouble time, IOFunction<Grid, Field> loader) {
    Configuration configuration = ConfigurationLoader.load(run.config());
    try {
      Grid grid = CellFile.grid(file, configuration.problem(), time.orElse(Double.MAX_VALUE));
      return new AnalysisInput(path, grid, Optional.of(configuration), time, loader);
    } catch (IOException lost) {
      throw new InputException(Failures.describe(lost), lost);
    }
  }

  /** Loads and analyses the field. The caller closes the result. */
  public Analysis analyze(OptionalDouble grainAngle, int threads) throws IOException {
    Optional<Problem> problem = run.map(Configuration::problem);
    double angle =
        grainAngle.orElse(
            run.map(it -> it.analysis().grainAngle()).orElse(Analysis.DEFAULT_GRAIN_ANGLE));
    long needed =
        grid.size() * Double.BYTES
            + problem.map(Analysis::memoryBytes).orElse(Analysis.memoryBytes(grid))
            + Memory.RUNTIME_BYTES;
    if (needed > Memory.available()) {
      throw new InputException(
          "analysing %s needs %s of memory, but this machine or container has %s"
              .formatted(path, Units.bytes(needed), Units.bytes(Memory.available())));
    }
    try (Field field = loader.apply(grid)) {
      return Analysis.of(field, problem, time.orElse(0), angle, threads);
    } catch (IllegalArgumentException e) {
      throw new InputException(path + ": " + e.getMessage(), e);
    }
  }

  private static Field load(Snapshot snapshot, Grid grid) throws IOException {
    try (var arena = Arena.ofShared()) {
      return snapshot.map(grid, arena).load();
    }
  }
}
