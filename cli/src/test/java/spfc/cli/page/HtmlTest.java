package spfc.cli.page;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class HtmlTest {
  @Test
  void textIsEscapedOnceAtAnyDepth() {
    assertThat(Html.element("p.a.b", List.of("<&>", Html.element("i", "\"'"), 3)))
        .hasToString("<p class=\"a b\">&lt;&amp;&gt;<i>&quot;&#39;</i>3</p>");
  }

  @Test
  void textThatLooksLikeASlotStaysText() {
    assertThat(Html.fill("<b>{{a}}</b>{{b}}", Map.of("a", "{{b}} $1 \\", "b", "<")))
        .hasToString("<b>{{b}} $1 \\</b>&lt;");
  }

  @Test
  void aCurveLabelCannotEndItsScript() {
    Chart chart = Chart.overTime("E").curve("</script><!--", List.of(1.0), x -> x, _ -> Double.NaN);
    assertThat(chart.html().toString())
        .containsOnlyOnce("</script>")
        .doesNotContain("<!--")
        .contains("\"y\":[null]");
  }
}
