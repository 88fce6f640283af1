package spfc.cli.report;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import spfc.cli.directory.RelaxationRow;
import spfc.cli.directory.RunDirectory;
import spfc.cli.page.Chart;
import spfc.cli.page.Html;
import spfc.cli.page.Page;
import spfc.cli.support.Resources;

/**
 * Builds {@code report.html} from the files of a run directory, whichever there are. Every part has
 * a bound on its size, and the bounds add up to less than 20 MB.
 */
public final class Report {
  private Report() {}

  /** Writes the report of a run that has just ended, within a bounded time and heap. */
  public static void write(Path runDirectory) throws IOException {
    write(new RunDirectory(runDirectory), Effort.BRIEF);
  }

  /** Writes a smaller report in about a second, for a run that was told to stop. */
  public static void writeInHaste(Path runDirectory) throws IOException {
    write(new RunDirectory(runDirectory), Effort.HASTY);
  }

  /** Writes the report, taking the time that a large run needs, and returns the files' faults. */
  public static List<String> rebuild(RunDirectory directory) throws IOException {
    return write(directory, Effort.THOROUGH);
  }

  private static List<String> write(RunDirectory directory, Effort effort) throws IOException {
    var run = RunFiles.read(directory);

    var structure = new Structure(run, effort);
    String name = name(directory);

    var parts = new HashMap<String, Html>();
    parts.putAll(run.isRelaxation() ? relaxationCharts(run) : timeCharts(run));
    parts.put("field", new FieldFigure(run, effort).html());

    parts.put("loading", LoadingCharts.of(run, structure.history()));
    parts.put("driving", DrivingFigures.of(run, effort));
    parts.put("structure", structure.html());

    parts.put("parameters", Parameters.html(run));
    // Last, since it lists the faults that the others met.
    parts.put("overview", Overview.html(name, run, structure.last()));

    Html body = Html.fill(Resources.text(Report.class, "report.html"), parts);
    Page.write(directory.report(), name + " · spfc", body);
    return List.copyOf(run.faults());
  }

  private static Map<String, Html> timeCharts(RunFiles run) {
    var charts = new SeriesCharts(run.series());
    return Map.of(
        "heading",
        Html.of(Html.element("h2", "Evolution"), Chart.TIME_SWITCH),
        "energy",
        Html.of(charts.energy(), charts.mean()),
        "numerics",
        Html.of(charts.stepSize(), charts.solverWork()));
  }

  private static Map<String, Html> relaxationCharts(RunFiles run) {
    List<RelaxationRow> rows =
        run.attempt(() -> RelaxationRow.read(run.directory().relaxationSeries())).orElse(List.of());
    return Map.of(
        "heading",
        Html.element("h2", "Relaxation"),
        "energy",
        Chart.against("evaluations", "Energy density")
            .note("From the second row of relaxation.csv on.")
            .curve(
                "energy density",
                rows.stream().skip(rows.size() > 2 ? 1 : 0).toList(),
                RelaxationRow::evaluations,
                RelaxationRow::energyDensity)
            .html(),
        "numerics",
        Chart.against("evaluations", "Residual")
            .note("The root mean square of μ, less its mean where that is conserved.")
            .curve("residual", rows, RelaxationRow::evaluations, RelaxationRow::residual)
            .logarithmic()
            .html());
  }

  private static String name(RunDirectory directory) {
    Path name = directory.path().toAbsolutePath().normalize().getFileName();
    return name == null ? "run" : name.toString();
  }
}
