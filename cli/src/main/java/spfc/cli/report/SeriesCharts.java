package spfc.cli.report;

import static spfc.cli.support.Units.number;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Gatherers;
import spfc.cli.directory.SeriesRow;
import spfc.cli.page.Chart;
import spfc.cli.page.Html;

/** The charts of {@code series.csv}. */
record SeriesCharts(List<SeriesRow> rows) {
  /** A start's spikes and noise have decayed by this time, and the pattern has yet to grow. */
  private static final double SETTLING_TIME = 1;

  /**
   * The chart of the energy. A rough start can have a thousand times the energy that the rest of
   * the run spans, and is then left off the scale.
   */
  Html energy() {
    Chart chart =
        Chart.overTime("Energy")
            .note("The free energy of the whole box.")
            .curve("energy", rows, SeriesRow::time, SeriesRow::energy)
            .curve("modified energy", rows, SeriesRow::time, SeriesRow::modifiedEnergy)
            .dashed();
    double end = rows.isEmpty() ? 0 : rows.getLast().time();
    DoubleSummaryStatistics settled =
        rows.stream()
            .filter(row -> row.time() >= Math.min(SETTLING_TIME, end / 50))
            .mapToDouble(SeriesRow::energy)
            .summaryStatistics();
    double span = settled.getMax() - settled.getMin();
    if (span > 0 && rows.getFirst().energy() > settled.getMax() + span) {
      chart
          .ceiling(settled.getMax() + 0.1 * span)
          .note("At t = 0 it is " + number(rows.getFirst().energy(), 6) + ", off the scale.");
    }
    return chart.html();
  }

  /** The chart of the mean density, or nothing if that is constant. */
  Html mean() {
    if (rows.stream().allMatch(row -> row.mass() == rows.getFirst().mass())) {
      return Html.EMPTY;
    }
    return Chart.overTime("Mean density")
        .note("The mean of φ, which this flow does not conserve.")
        .curve("mean", rows, SeriesRow::time, SeriesRow::mass)
        .html();
  }

  Html stepSize() {
    List<SeriesRow> steps = rows.stream().filter(row -> row.dt() > 0).toList();
    var sizes = steps.stream().mapToDouble(SeriesRow::dt).summaryStatistics();
    Chart chart =
        Chart.overTime("Step size")
            .note("The time step dt.")
            .curve("dt", steps, SeriesRow::time, SeriesRow::dt);
    return (sizes.getMax() > 10 * sizes.getMin() ? chart.logarithmic() : chart.fromZero()).html();
  }

  Html solverWork() {
    return Chart.overTime("Solver work")
        .note("Mean residual evaluations per step.")
        .curve(
            "evaluations per step",
            windowEnds().stream().gather(Gatherers.windowSliding(2)).toList(),
            pair -> pair.getLast().time(),
            pair -> evaluationsPerStep(pair.getFirst(), pair.getLast()))
        .fromZero()
        .html();
  }

  /**
   * The rows between which the work is averaged. They lie far enough apart to smooth the whole
   * numbers of evaluations, yet look close on a linear and on a logarithmic time axis.
   */
  private List<SeriesRow> windowEnds() {
    var ends = new ArrayList<SeriesRow>();
    for (SeriesRow row : rows) {
      long window = Math.min(row.step() / 30, rows.getLast().step() / 150);
      if (ends.isEmpty() || row.step() - ends.getLast().step() > window) {
        ends.add(row);
      }
    }
    return ends;
  }

  private static double evaluationsPerStep(SeriesRow from, SeriesRow to) {
    return (double) (to.evaluations() - from.evaluations()) / (to.step() - from.step());
  }
}
