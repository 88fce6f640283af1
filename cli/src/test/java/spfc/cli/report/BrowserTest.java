package spfc.cli.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.APPEND;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.InstanceOfAssertFactories.LIST;
import static spfc.cli.format.FieldFormat.NPY;
import static spfc.cli.format.FieldFormat.PNG;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import spfc.cli.format.Fields;
import spfc.cli.support.Json;
import spfc.cli.support.Resources;
import spfc.cli.testing.Tools;

/** Opens a report in headless Chromium, where {@code probe.js} works its controls. */
class BrowserTest {
  private static final String NAME = "<img src=x onerror=f()> &amp; {{body}} '$1\"";
  private static final String COMMENT = "# </pre></script><script>f()</script> <!-- φ\n";

  @TempDir Path directory;

  @Test
  void aReportDrawsPlaysAndKeepsTextAsText() throws IOException {
    Path chromium = Tools.require("chromium");
    Path run = directory.resolve(NAME);
    MadeUpRun madeUp =
        MadeUpRun.in(run, Fields.BRICK)
            .save(1, PNG, (_, y, _) -> Math.sin(2 * Math.PI * y / 7))
            .save(10, NPY, (_, _, _) -> 0)
            .save(100, NPY, (_, y, _) -> -Math.sin(2 * Math.PI * y / 7));
    Files.writeString(run.resolve("config.toml"), COMMENT, APPEND);
    Files.writeString(
        run.resolve("series.csv"),
        """
        step,time,dt,energy,modified_energy,mass,evaluations
        0,0,0,5,5,0,0
        1,0.01,0.01,4,NaN,0,9
        9,100,20,-5,-5,0,30
        """);

    Map<String, Object> seen = probe(chromium, madeUp.report());

    assertThat(seen)
        .containsEntry("errors", List.of())
        .containsEntry("heading", NAME)
        .containsEntry("panels", List.of("0.4", "0.2", "0.5"))
        .containsEntry("frames", List.of("t = 100 true", "t = 1 false", "t = 100 true", "Play"))
        .containsEntry("brokenShapes", 0)
        .containsEntry("overflows", false);
    List<String> saved = ((List<?>) seen.get("saved")).stream().map(String::valueOf).toList();
    assertThat(List.of(saved.get(0), saved.get(2)))
        .containsExactly("density-at-t-100.svg", "density-at-t-100.png");
    assertThat(URLDecoder.decode(saved.get(1), UTF_8))
        .contains(">φ</text>", ">−0.4</text>", "<image", "fill=\"rgb(")
        .doesNotContain("var(", "class=");
    var picture =
        ImageIO.read(
            new ByteArrayInputStream(
                Base64.getDecoder().decode(saved.get(3).replaceFirst(".*,", ""))));
    assertThat(
            IntStream.of(
                    picture.getRGB(
                        0, 0, picture.getWidth(), picture.getHeight(), null, 0, picture.getWidth()))
                .distinct()
                .count())
        .isGreaterThan(200);
    assertThat(seen.get("configuration")).asString().endsWith(COMMENT);
    assertThat(seen.get("fieldLabels")).asInstanceOf(LIST).contains("x", "y", "z", "φ", "−0.4");
    assertThat(seen.get("logLabels")).asInstanceOf(LIST).contains("0.01", "0.1", "10", "100");
    assertThat(seen.get("linearLabels")).asInstanceOf(LIST).contains("40").doesNotContain("0.1");
    assertThat(seen.get("charts"))
        .asInstanceOf(LIST)
        .contains("Energy", "Step size", "Solver work");
  }

  private Map<String, Object> probe(Path chromium, ReportPage page) throws IOException {
    String script = "<script>" + Resources.text(getClass(), "probe.js") + "</script>";
    Path file = Files.writeString(directory.resolve("probed.html"), page.text() + script);
    String dom =
        Tools.run(
                List.of(
                    chromium,
                    "--headless",
                    "--no-sandbox", // which root, as in a container, cannot have
                    "--disable-background-networking",
                    "--host-resolver-rules=MAP * ~NOTFOUND",
                    "--user-data-dir=" + directory.resolve("profile"),
                    "--window-size=1280,900",
                    "--virtual-time-budget=10000",
                    "--dump-dom",
                    file.toUri()))
            .expect(0)
            .out();
    String title = dom.substring(dom.indexOf("<title>") + 7, dom.indexOf("</title>"));
    return Json.read(URLDecoder.decode(title, UTF_8));
  }
}
