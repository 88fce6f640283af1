package spfc.cli.config;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static java.util.stream.Collectors.joining;

import java.lang.foreign.MemorySegment;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import spfc.cli.format.FieldFile;
import spfc.cli.format.FieldName;
import spfc.cli.support.InputException;
import spfc.cli.support.Units;
import spfc.engine.field.Field;
import spfc.engine.field.Grid;
import spfc.engine.slab.Slab;
import spfc.engine.spectral.Resampling;

/**
 * A saved field that begins a run.
 *
 * @param resampled whether it may have any grid, as with {@code initial.from}
 * @param tile how often it repeats along each axis, x first
 */
public record StartFile(FieldName name, boolean resampled, List<Integer> tile) {
  /** A loss below this share of the variance is not worth a word. */
  private static final double NOTICEABLE_LOSS = 1e-6;

  /** The same at another path. */
  StartFile at(Path path) {
    return new StartFile(new FieldName(path, name.array()), resampled, tile);
  }

  /** Overwrites a field. */
  void readInto(Field field) {
    Grid grid = field.grid();
    FieldFile file = open(grid);
    Grid own = ownGrid(file);
    if (fits(own, grid) && own.size() == grid.size()) {
      file.readInto(field);
      return;
    }
    try (Field source = file.read(own)) {
      if (fits(own, grid)) {
        repeat(source, field);
        return;
      }
      try (var resampling = new Resampling(source)) {
        resampling.into(field, tile);
      }
    }
  }

  /** Reads the file through, and returns what the user should know of it, a sentence each. */
  List<String> check(Grid grid) {
    FieldFile file = open(grid);
    Grid own = ownGrid(file);
    requireRoom(own, !fits(own, grid));
    var notes = new ArrayList<>(file.notes());
    List<Double> box = SavedBox.of(name.path(), file);
    List<Integer> axes = IntStream.range(0, grid.dimension()).boxed().toList();
    // The reader of text has said so itself.
    if (!box.isEmpty()
        && !FieldFile.extension(name.path()).equals("txt")
        && axes.stream()
            .anyMatch(
                axis ->
                    grid.points(axis) > 1
                        && !SavedBox.isSame(box.get(axis) * tile.get(axis), grid.length(axis)))) {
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
      return notes;
    }
    try (Field source = file.read(own);
        var resampling = new Resampling(source)) {
      double lost = resampling.lostShare(grid, tile);
      if (lost > NOTICEABLE_LOSS) {
        notes.add(
            "the grid is coarser than that of %s, and drops %s%% of its power; raise grid.points to keep it"
                .formatted(name, Units.number(100 * lost, 2)));
      }
    }
    return notes;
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
  private void requireRoom(Grid own, boolean transformed) {
    long bytes = Double.BYTES * own.size();
    if (bytes > Memory.available() / (transformed ? 3 : 1)
        && (transformed || bytes / Double.BYTES > name.path().toFile().length())) {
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
              long first =
                  ((long) (row.z() % planes) * own.points(1) + row.y() % own.points(1)) * width;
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
