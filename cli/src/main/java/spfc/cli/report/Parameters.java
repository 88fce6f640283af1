package spfc.cli.report;

import static java.util.stream.Collectors.joining;
import static spfc.cli.support.Units.number;

import java.nio.file.Files;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import spfc.cli.config.Configuration;
import spfc.cli.config.DriveKeys;
import spfc.cli.config.ModelSummary;
import spfc.cli.config.Settings;
import spfc.cli.directory.Summary;
import spfc.cli.page.Html;
import spfc.cli.support.Names;
import spfc.cli.support.Units;
import spfc.engine.field.Grid;
import spfc.engine.model.Equation;
import spfc.engine.problem.Drive;
import spfc.engine.problem.Problem;
import spfc.engine.problem.Scheme;
import spfc.engine.problem.Stage;

/** The settings of a run in words, and in full as the configuration that repeats it. */
final class Parameters {
  private static final int MOST_STAGES = 6;
  private static final int MOST_CONFIGURATION_CHARACTERS = 100_000;

  private Parameters() {}

  static Html html(RunFiles run) {
    Problem problem = run.configuration().problem();
    String toml = run.attempt(() -> Files.readString(run.directory().config())).orElse("");
    if (toml.length() > MOST_CONFIGURATION_CHARACTERS) {
      toml = toml.substring(0, MOST_CONFIGURATION_CHARACTERS) + "\n# The rest is in config.toml.";
    }
    return Html.of(
        Html.element(
            "div.columns",
            card("Model and grid", modelAndGrid(problem)),
            run.isRelaxation()
                ? Html.EMPTY
                : card("Time stepping", timeStepping(run.configuration())),
            run.summary()
                .filter(summary -> summary.stress().isPresent())
                .map(summary -> card("At the end", state(summary)))
                .orElse(Html.EMPTY),
            run.summary().map(summary -> card("Run", cost(summary))).orElse(Html.EMPTY)),
        Html.element(
            "details.card", Html.element("summary", "config.toml"), Html.element("pre", toml)));
  }

  static String points(Grid grid) {
    return perAxis(grid, grid::points);
  }

  static String box(Grid grid) {
    return perAxis(grid, grid::length) + (grid.isTilted() ? ", tilted" : "");
  }

  static String count(long count) {
    return String.format(Locale.ROOT, "%,d", count);
  }

  private static Html card(String title, Map<String, String> facts) {
    return Html.element("div.card", Html.element("h3", title), Html.definitions("facts", facts));
  }

  private static Map<String, String> modelAndGrid(Problem problem) {
    Grid grid = problem.grid();
    var facts = new LinkedHashMap<String, String>();
    facts.put("Model", problem.freeEnergy().title());
    ModelSummary.of(Equation.of(problem)).forEach((key, value) -> facts.put(label(key), value));
    facts.put("Points", points(grid));
    facts.put("Box", box(grid));
    facts.put("Spacing", perAxis(grid, grid::spacing));
    return facts;
  }

  static String label(String key) {
    return key.equals("epsilon")
        ? "ε"
        : Character.toUpperCase(key.charAt(0)) + key.substring(1).replace('_', ' ');
  }

  private static Map<String, String> timeStepping(Configuration configuration) {
    Problem problem = configuration.problem();
    var facts = new LinkedHashMap<String, String>();
    facts.put("Scheme", "BDF2, scheme " + (problem.scheme() == Scheme.ONE ? 1 : 2));
    if (!Settings.hasFixedStepsOnly(configuration)) {
      problem.adaptiveScheme().ifPresent(scheme -> facts.put("Adaptive steps", scheme.name()));
    }
    facts.put("First step", Names.of(problem.start()));
    facts.put("Stabilization A", number(problem.stabilization()));
    facts.put("Stages", stages(problem.stages(), problem.drives()));
    facts.put("Precision", Names.of(problem.precision()));
    problem.method().ifPresent(method -> facts.put("Solver", method.name()));
    problem.tolerance().ifPresent(tolerance -> facts.put("Solver tolerance", number(tolerance)));
    return facts;
  }

  private static String stages(List<Stage> stages, List<Drive> drives) {
    var lines = new ArrayList<String>();
    double from = 0;
    for (Stage stage : stages) {
      String steps =
          switch (stage) {
            case Stage.Fixed fixed -> "dt = " + number(fixed.stepSize(from), 7);
            case Stage.Adaptive adaptive -> "adaptive (" + number(adaptive.tolerance()) + ")";
          };
      lines.add(
          steps
              + " to t = "
              + number(stage.until(), 7)
              + DriveKeys.describe(drives.get(lines.size())));
      from = stage.until();
    }
    return Names.abridge(lines, "\n", "\n", MOST_STAGES);
  }

  private static Map<String, String> state(Summary summary) {
    var facts = new LinkedHashMap<String, String>();
    facts.put("Mean of φ", number(summary.mass(), 7));
    summary.energyDensity().ifPresent(density -> facts.put("Energy density", number(density, 7)));
    summary.chemicalPotential().ifPresent(mu -> facts.put("Mean of μ", number(mu, 7)));
    List<List<Double>> stress = summary.stress().orElse(List.of());
    for (int row = 0; row < stress.size(); row++) {
      for (int column = row; column < stress.get(row).size(); column++) {
        facts.put(
            "Stress " + "xyz".charAt(row) + "xyz".charAt(column),
            number(stress.get(row).get(column), 4));
      }
    }
    return facts;
  }

  private static Map<String, String> cost(Summary summary) {
    var facts = new LinkedHashMap<String, String>();
    facts.put(
        "Wall time", Units.duration(Duration.ofMillis(Math.round(1000 * summary.wallSeconds()))));
    facts.put("Evaluations", count(summary.evaluations()));
    if (summary.rejections() > 0) {
      facts.put("Rejected steps", count(summary.rejections()));
    }

    facts.put("Threads", count(summary.threads()));
    facts.put("Vector width", summary.vectorWidth() + " doubles");
    facts.put("Software", "spfc " + summary.version() + ", JDK " + summary.jdk());
    return facts;
  }

  private static String perAxis(Grid grid, IntToDoubleFunction value) {
    return IntStream.range(0, grid.dimension())
        .mapToObj(axis -> number(value.applyAsDouble(axis), 6))
        .collect(joining(" × "));
  }
}
