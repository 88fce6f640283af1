package spfc.bench.plot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.StringReader;
import java.util.stream.DoubleStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.xml.sax.InputSource;

class PlotTest {
  @Test
  void linearTicksAreRoundAndExact() {
    var scale = new Scale(PlotAxis.linear("x"), DoubleStream.of(-0.13, 0.42), 0, 100);
    assertThat(scale.ticks())
        .extracting(Scale.Tick::label)
        .containsExactly("−0.1", "0", "0.1", "0.2", "0.3", "0.4");
  }

  @Test
  void logarithmicScaleSpacesRatiosEvenlyAndSkipsWhatItCannotShow() {
    var scale = new Scale(PlotAxis.logarithmic("y"), DoubleStream.of(0, -1, 1, 10_000), 100, 0);
    assertThat(scale.pixel(100)).isCloseTo(50, within(1e-12));
    assertThat(scale.ticks())
        .extracting(Scale.Tick::label)
        .containsExactly("1", "10", "100", "1000", "10000");
  }

  @Test
  void svgIsWellFormedAndNamesStayText() throws Exception {
    String svg =
        new Plot(PlotAxis.linear("x"), PlotAxis.logarithmic("y"))
            .add("a < b & c", Plot.Style.MARKED, new double[] {1, 2, 3}, new double[] {1e-9, 0, 1})
            .toSvg();
    var parser = DocumentBuilderFactory.newInstance().newDocumentBuilder();
    assertThat(
            parser.parse(new InputSource(new StringReader(svg))).getFirstChild().getTextContent())
        .contains("a < b & c");
    assertThat(svg).doesNotContain("NaN", "Infinity");
  }
}
