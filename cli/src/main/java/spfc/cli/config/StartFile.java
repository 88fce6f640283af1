package spfc.cli.config;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import spfc.cli.format.FieldFile;
import spfc.cli.format.FieldName;
import spfc.cli.support.InputException;
import spfc.cli.support.Units;
import spfc.engine.field.Field;
import spfc.engine.field.Grid;
import spfc.engine.file.ParallelChecksum;
import spfc.engine.file.SharedFile;
import spfc.engine.problem.Parameter;
import spfc.engine.problem.SpacePattern;
import spfc.engine.rank.Part;
import spfc.engine.rank.Ranks;
import spfc.engine.slab.Slab;
import spfc.engine.spectral.Layout;
import spfc.engine.spectral.Resampling;
import spfc.fft.team.Team;

/**
 * A saved field that a run starts from. It remembers what it has learnt of its file, so that the
 * layout is worked out once and the field resampled once. Not thread-safe.
 */
public final class StartFile {
  /** Resampling that drops less than this share of the variance gives no warning. */
  private static final double NOTICEABLE_LOSS = 1e-6;

  private final FieldName name;
  private final boolean resampled;
  private final List<Integer> tile;

  /** The file as it was opened for each grid. */
  private final Map<Grid, FieldFile> opened = new HashMap<>();

  /** The share of the variance that each coarser grid drops, once that is measured. */
  private final Map<Grid, Double> lostShares = new HashMap<>();

  /** What {@link #check} has found that the user should know, a sentence each. */
  private final List<String> notes = new ArrayList<>();

  /** The file's own grid, if {@link #check} has found that it must be resampled. */
  private Optional<Grid> resampledFrom = Optional.empty();

  StartFile(FieldName name, boolean resampled, List<Integer> tile) {
    this.name = name;
    this.resampled = resampled;
    this.tile = List.copyOf(tile);
  }

  /** The file, and any name of the array in it. */
  public FieldName name() {
    return name;
  }

  /**
   * Whether the file may have any grid and is resampled to the run's, as with {@code initial.from}.
   */
  public boolean resampled() {
    return resampled;
  }

  /** How often it repeats along each axis, x first. */
  public List<Integer> tile() {
    return tile;
  }

  /** The CRC-32C of a file, in hexadecimal. */
  public static String checksum(Path file) throws IOException {
    try (var shared = SharedFile.open(file)) {
      return HexFormat.of().toHexDigits(ParallelChecksum.of(shared, shared.size(), Ranks.ALONE));
    }
  }

  /** This start, with its file at another path. */
  StartFile at(Path path) {
    return new StartFile(new FieldName(path, name.array()), resampled, tile);
  }

