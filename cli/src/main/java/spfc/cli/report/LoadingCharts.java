package spfc.cli.report;

import static spfc.cli.support.Units.number;

import java.util.List;
import java.util.Optional;
import spfc.cli.analysis.Measurement;
import spfc.cli.analysis.StressCurve;
import spfc.cli.directory.SeriesRow;
import spfc.cli.page.Chart;
import spfc.cli.page.Html;
import spfc.engine.field.Component;

/** The section on a run that loads: stress against strain, and both over time. */
final class LoadingCharts {
  private LoadingCharts() {}

  static Html of(RunFiles run, List<Measurement> history) {
    if (run.isRelaxation() || !run.problem().loads()) {
      return Html.EMPTY;
    }
    Chart stress = Chart.overTime("Stress").note("Tension is positive.");
    Chart strain = Chart.overTime("Strain").note("Counted from the first box.");
    for (Component part : Component.of(run.grid().dimension())) {
      stress.curve(part.toString(), run.series(), SeriesRow::time, row -> row.stress(part));
      strain.curve(part.toString(), run.series(), SeriesRow::time, row -> row.strain(part));
    }
    return Html.element(
        "section",
        Html.element("h2", "Loading"),
        StressCurve.of(run.problem(), run.series())
            .map(
                curve ->
                    Html.element(
                        "div.columns", stressAgainstStrain(curve), dislocations(curve, history)))
            .orElseGet(() -> absence(run)),
        Html.element("div.columns", stress.html(), strain.html()));
  }

  private static Html absence(RunFiles run) {
    return run.problem().drives().stream().allMatch(drive -> drive.strain().isEmpty())
        ? Html.EMPTY
        : Html.element(
            "p.card.note",
            "No curve of stress against strain: no two rows of the series lie in a stage that has moved a strain. If one has, lower output.series_every.");
  }

  private static Html stressAgainstStrain(StressCurve curve) {
    Component part = curve.component();
    Chart chart =
        Chart.against("strain " + part, "Stress against strain")
            .curve("stress " + part, curve.rows(), curve::strain, curve::stress);
    StressCurve.Figure modulus = curve.modulus();
    if (modulus.absence().isEmpty()) {
      SeriesRow first = curve.rows().getFirst();
      SeriesRow second = curve.rows().get(1);
      double sense = Math.signum(curve.strain(second) - curve.strain(first));
      double height =
          curve.rows().stream()
              .mapToDouble(row -> sense * (curve.stress(row) - curve.stress(first)))
              .max()
              .orElseThrow();
      chart
          .curve(
              "initial modulus",
              List.of(0.0, sense * height),
              rise -> curve.strain(first) + rise / modulus.value(),
              rise -> curve.stress(first) + rise)
          .dashed();
    }
    Optional<SeriesRow> peak = curve.peak();
    peak.ifPresent(row -> chart.curve("peak", List.of(row), curve::strain, curve::stress));
    String peakNote =
        peak.map(
                row ->
                    "The peak is %s, at a strain of %s."
                        .formatted(number(curve.stress(row), 4), number(curve.strain(row), 3)))
            .orElse("No peak: " + curve.absenceOfPeak() + ".");
    return chart
        .note(
            String.join(
                " ",
                describe("initial modulus", modulus),
                peakNote,
                describe("flow stress", curve.flowStress())))
        .html();
  }

  private static String describe(String name, StressCurve.Figure figure) {
    return figure.absence().isEmpty()
        ? "The %s is %s.".formatted(name, number(figure.value(), 4))
        : "No %s: %s.".formatted(name, figure.absence());
  }

  private static Html dislocations(StressCurve curve, List<Measurement> history) {
    List<Measurement> loaded =
        history.stream().filter(row -> row.planar() && row.time() >= curve.from()).toList();
    if (loaded.size() < 2) {
      return Html.EMPTY;
    }
    return Chart.against("strain " + curve.component(), "Dislocations against strain")
        .note("Counted over the whole box, those in boundaries too.")
        .curve(
            "dislocations",
            loaded,
            row -> strainAt(curve, row.time()),
            Measurement.ifCountable(Measurement::dislocations))
        .fromZero()
        .html();
  }

  /** The strain at a time, on the line through the two nearest rows. */
  private static double strainAt(StressCurve curve, double time) {
    List<SeriesRow> rows = curve.rows();
    int next = 1;
    while (next < rows.size() - 1 && rows.get(next).time() < time) {
      next++;
    }
    SeriesRow earlier = rows.get(next - 1);
    SeriesRow later = rows.get(next);
    double share = (time - earlier.time()) / (later.time() - earlier.time());
    return curve.strain(earlier) + share * (curve.strain(later) - curve.strain(earlier));
  }
}
