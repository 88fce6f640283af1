package spfc.cli.directory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import spfc.cli.support.InputException;

class SeriesSampleTest {
  @TempDir Path directory;

  @Test
  void aShortSeriesIsReadWhole() throws IOException {
    assertThat(SeriesSample.read(series(50, ""), 200)).isEqualTo(rows(50));
    assertThat(SeriesSample.read(directory.resolve("absent"), 200)).isEmpty();
  }

  @Test
  void aLongSeriesKeepsItsEndsAndCoversLinearAndLogarithmicTime() throws IOException {
    List<SeriesRow> sample = SeriesSample.read(series(20_000, "20000,13"), 200);

    assertThat(sample).hasSizeBetween(150, 210).allMatch(row -> row.equals(row(row.step())));
    assertThat(sample.getFirst().step()).isZero();
    assertThat(sample.getLast().step()).isEqualTo(19_999);
    for (int index = 1; index < sample.size(); index++) {
      long before = sample.get(index - 1).step();
      assertThat(sample.get(index).step() - before).isBetween(1L, Math.min(300, 3 + before / 5));
    }
  }

  @Test
  void damageIsNamed() throws IOException {
    Path file = series(1000, "not,a,row\n");
    assertThatThrownBy(() -> SeriesSample.read(file, 200))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("series.csv");
  }

  @Test
  void reorderedColumnsAreRefusedRatherThanMisread() throws IOException {
    Path file = series(1000, "");
    Files.writeString(file, Files.readString(file).replace("time,dt", "dt,time"));
    assertThatThrownBy(() -> SeriesSample.read(file, 200)).hasMessageContaining("series.csv:1");
  }

  private Path series(int count, String tail) throws IOException {
    var text = new StringBuilder(Series.HEADER + "\n");
    rows(count).forEach(row -> text.append(row.line(List.of())));
    return Files.writeString(directory.resolve("series.csv"), text + tail);
  }

  private static List<SeriesRow> rows(int count) {
    return LongStream.range(0, count).mapToObj(SeriesSampleTest::row).toList();
  }

  private static SeriesRow row(long step) {
    return new SeriesRow(step, step / 7.0, 1 / 7.0, -Math.sqrt(step), -Math.cbrt(step), 0, step);
  }
}
