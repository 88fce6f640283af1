package spfc.cli.report;

import static spfc.cli.support.Units.number;

import java.util.List;
import java.util.function.ToDoubleFunction;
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
            .note("Counted over the whole box." + gaps);
    counted(counts, "grains", history, Measurement::grains).fromZero();
    if (planar) {
      counted(counts, "dislocations", history, Measurement::dislocations);
    }
    Html atoms = planar ? Html.EMPTY : atoms(history);
    return history.stream().filter(Measurement::hasGrains).count() < 2
        ? atoms
        : Html.of(size(history, planar, gaps), counts.html(), atoms);
  }

  private static Html atoms(List<Measurement> history) {
    ToDoubleFunction<Measurement> ordered =
        row -> Math.rint(row.orderedFraction().orElse(Double.NaN) * row.atoms());
    return Chart.overTime("Atoms")
        .note("The peaks of the density, and those whose neighbours form a lattice.")
        .curve("atoms", history, Measurement::time, Measurement::atoms)
        .curve("ordered", history, Measurement::time, ordered)
        .fromZero()
        .html();
  }

  private static Html size(List<Measurement> history, boolean planar, String gaps) {
    Chart chart =
        counted(Chart.overTime("Grain size").logLog(), "size", history, Measurement::grainSize);
    String fit = "Too few grains or times for an exponent.";
    GrowthLaw law = GrowthLaw.fit(history).orElse(null);
    if (law != null) {
      String exponent = number(Math.rint(1000 * law.exponent()) / 1000);
      fit =
          "The fitted exponent is %s, from t = %s to %s."
              .formatted(exponent, number(law.from(), 4), number(law.to(), 4));
      chart
          .curve("exponent " + exponent, List.of(law.from(), law.to()), time -> time, law::at)
          .dashed();
    }
    String meaning =
        planar
            ? "The square root of the mean grain area. "
            : "The cube root of the mean grain volume. ";
    return chart.note(meaning + fit + gaps).html();
  }

  /** Adds a curve with gaps where the crystal is too disordered to count its grains. */
  private static Chart counted(
      Chart chart, String label, List<Measurement> history, ToDoubleFunction<Measurement> value) {
    return chart.curve(label, history, Measurement::time, Measurement.ifCountable(value));
  }
}
