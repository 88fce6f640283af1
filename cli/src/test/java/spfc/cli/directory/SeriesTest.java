package spfc.cli.directory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import spfc.cli.support.InputException;

/** The series as a kill or an editor leaves it. */
class SeriesTest {
  private static final List<SeriesRow> ROWS =
      List.of(
          new SeriesRow(0, 0, 0, Math.PI, Math.PI, -Double.MIN_VALUE, 0),
          new SeriesRow(1L << 40, 0.1 + 0.2, 1e-7, -1e300, -Math.E, 1 / 3.0, 1L << 53 | 1));
  private static final String TEXT =
      Series.HEADER + "\n" + ROWS.get(0).line(List.of()) + ROWS.get(1).line(List.of());

  @TempDir Path scratch;

  @Test
  void aFileCutAtAnyByteGivesItsWholeRowsToTheBit() throws IOException {
    for (int length = 0; length <= TEXT.length(); length++) {
      String cut = TEXT.substring(0, length);
      int lines = (int) cut.chars().filter(character -> character == '\n').count();
      assertThat(read(cut)).isEqualTo(ROWS.subList(0, Math.max(0, lines - 1)));
    }
  }

  @Test
  void anEditorsMarkLineEndsAndBlankLinesChangeNothing() throws IOException {
    assertThat(read("\uFEFF" + TEXT.replace("\n", "\r\n \r\n"))).isEqualTo(ROWS);
  }

  @Test
  void anyOtherFormIsRefusedRatherThanTakenForEmpty() {
    for (String text : List.of(TEXT.replace('\n', '\r'), TEXT.replace(',', ';'), TEXT + "7,1\n")) {
      assertThatThrownBy(() -> read(text))
          .isInstanceOf(InputException.class)
          .hasMessageMatching(".*series.csv:[14]: expected .*");
    }
  }

  private List<SeriesRow> read(String text) throws IOException {
    return Series.read(Files.writeString(scratch.resolve("series.csv"), text));
  }
}
