package spfc.cli.config;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import spfc.cli.support.Names;
import spfc.engine.field.Grid;
import spfc.engine.problem.Problem;
import spfc.engine.statics.Material;
import spfc.engine.statics.PerfectCrystal;

/** A {@link Draft} whose grid has been decided, so that the rest of it can be read. */
public final class FittedDraft {
  private static final int MOST_CELLS = 1_000_000;

  private final Draft draft;

  /** The grid that the keys give, and the one in use, which a deformed start field may change. */
  private final Grid asked;

  private final Grid grid;
  private final Place pointsPlace;

  /** The relaxed crystal whose unit cells {@code grid.cells} counts, if that key is set. */
  private final Optional<PerfectCrystal> counted;

  /**
   * Makes the grid from {@code table}, which is the draft's {@code grid} with any additions.
   *
   * @param fresh whether a user wrote it, so that a start field may still decide the box
   */
  FittedDraft(Draft draft, Table table, boolean fresh) {
    this.draft = draft;
    Optional<Value> cells = table.optional("cells");
    if (cells.isPresent()) {
      int dimension = draft.dimension(table);
      List<Integer> counts = cells.get().counts(dimension, MOST_CELLS);
      PerfectCrystal crystal = relax(draft.material(dimension), cells.get());
      table =
          table.withPerAxis(
              "length",
              cells.get().place(),
              dimension,
              axis -> counts.get(axis) * crystal.sides().get(axis));
      counted = Optional.of(crystal);
    } else {
      counted = Optional.empty();
    }
    asked = ProblemTables.grid(table);
    boolean insists =
        draft.overrides.stream()
            .anyMatch(override -> override.strip().matches("(?s)grid\\.(length|cells)\\b.*"));
    grid =
        fresh && table.optional("tilt").isEmpty()
            ? StartFileKeys.inDeformedBox(asked, draft.document.table("initial"), insists)
            : asked;
    pointsPlace = table.optional("points").orElseThrow().place();
  }

  /** The run in time. All but its {@link Memory} is checked, and the start file is read through. */
  public Configuration run() {
    return checked(read(true));
  }

  /** The relaxation, which is checked like a {@link #run} but needs no {@code time.stages}. */
  public Configuration relaxation(boolean box, boolean shear, long maxEvaluations) {
    Configuration configuration = checked(read(false));
    double tolerance = configuration.relaxationTolerance();
    return configuration.relaxing(
        new RelaxationGoal(
            box,
            tolerance,
            maxEvaluations,
            Optional.of(true).filter(_ -> box && (shear || grid.isTilted()))));
  }

  /** Reads the remaining tables, without opening the start file. */
  Configuration read(boolean needsStages) {
    Table document = draft.document;
    Problem problem = ProblemTables.read(document, draft.energy, grid, needsStages);
    return new Configuration(
        draft.name,
        problem,
        InitialTables.read(
            StartFileKeys.withoutReplacedParts(document.table("initial")), problem, counted),
        Output.read(document.table("output"), problem),
        CheckpointTable.read(document.table("checkpoint")),
        AnalysisSchedule.read(document.table("analysis"), problem.endTime()),
        pointsPlace.toString(),
        Optional.empty());
  }

  private Configuration checked(Configuration configuration) {
    Table initial = draft.document.table("initial");
    StartFileKeys.requireEffect(initial, draft.overrides);
    if (ConfigurationWriter.toToml(configuration).length() > TomlReader.MAX_CHARACTERS) {
      // The run's own config.toml could not be read again, so the run could not be resumed.
      throw draft.document.place().error("with its defaults filled in, " + TomlReader.TOO_LONG);
    }
    configuration
        .initial()
        .start()
        .ifPresent(start -> check(start, StartFileKeys.source(initial).orElseThrow()));
    PatternTables.check(draft.document, configuration);
    return configuration;
  }

  private void check(StartFile start, Value source) {
    StartFileKeys.check(start, source, grid);
    if (IntStream.range(0, grid.dimension())
        .anyMatch(axis -> Math.abs(grid.length(axis) / asked.length(axis) - 1) > 1e-9)) {
      start.note(
          "%s is deformed, so it keeps its own box: %s; --set grid.length=... would stretch it"
              .formatted(start.name(), grid));
    }
  }

  private static PerfectCrystal relax(Material material, Value cells) {
    var crystal = new PerfectCrystal(material);
    if (!crystal.exists()) {
      throw cells.error(
          "has no cell to count: the %s crystal %s here; change the model, initial.mean or the seed's lattice, or give grid.length"
              .formatted(Names.of(material.lattice()), crystal.melts() ? "melts" : "is unstable"));
    }
    return crystal;
  }
}
