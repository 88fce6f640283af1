package spfc.cli.report;

import static spfc.cli.support.Units.number;

import java.util.List;
import java.util.Optional;
import spfc.cli.analysis.Measurement;
import spfc.cli.page.Chart;
import spfc.cli.page.Html;

/** The charts of a run's measurements over time. */
final class StructureCharts {
  private StructureCharts() {}

  static Html of(List<Measurement> history) {
    if (history.size() < 2 || history.stream().allMatch(row -> row.atoms() == 0)) {
      return Html.EMPTY;
    }
    boolean planar = history.stream().anyMatch(Measurement::planar);
    String gaps =
        history.stream().allMatch(Measurement::isCountable)
            ? ""
            : " Left out while the crystal is too disordered to count its grains.";
    Chart counts =
        Chart.overTime(planar ? "Grains and dislocations" : "Grains")
            .note("Counted over the whole box." + gaps)
            .curve(
                "grains", history, Measurement::time, Measurement.ifCountable(Measurement::grains))
            .fromZero();
    if (planar) {
      counts.curve(
          "dislocations",
          history,
          Measurement::time,
          Measurement.ifCountable(Measurement::dislocations));
    }
    Html atoms =
        planar
            ? Html.EMPTY
            : Chart.overTime("Atoms")
                .note("The peaks of the density, and those whose neighbours form a lattice.")
                .curve("atoms", history, Measurement::time, Measurement::atoms)
                .curve(
                    "ordered",
                    history,
                    Measurement::time,
                    row ->
                        row.solid()
                            .map(solid -> Math.rint(solid.orderedFraction() * row.atoms()))
                            .orElse(Double.NaN))
                .fromZero()
                .html();
    return history.stream().filter(Measurement::hasGrains).count() < 2
        ? atoms
        : Html.of(size(history, planar, gaps), counts.html(), atoms);
  }

  private static Html size(List<Measurement> history, boolean planar, String gaps) {
    Optional<GrowthLaw> law = GrowthLaw.fit(history);
    Chart chart =
        Chart.overTime("Grain size")
            .logLog()
            .note(
                (planar
                        ? "The square root of the mean grain area. "
                        : "The cube root of the mean grain volume. ")
                    + law.map(
                            it ->
                                "The fitted exponent is %s, from t = %s to %s."
                                    .formatted(
                                        number(Math.rint(1000 * it.exponent()) / 1000),
                                        number(it.from(), 4),
                                        number(it.to(), 4)))
                        .orElse("Too few grains or times for an exponent.")
                    + gaps)
            .curve(
                "size",
                history,
                Measurement::time,
                Measurement.ifCountable(Measurement::grainSize));
    law.ifPresent(
        it ->
            chart
                .curve(
                    "exponent " + number(Math.rint(1000 * it.exponent()) / 1000),
                    List.of(it.from(), it.to()),
                    time -> time,
                    it::at)
                .dashed());
    return chart.html();
  }
}
