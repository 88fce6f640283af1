package spfc.cli.config;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static java.util.stream.Collectors.joining;

import java.lang.foreign.MemorySegment;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import spfc.cli.format.FieldFile;
import spfc.cli.format.FieldName;
import spfc.cli.support.InputException;
import spfc.cli.support.Units;
import spfc.engine.field.Field;
import spfc.engine.field.Grid;
import spfc.engine.rank.Part;
import spfc.engine.rank.Ranks;
import spfc.engine.slab.Slab;
import spfc.engine.spectral.Resampling;
import spfc.fft.team.Team;

/**
 * A saved field that begins a run.
 *
 * @param resampled whether it may have any grid, as with {@code initial.from}
 * @param tile how often it repeats along each axis, x first
 */
public record StartFile(FieldName name, boolean resampled, List<Integer> tile) {
  /** A loss below this share of the variance is not worth a word. */
  private static final double NOTICEABLE_LOSS = 1e-6;

  /**
   * What reading a file through has shown.
   *
   * @param notes what the user should know of it, a sentence each
   * @param resampledFrom its own grid, if it has to be resampled
   */
  record Findings(List<String> notes, Optional<Grid> resampledFrom) {
    /** Of no file, or of one that has not been read. */
    static final Findings NONE = new Findings(List.of(), Optional.empty());
  }

  /** The same at another path. */
  StartFile at(Path path) {
    return new StartFile(new FieldName(path, name.array()), resampled, tile);
  }

  /** Overwrites a field. */
  void readInto(Field field) {
    Grid grid = field.grid();
    FieldFile file = open(grid);
    Grid own = ownGrid(file);
    if (!fits(own, grid)) {
      try (var resampling = resampling(file, grid, field.share().ranks())) {
        resampling.into(field);
      }
    } else if (own.size() == grid.size()) {
      file.readInto(field);
    } else {
      try (Field source = file.read(own, field.share().ofPeriod(own.shape()))) {
        repeat(source, field);
      }
    }
  }

  private Resampling resampling(FieldFile file, Grid grid, Ranks ranks) {
    Grid own = ownGrid(file);
    try (Field source = file.read(own, Resampling.share(own, ranks))) {
      return new Resampling(source, grid, tile);
    }
  }

  /** Reads the file through. */
  Findings check(Grid grid) {
    FieldFile file = open(grid);
    Grid own = ownGrid(file);
    requirePlausible(own);
    var notes = new ArrayList<>(file.notes());
    List<Double> box = SavedBox.of(name.path(), file);
    List<Integer> axes = IntStream.range(0, grid.dimension()).boxed().toList();
    if (SavedBox.contradicts(
        name.path(),
        box,
        axis -> grid.points(axis) == 1 ? box.get(axis) : grid.length(axis) / tile.get(axis))) {
      notes.add(
          "%s fills a box of %s%s, but grid.length is %s; the field is stretched to that"
              .formatted(
                  name,
                  sides(axes, axis -> box.get(axis) * tile.get(axis)),
                  tile.stream().allMatch(count -> count == 1) ? "" : " once tiled",
                  sides(axes, grid::length)));
    }
    if (axes.stream()
        .allMatch(axis -> (long) own.points(axis) * tile.get(axis) <= grid.points(axis))) {
      file.checked();
    } else {
      loss(file, grid).ifPresent(notes::add);
    }
    return new Findings(notes, fits(own, grid) ? Optional.empty() : Optional.of(own));
  }

  /** Ranks can resample a field that is too large to be measured here. */
  private Optional<String> loss(FieldFile file, Grid grid) {
    String note = "the grid is coarser than that of %s, and drops %s; raise grid.points to keep it";
    long needed = Resampling.memoryBytes(ownGrid(file), grid, Team.current().workers(), Part.WHOLE);
    if (needed + Memory.RUNTIME_BYTES > Memory.available()) {
      file.checked();
      return Optional.of(note.formatted(name, "any power in its shortest waves"));
    }
    try (var resampling = resampling(file, grid, Ranks.ALONE)) {
      double lost = resampling.lostShare();
      return lost > NOTICEABLE_LOSS
          ? Optional.of(note.formatted(name, Units.number(100 * lost, 2) + "% of its power"))
          : Optional.empty();
    }
  }

  /** Text may need the grid to tell its shape, so that is tried first. */
  private FieldFile open(Grid grid) {
    List<Integer> axes = IntStream.range(0, grid.dimension()).boxed().toList();
    List<Double> lengths = axes.stream().map(axis -> grid.length(axis) / tile.get(axis)).toList();
    try {
      if (axes.stream().anyMatch(axis -> grid.points(axis) % tile.get(axis) != 0)) {
        throw new InputException(
            "initial.tile does not divide grid.points; change either, or give the file with --from, which resamples it");
      }
      return FieldFile.open(
          name,
          Grid.of(
              axes.stream().mapToInt(axis -> grid.points(axis) / tile.get(axis)).toArray(),
              lengths.stream().mapToDouble(Double::doubleValue).toArray()));
    } catch (InputException misfit) {
      if (!resampled) {
        throw misfit;
      }
      FieldFile file = FieldFile.open(name, lengths);
      if (file.shape().length != grid.dimension()) {
        throw new InputException(
            "%s is a %sD field, but the grid is %sD"
                .formatted(name, file.shape().length, grid.dimension()),
            misfit);
      }
      return file;
    }
  }

  /** A compressed file can declare any size, and reading it through might take hours. */
  private void requirePlausible(Grid own) {
    long bytes = Double.BYTES * own.size();
    if (bytes > Memory.available() && own.size() > name.path().toFile().length()) {
      throw new InputException(
          "%s declares %s of values, too many for the %s of memory here"
              .formatted(name, Units.bytes(bytes), Units.bytes(Memory.available())));
    }
  }

  private boolean fits(Grid own, Grid grid) {
    return IntStream.range(0, grid.dimension())
        .allMatch(axis -> (long) own.points(axis) * tile.get(axis) == grid.points(axis));
  }

  private static Grid ownGrid(FieldFile file) {
    int[] points = file.points().stream().mapToInt(Math::toIntExact).toArray();
    return Grid.of(points, IntStream.of(points).asDoubleStream().toArray());
  }

  private static void repeat(Field source, Field target) {
    Grid own = source.grid();
    int width = own.points(0);
    int planes = own.dimension() == 3 ? own.points(2) : 1;
    Slab.of(target)
        .update(
            row -> {
              long number = (long) (row.z() % planes) * own.points(1) + row.y() % own.points(1);
              long first = source.share().position(number * width);
              for (int x = 0; x < row.values().length; x += width) {
                MemorySegment.copy(
                    source.data(), JAVA_DOUBLE, first * Double.BYTES, row.values(), x, width);
              }
            });
  }

  private static String sides(List<Integer> axes, IntToDoubleFunction side) {
    return axes.stream()
        .map(axis -> Units.number(side.applyAsDouble(axis), 7))
        .collect(joining(" x "));
  }
}
