package spfc.cli.sweep;

import static java.util.Map.entry;

import java.io.IOException;
import java.lang.foreign.Arena;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import spfc.cli.config.ConfigurationLoader;
import spfc.cli.format.CellFile;
import spfc.cli.format.FieldFormat;
import spfc.cli.page.Chart;
import spfc.cli.page.Html;
import spfc.cli.picture.FieldPicture;
import spfc.cli.picture.PictureLayout;
import spfc.cli.support.InputException;
import spfc.cli.support.Resources;
import spfc.cli.support.Units;
import spfc.engine.field.Grid;
import spfc.engine.problem.Problem;

/** The page that shows a sweep's cases side by side. Its pictures and curves are bounded. */
final class ComparisonPage {
  private static final int MOST_PICTURES = 60;
  private static final int PICTURE_SIDE = 240;

  private static final String PICTURE =
      """
      <figure><a href="{{case}}/report.html"><img alt="{{case}}" src="data:image/png;base64,{{png}}"></a>
      <figcaption><h3>{{label}}</h3><p>{{note}}</p></figcaption></figure>
      """;
  private static final String LINK = "<a href=\"{{case}}/report.html\">{{case}}</a>";

  private ComparisonPage() {}

  static Html body(Sweep sweep, List<CaseCurves> cases) {
    List<Result> results = cases.stream().map(CaseCurves::result).toList();
    List<CaseCurves> ended = cases.stream().filter(each -> each.result().hasField()).toList();
    var charts = new ComparisonCharts(sweep.keys(), cases);
    boolean loads = cases.stream().anyMatch(each -> each.loading().isPresent());
    return Html.fill(
        Resources.text(ComparisonPage.class, "comparison.html"),
        Map.ofEntries(
            entry("name", sweep.name()),
            entry("status", badge(SweepStatus.overall(results))),
            entry("totals", SweepStatus.totals(results)),
            entry("keys", String.join(", ", sweep.keys())),
            entry("timeSwitch", Chart.TIME_SWITCH),
            entry("overTime", charts.overTime()),
            entry("loading", section("Loading", loads ? charts.underLoad() : List.of())),
            entry("atTheEnd", section("At the end", charts.atTheEnd())),
            entry("averages", new SeedAverages(sweep.keys(), cases).html()),
            entry("fields", ended.isEmpty() ? Html.EMPTY : section("Fields", gallery(ended))),
            entry("table", table(sweep.keys(), cases))));
  }

  private static Html section(String title, List<Html> charts) {
    return charts.isEmpty() ? Html.EMPTY : section(title, Html.element("div.columns", charts));
  }

  private static Html section(String title, Html content) {
    return Html.element("section", Html.element("h2", title), content);
  }

  private static Html gallery(List<CaseCurves> ended) {
    String note =
        "Each picture has its own colour range, from blue to red, and opens its case's report.";
    if (ended.size() > MOST_PICTURES) {
      note += " These are the first " + MOST_PICTURES + " of " + ended.size() + ".";
    }
    var pictures = ended.stream().limit(MOST_PICTURES).map(ComparisonPage::picture).toList();
    return Html.of(Html.element("p.note", note), Html.element("div.gallery", pictures));
  }

  private static Html picture(CaseCurves each) {
    Case subject = each.subject();
    try (var arena = Arena.ofShared()) {
      Problem problem = ConfigurationLoader.load(subject.directory().config()).problem();
      Grid grid =
          CellFile.grid(subject.directory().finalField(), problem, each.result().progress().time());
      PictureLayout layout = PictureLayout.within(grid, PICTURE_SIDE);
      byte[] png =
          FieldPicture.bytes(
              FieldFormat.NPY.map(subject.directory().finalField(), grid, 0, arena), layout);
      FieldPicture.Range range = FieldPicture.range(png, layout);
      String note =
          "t = %s, φ from %s to %s%s"
              .formatted(
                  Units.number(each.result().progress().time(), 6),
                  Units.number(range.low(), 2),
                  Units.number(range.high(), 2),
                  layout.isCropped() ? ", middle of the box" : "");
      return Html.fill(
          PICTURE,
          Map.of(
              "case", subject.name(),
              "png", Base64.getEncoder().encodeToString(png),
              "label", subject.shortLabel(subject.values().keySet()),
              "note", note));
    } catch (IOException | InputException _) {
      return Html.element("div.card", subject.name() + ": its field cannot be read");
    }
  }

  private static Html table(List<String> keys, List<CaseCurves> cases) {
    var headings = new ArrayList<>(List.of("case"));
    headings.addAll(keys);
    headings.addAll(List.of("status", "time", "steps", "energy", "energy density"));
    return Html.table(headings, cases.stream().map(each -> row(keys, each)).toList());
  }

  private static List<Object> row(List<String> keys, CaseCurves each) {
    Result result = each.result();
    Case subject = result.subject();
    var cells = new ArrayList<Object>();
    cells.add(
        result.summary().isPresent()
            ? Html.fill(LINK, Map.of("case", subject.name()))
            : subject.name());
    keys.forEach(key -> cells.add(subject.value(key)));
    Html cause = result.error().map(text -> Html.element("p.note", text)).orElse(Html.EMPTY);
    cells.add(Html.of(badge(result.status()), cause));
    cells.add(SweepStatus.time(result));
    cells.add(result.progress().steps());
    cells.add(SweepStatus.energy(result));
    cells.add(Double.isFinite(each.energyDensity()) ? Units.number(each.energyDensity(), 7) : "");
    return cells;
  }

  private static Html badge(String status) {
    return Html.element("span.status." + status, status);
  }
}