  /** Overwrites {@code field} with the file's values, tiled and resampled as needed. */
  void readInto(Field field) {
    Grid grid = field.grid();
    FieldFile file = opened.computeIfAbsent(grid, this::open);
    Grid own = ownGrid(file);
    if (!fits(own, grid)) {
      try (var resampling = resampling(file, grid, field.share().ranks())) {
        if (field.share().ranks().isAlone() && isCoarser(grid, own)) {
          lostShares.put(grid, resampling.lostShare());
        }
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

  /** Reads the whole file, to refuse a bad one before a run begins, and returns this. */
  StartFile check(Grid grid) {
    FieldFile file = opened.computeIfAbsent(grid, this::open);
    Grid own = ownGrid(file);
    requirePlausible(own);
    notes.addAll(file.notes());
    SavedBox box = SavedBox.of(name.path(), file).tiled(tile);
    List<Integer> axes = IntStream.range(0, grid.dimension()).boxed().toList();
    if (box.contradicts(name.path(), grid)) {
      notes.add(
          "%s fills a box of %s%s, but grid.length is %s; the field is stretched to that"
              .formatted(
                  name,
                  box.describe(),
                  tile.stream().allMatch(count -> count == 1) ? "" : " once tiled",
                  sides(axes, grid::length)));
    }
    boolean fits = fits(own, grid);
    if (!fits && FieldFile.isText(name.path())) {
      // Text does not state its shape, so a lost row or column would else go unnoticed.
      notes.add(
          "%s is read as %s points, and resampled to %s"
              .formatted(name, sides(axes, own::points), sides(axes, grid::points)));
    }
    if (!fits
        && Arrays.equals(
            own.shape(), IntStream.range(0, grid.dimension()).map(grid::points).toArray())) {
      notes.add(
          "%s has the grid's shape reversed, and is resampled to it; if x and y are swapped, transpose it, as x must vary fastest"
              .formatted(name));
    }
    SavedBox.runOf(name.path())
        .filter(
            run ->
                Stream.of(Parameter.values()).anyMatch(run::ramps)
                    || run.flow().patterns().values().stream().anyMatch(SpacePattern::moves))
        .ifPresent(
            _ ->
                notes.add(
                    "%s is from a run with a ramp or a moving pattern, but this one begins at time 0 with its own [model]; `spfc resume --until` would go on as that run ended"
                        .formatted(name)));
    file.checked();
    resampledFrom = fits ? Optional.empty() : Optional.of(own);
    return this;
  }

  /** Adds to the {@link #notes}. */
  void note(String sentence) {
    notes.add(sentence);
  }

  /** The file's own grid, if the file has been checked and must be resampled. */
  Optional<Grid> resampledFrom() {
    return resampledFrom;
  }

  /**
   * What the user should know of a checked file. Measuring what a coarser grid drops may take a
   * transform.
   */
  Stream<String> notes(Grid grid) {
    Optional<String> loss =
        resampledFrom
            .filter(own -> isCoarser(grid, own))
            .flatMap(_ -> loss(opened.computeIfAbsent(grid, this::open), grid));
    return Stream.concat(notes.stream(), loss.stream());
  }

  private boolean isCoarser(Grid grid, Grid own) {
    return IntStream.range(0, grid.dimension())
        .anyMatch(axis -> (long) own.points(axis) * tile.get(axis) > grid.points(axis));
  }

  /**
   * The warning of what a coarser grid drops. It has no figure if the field is too large to
   * resample in this process alone.
   */
  private Optional<String> loss(FieldFile file, Grid grid) {
    String note = "the grid is coarser than that of %s, and drops %s; raise grid.points to keep it";
    if (!lostShares.containsKey(grid) && !canResampleHere(ownGrid(file), grid)) {
      return Optional.of(note.formatted(name, "any power in its shortest waves"));
    }
    double lost =
        lostShares.computeIfAbsent(
            grid,
            _ -> {
              try (var resampling = resampling(file, grid, Ranks.ALONE)) {
                return resampling.lostShare();
              }
            });
    return lost > NOTICEABLE_LOSS
        ? Optional.of(note.formatted(name, Units.number(100 * lost, 2) + "% of its power"))
        : Optional.empty();
  }

  private static boolean canResampleHere(Grid own, Grid grid) {
    return Layout.canIndex(grid)
        && Resampling.memoryBytes(own, grid, Team.current().workers(), Part.WHOLE)
                + Memory.RUNTIME_BYTES
            <= Memory.available();
  }

  /**
   * Opens the file. The run's grid is tried first, since a text file may not show its shape
   * otherwise.
   */
  private FieldFile open(Grid grid) {
    List<Integer> axes = IntStream.range(0, grid.dimension()).boxed().toList();
    List<Double> lengths = axes.stream().map(axis -> grid.length(axis) / tile.get(axis)).toList();
    if (!resampled || FieldFile.isText(name.path())) {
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
      }
    }
    FieldFile file = FieldFile.open(name, lengths);
    if (file.shape().length != grid.dimension()) {
      throw new InputException(
          "%s is a %sD field, but the grid is %sD"
              .formatted(name, file.shape().length, grid.dimension()));
    }
    return file;
  }

  /**
   * Refuses a file that declares more values than fit in memory. A small compressed file can
   * declare any number, and reading them all might take hours.
   */
  private void requirePlausible(Grid own) {
    long bytes = Double.BYTES * own.size();
    if (!Layout.canIndex(own)
        || (bytes > Memory.available() && own.size() > name.path().toFile().length())) {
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

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof StartFile start
        && name.equals(start.name)
        && resampled == start.resampled
        && tile.equals(start.tile);
  }

  @Override
  public int hashCode() {
    return Objects.hash(name, resampled, tile);
  }
}
