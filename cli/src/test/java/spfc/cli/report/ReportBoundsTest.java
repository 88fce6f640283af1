package spfc.cli.report;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.SPARSE;
import static java.nio.file.StandardOpenOption.WRITE;
import static org.assertj.core.api.Assertions.assertThat;
import static spfc.cli.format.FieldFormat.NPY;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import spfc.cli.format.FieldFormat;
import spfc.cli.testing.Child;
import spfc.cli.testing.Spfc;
import spfc.engine.field.Grid;

class ReportBoundsTest {
  @TempDir Path directory;

  /** White noise does not compress, and {@code spfc report} spends the most effort. */
  @ParameterizedTest
  @EnumSource(names = {"NPY", "PNG"})
  @Tag("slow")
  void hundredsOfNoisyFieldsFitTwentyMegabytesAndASmallHeap(FieldFormat format) throws IOException {
    var random = new Random(1);
    var run =
        MadeUpRun.in(directory, Grid.cube(99, 40))
            .save(0, format, (_, _, _) -> random.nextDouble());
    for (int time = 1; time <= 300; time++) {
      Files.createLink(run.file(time, format), run.file(0, format));
    }

    try (var child =
        new Child(
            new ProcessBuilder(
                Spfc.command(List.of(Spfc.OPTIMISING, "-Xmx96m"), "report", directory)))) {
      child.finish().expect(0);
    }

    assertThat(Files.size(directory.resolve("report.html"))).isBetween(10_000_000L, 20_000_000L);
    var page = ReportPage.of(directory);
    assertThat(page.frameTimes("Density")).startsWith(0.0).endsWith(300.0).isSorted();
    assertThat(page.text()).contains("of 301 saved times");
  }

  /** The file is sparse, and its one spike lies past the reach of an int. */
  @Test
  void aFieldOfFourGigabytesShowsItsMiddle() throws IOException {
    int side = 24_000;
    var run = MadeUpRun.in(directory, Grid.square(side, side));
    String dictionary = "{'descr': '<f8', 'fortran_order': False, 'shape': (24000, 24000), }";
    String header = "\223NUMPY\1\0v\0" + "%-117s\n".formatted(dictionary);
    try (var file = FileChannel.open(run.file(7, NPY), CREATE_NEW, WRITE, SPARSE)) {
      file.write(ISO_8859_1.encode(header));
      var spike = ByteBuffer.allocate(8).order(ByteOrder.LITTLE_ENDIAN).putDouble(0, 1);
      file.write(spike, 128 + 8 * ((side / 2L + 100) * side + side / 2));
      file.write(ByteBuffer.allocate(1), 128 + 8L * side * side - 1);
    }

    ReportPage page = run.report();

    assertThat(page.text()).contains("this is its middle", "too large to analyse");
    assertThat(page.picture("Density at t = 7").getSample(320, 639 - 420, 0)).isEqualTo(255);
  }
}
