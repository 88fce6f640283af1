package spfc.cli.run;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import spfc.cli.config.CheckpointSchedule;
import spfc.cli.config.Configuration;
import spfc.cli.config.ConfigurationLoader;
import spfc.cli.config.ConfigurationWriter;
import spfc.cli.config.Settings;
import spfc.cli.directory.RelaxationRow;
import spfc.cli.directory.RunDirectory;
import spfc.cli.directory.RunState;
import spfc.cli.directory.SeriesRow;
import spfc.cli.directory.Summary;
import spfc.cli.directory.WriterLock;
import spfc.cli.format.FieldFormat;
import spfc.cli.support.Units;
import spfc.engine.Relaxation;
import spfc.engine.field.Field;
import spfc.engine.field.Grid;
import spfc.engine.format.FieldView;
import spfc.engine.problem.Thermodynamics;
import spfc.fft.team.Team;

/** Shows a relaxation's progress, and saves it as often as a run would write a checkpoint. */
final class RelaxationLog {
  /** A row costs more than an evaluation, so rows are this many apart, and further later on. */
  private static final int LEAST_GAP = 10;

  private static final int GAPS_IN_ALL = 50;
  private static final double LOG_SECONDS = 5;

  private final Relaxation relaxation;
  private final RunDirectory directory;

  private final StopRequests stops;
  private final Messages messages;
  private final Configuration configuration;
  private final List<RelaxationRow> rows;
  private final long earlierEvaluations;
  private final double earlierSeconds;
  private long nextRow;
  private double saidSeconds;
  private double savedSeconds;
  private long savedEvaluations;

  RelaxationLog(
      Relaxation relaxation,
      RunDirectory directory,
      WriterLock lock,
      StopRequests stops,
      Messages messages)
      throws IOException {
    this.relaxation = relaxation;
    this.directory = directory;

    this.stops = stops;
    this.messages = messages;
    configuration = ConfigurationLoader.load(directory.config());
    rows = new ArrayList<>(RelaxationRow.read(directory.relaxationSeries()));
    earlierEvaluations = rows.isEmpty() ? 0 : rows.getLast().evaluations();
    earlierSeconds = Summary.read(directory.summary()).map(Summary::wallSeconds).orElse(0.0);
    lock.note(earlierSeconds);
  }

  /** To be called before each evaluation. */
  void observe() {
    if (relaxation.evaluations() >= nextRow) {
      show(addRow());
    }
    boolean due =
        switch (configuration.checkpoint()) {
          case CheckpointSchedule.WallClock(Duration every) ->
              stops.seconds() - savedSeconds >= every.toMillis() / 1000.0;
          case CheckpointSchedule.Steps(long every) ->
              relaxation.evaluations() - savedEvaluations >= every;
        };
    if (due) {
      try {
        save(RunState.STOPPED, Optional.empty());
      } catch (IOException failure) {
        throw new UncheckedIOException(failure);
      }
    }
  }

  /** The field comes first: with the box of an earlier save it is still a good start. */
  Summary save(RunState state, Optional<String> error) throws IOException {
    Grid grid = relaxation.grid();
    try (var field = Field.zeros(grid)) {
      relaxation.copyField(field);
      FieldFormat.NPY.write(directory.finalField(), FieldView.of(field), 0);
    }
    ConfigurationWriter.save(Settings.withBox(configuration, grid), directory.config());
    RelaxationRow row = addRow();
    RelaxationRow.write(directory.relaxationSeries(), rows);
    Thermodynamics measured = relaxation.thermodynamics();
    double energy = measured.energyDensity() * grid.volume();
    Summary summary =
        Summary.of(
                state,
                error,
                new SeriesRow(0, 0, 0, energy, energy, measured.mass(), row.evaluations()),
                0,
                measured,
                Math.rint(1000 * (earlierSeconds + stops.seconds())) / 1000,
                Team.workersFor(grid.size(), Team.current().workers()))
            .relaxed(grid, row.residual());
    summary.write(directory.summary());
    savedSeconds = stops.seconds();
    savedEvaluations = relaxation.evaluations();
    return summary;
  }

  private RelaxationRow addRow() {
    long evaluations = earlierEvaluations + relaxation.evaluations();
    rows.removeIf(row -> row.evaluations() == evaluations);
    rows.add(
        new RelaxationRow(
            evaluations, relaxation.energy() / relaxation.grid().volume(), relaxation.residual()));
    nextRow = relaxation.evaluations() + Math.max(LEAST_GAP, evaluations / GAPS_IN_ALL);
    return rows.getLast();
  }

  private void show(RelaxationRow row) {
    String text =
        "%s evaluations  energy density %s  residual %s"
            .formatted(
                row.evaluations(),
                Units.number(row.energyDensity(), 10),
                Units.number(row.residual(), 2));
    if (messages.isTerminal()) {
      messages.showLiveLine(text);
    } else if (stops.seconds() >= LOG_SECONDS + 1.2 * saidSeconds) {
      messages.say(text);
      saidSeconds = stops.seconds();
    }
  }
}
