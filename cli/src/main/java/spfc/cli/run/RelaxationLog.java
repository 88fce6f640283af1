package spfc.cli.run;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import spfc.cli.config.RelaxationGoal;
import spfc.cli.directory.RelaxationRow;
import spfc.cli.directory.SeriesRow;
import spfc.cli.directory.StepLog;
import spfc.cli.directory.Summary;
import spfc.engine.Simulation;
import spfc.engine.stepper.Relaxing;

/**
 * Follows a relaxation: it writes {@code relaxation.csv}, shows the progress, and stops at the
 * limit of evaluations. Whether a row is due depends only on the row before, so a resume writes the
 * rows of an unbroken relaxation.
 */
final class RelaxationLog implements StepLog {
  /**
   * The fewest evaluations between rows, each of which costs half an evaluation. The gap grows as
   * the work does.
   */
  private static final int LEAST_GAP = 10;

  private static final int GAPS_IN_ALL = 50;
  private static final double LOG_SECONDS = 5;

  private final Relaxing relaxation;
  private final RelaxationGoal goal;
  private final Path file;
  private final Messages messages;
  private final List<RelaxationRow> rows;
  private final long limit;
  private final Stopwatch stopwatch = new Stopwatch();
  private double saidSeconds;

  /**
   * Goes on from the rows in the file that are not later than the simulation. This changes no file.
   */
  RelaxationLog(Simulation simulation, RelaxationGoal goal, Path file, Messages messages)
      throws IOException {
    relaxation = (Relaxing) simulation.evolution();
    this.goal = goal;
    this.file = file;
    this.messages = messages;
    limit = simulation.evaluations() - 1 + Math.min(goal.maxEvaluations(), Long.MAX_VALUE / 2);
    rows = new CopyOnWriteArrayList<>(RelaxationRow.read(file));
    rows.removeIf(row -> row.evaluations() > simulation.evaluations());
    // A stop at this very step added a closing row, which was not due.
    int last = rows.size() - 1;
    if (last > 0
        && rows.get(last).evaluations() == simulation.evaluations()
        && simulation.evaluations() < dueAfter(rows.get(last - 1))) {
      rows.removeLast();
    }
  }

  private static long dueAfter(RelaxationRow row) {
    return row.evaluations() + Math.max(LEAST_GAP, row.evaluations() / GAPS_IN_ALL);
  }

  @Override
  public void observe(Simulation simulation, double time) throws IOException {
    if (rows.isEmpty() || simulation.evaluations() >= dueAfter(rows.getLast())) {
      add(simulation.energy());
      show(rows.getLast());
    }
    if (simulation.evaluations() >= limit) {
      simulation.stop();
    }
  }

  private void add(double energy) {
    rows.add(
        new RelaxationRow(
            relaxation.clock().evaluations(),
            energy / relaxation.grid().volume(),
            relaxation.residual()));
  }

  /**
   * Shows a row: always on a terminal, and at growing intervals in a log. The file is rewritten at
   * those intervals too, for {@code spfc status}.
   */
  private void show(RelaxationRow row) throws IOException {
    boolean due = stopwatch.seconds() >= LOG_SECONDS + saidSeconds + Math.min(saidSeconds / 5, 60);
    if (messages.isTerminal()) {
      messages.showLiveLine(row.describe());
    } else if (due) {
      messages.say(row.describe());
    }
    if (due || rows.size() == 1) {
      saidSeconds = stopwatch.seconds();
      force();
    }
  }

  /** Why the relaxation has ended without converging, unless it was only stopped. */
  Optional<String> fault() {
    return switch (relaxation.next()) {
      case CONVERGED -> Optional.empty();
      case TOO_COARSE ->
          Optional.of(
              "the box has outgrown the grid, with under four points to a wavelength, and may have no minimum; use more points, or leave out --box");
      case STALLED ->
          Optional.of(
              "it has stalled: neither the energy nor the residual%s falls any more, so the tolerance is below this problem's round-off; raise solver.tolerance"
                  .formatted(goal.box() ? " or the stress" : ""));
      case SEARCH, STRETCH ->
          Optional.of(
                  "did not converge in %s evaluations; `spfc resume` goes on from here, and takes a higher --max-evaluations"
                      .formatted(goal.maxEvaluations()))
              .filter(_ -> relaxation.clock().evaluations() >= limit);
    };
  }

  /** A run's summary with what a relaxation adds to it. */
  Summary complete(Summary summary) {
    return summary.relaxed(relaxation.grid(), relaxation.residual());
  }

  @Override
  public synchronized void force() throws IOException {
    RelaxationRow.write(file, rows);
  }

  @Override
  public void conclude(SeriesRow last) throws IOException {
    if (rows.isEmpty() || rows.getLast().evaluations() < last.evaluations()) {
      add(last.energy());
    }
    force();
  }

  @Override
  public void close() {
    messages.eraseLiveLine();
  }
}
