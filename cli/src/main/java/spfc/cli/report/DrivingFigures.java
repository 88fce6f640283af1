package spfc.cli.report;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Gatherers;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import spfc.cli.config.Memory;
import spfc.cli.config.ModelSummary;
import spfc.cli.directory.SeriesRow;
import spfc.cli.page.Chart;
import spfc.cli.page.Html;
import spfc.cli.page.Viewer;
import spfc.cli.picture.ColourMap;
import spfc.cli.picture.FieldPicture;
import spfc.cli.picture.PictureLayout;
import spfc.cli.picture.PictureScale;
import spfc.engine.field.Field;
import spfc.engine.field.Grid;
import spfc.engine.format.FieldView;
import spfc.engine.problem.Parameter;
import spfc.engine.problem.Problem;
import spfc.engine.problem.SpacePattern;
import spfc.engine.problem.Stage;

/**
 * The section on what drives a run other than a load: its ramps and patterns, and its kinetic
 * energy.
 */
final class DrivingFigures {

  private DrivingFigures() {}

  static Html of(RunFiles run, Effort effort) {
    Problem problem = run.problem();
    var figures = new ArrayList<Html>();
    problem
        .flow()
        .patterns()
        .forEach(
            (name, pattern) ->
                run.attempt(() -> picture(name, pattern, run.grid(), effort))
                    .ifPresent(figures::add));
    if (!run.isRelaxation()) {
      Stream.of(Parameter.values())
          .filter(problem::ramps)
          .forEach(ramped -> figures.add(ramp(problem, ramped)));
      if (problem.flow().inertia() > 0) {
        figures.add(
            Chart.overTime("Kinetic energy")
                .note("Of the whole box.")
                .curve(
                    "kinetic energy",
                    run.series(),
                    SeriesRow::time,
                    row -> row.value(SeriesRow.KINETIC_ENERGY))
                .fromZero()
                .html());
      }
    }
    return figures.isEmpty()
        ? Html.EMPTY
        : Html.element(
            "section",
            Html.element("h2", "Driving"),
            figures.stream()
                .gather(Gatherers.windowFixed(2))
                .map(pair -> Html.element("div.columns", pair))
                .toList());
  }

  private static Html ramp(Problem problem, Parameter ramped) {
    // Enough times for a logarithmic axis, and each corner.
    List<Double> times =
        Stream.concat(
                IntStream.rangeClosed(0, 200)
                    .mapToObj(step -> problem.endTime() * Math.pow(step / 200.0, 2)),
                problem.stages().stream().map(Stage::until).limit(2000))
            .sorted()
            .distinct()
            .toList();
    String label = Parameters.label(ramped.toString());
    return Chart.overTime("Ramp of " + label.toLowerCase(Locale.ROOT))
        .note("As the stages set it.")
        .curve(label, times, time -> time, time -> problem.valueAt(ramped, time))
        .html();
  }

  private static Html picture(String name, SpacePattern pattern, Grid grid, Effort effort)
      throws IOException {
    if (grid.size() > effort.largestAnalysed()
        || 2 * Double.BYTES * grid.size() > Memory.available()) {
      return Html.element(
          "p.card.note",
          "The " + name + " is too large to draw here; spfc report draws it if it fits in memory.");
    }
    PictureLayout layout =
        PictureScale.of(List.of(grid)).fitting(grid.dimension() == 2 ? 640 : 320).layout(grid);
    try (Field field = Field.zeros(grid)) {
      pattern.source().fill(field);
      byte[] png = FieldPicture.bytes(FieldView.of(field), layout);
      return new Viewer(
              List.of("x", "y", "z"), name.equals("potential") ? "V" : "U", ColourMap.DIVERGING)
          .html(
              Parameters.label(name) + (pattern.moves() ? " at t = 0" : ""),
              ModelSummary.text(pattern),
              List.of(new Viewer.Frame(0, png, layout, FieldPicture.range(png, layout))));
    }
  }
}
