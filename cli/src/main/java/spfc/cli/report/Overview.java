package spfc.cli.report;

import static spfc.cli.support.Units.number;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import spfc.cli.analysis.Measurement;
import spfc.cli.config.ModelSummary;
import spfc.cli.directory.RunState;
import spfc.cli.directory.SeriesRow;
import spfc.cli.directory.Summary;
import spfc.cli.page.Html;
import spfc.cli.support.Names;
import spfc.engine.model.Equation;
import spfc.engine.problem.Problem;

/** The head of the report: what was run, how it ended, and its main figures. */
final class Overview {
  private static final int MOST_FAULTS = 5;

  private Overview() {}

  static Html html(String name, RunFiles run, Optional<Measurement> measurement) {
    Problem problem = run.configuration().problem();
    String status = run.summary().map(summary -> summary.status().label()).orElse("unfinished");
    String epsilon = ModelSummary.of(Equation.of(problem)).get("epsilon");
    String subtitle =
        "%s, %s%s points on a box of %s"
            .formatted(
                problem.freeEnergy().title(),
                epsilon == null ? "" : "ε = " + epsilon + ", ",
                Parameters.points(run.grid()),
                Parameters.box(run.grid()));
    return Html.of(
        Html.element(
            "header",
            Html.element("h1", name),
            Html.element("span.status." + status, status),
            Html.element("p", subtitle)),
        notices(run),
        tiles(run, measurement));
  }

  private static List<Html> notices(RunFiles run) {
    var notices = new ArrayList<Html>();
    String end =
        run.isRelaxation()
            ? "convergence"
            : "t = " + number(run.configuration().problem().endTime());
    RunState state = run.summary().map(Summary::status).orElse(RunState.RUNNING);
    if (state == RunState.FAILED) {
      String cause = run.summary().flatMap(Summary::error).orElse("no cause was recorded");
      notices.add(Html.element("p.notice.failed", "The run failed: ", run.withoutPath(cause)));
    } else if (state == RunState.STOPPED) {
      notices.add(notice("The run stopped before its end, " + end + ". It can be resumed."));
    } else if (state != RunState.FINISHED) {
      notices.add(notice("The run was under way or had been killed. Its end is " + end + "."));
    }
    run.faults().stream()
        .limit(MOST_FAULTS)
        .forEach(fault -> notices.add(notice("Left out: " + run.withoutPath(fault))));
    if (run.faults().size() > MOST_FAULTS) {
      notices.add(notice("And " + (run.faults().size() - MOST_FAULTS) + " more files."));
    }
    return notices;
  }

  private static Html notice(String text) {
    return Html.element("p.notice", text);
  }

  private static Html tiles(RunFiles run, Optional<Measurement> measurement) {
    var tiles = new LinkedHashMap<String, String>();
    if (run.isRelaxation()) {
      run.summary()
          .flatMap(Summary::energyDensity)
          .ifPresent(density -> tiles.put("Energy density", number(density, 7).replace('-', '−')));
      run.summary()
          .flatMap(Summary::residual)
          .ifPresent(residual -> tiles.put("Residual", number(residual, 2)));
    } else if (!run.series().isEmpty()) {
      SeriesRow last = run.series().getLast();
      tiles.put("Time reached", number(last.time(), 7));
      tiles.put("Energy", number(last.energy(), 7).replace('-', '−'));
      tiles.put("Steps", Parameters.count(last.step()));
    }
    if (tiles.isEmpty()) {
      return Html.EMPTY;
    }
    measurement
        .filter(measured -> run.isRelaxation() || measured.time() == run.series().getLast().time())
        .ifPresent(measured -> addStructure(measured, tiles));
    return Html.definitions("tiles", tiles);
  }

  private static void addStructure(Measurement measured, Map<String, String> tiles) {
    measured.phase().ifPresent(phase -> tiles.put("Found", Names.of(phase)));
    measured.lattice().ifPresent(lattice -> tiles.put("Lattice", Names.of(lattice)));
    if (measured.atoms() == 0) {
      return;
    }
    tiles.put("Atoms", Parameters.count(measured.atoms()));
    boolean countable = measured.isCountable() || measured.grains() == 0;
    if (measured.hasGrains()) {
      tiles.put("Grains", countable ? Parameters.count(measured.grains()) : "too fine");
    }
    measured
        .orderedFraction()
        .ifPresent(share -> tiles.put("Ordered atoms", Math.round(100 * share) + "%"));
    if (measured.grains() > 0 && measured.planar()) {
      tiles.put(
          "Dislocations", countable ? Parameters.count(measured.dislocations()) : "too dense");
    }
  }
}
