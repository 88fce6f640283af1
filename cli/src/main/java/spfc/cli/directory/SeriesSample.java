package spfc.cli.directory;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import spfc.cli.support.InputException;

/** Enough rows of {@code series.csv} for a plot, in a time that does not grow with the file. */
public final class SeriesSample {
  /**
   * The rows that a report reads. A sweep reads as many for its stress curves, so that both give
   * the same figures.
   */
  public static final int REPORT_ROWS = 3000;

  private static final int TYPICAL_ROW_BYTES = 80;

  /** More than any two rows take. */
  private static final int WINDOW_BYTES = 1536;

  private SeriesSample() {}

  /**
   * All the rows if there are about {@code size} or fewer. Otherwise the first, the last, and rows
   * between them: half evenly spaced, and half geometrically, for a logarithmic time axis.
   *
   * @throws InputException if a line that is read is damaged
   */
  public static List<SeriesRow> read(Path file, int size) throws IOException {
    List<String> further = Series.scan(file, (_, _) -> false);
    long rowBytes = TYPICAL_ROW_BYTES + 20L * further.size();
    if (Files.notExists(file) || Files.size(file) <= size * rowBytes) {
      return Series.read(file);
    }
    var rows = new TreeMap<Long, SeriesRow>();
    try (var channel = FileChannel.open(file)) {
      long bytes = channel.size();
      int half = size / 2;
      for (int index = 0; index < half; index++) {
        double geometric = Math.pow((double) bytes / rowBytes, (double) index / half);
        addRowsAfter(channel, bytes * index / half, 1, further, rows);
        addRowsAfter(channel, (long) (geometric * rowBytes), 1, further, rows);
      }
      addRowsAfter(channel, Math.max(0, bytes - WINDOW_BYTES), Integer.MAX_VALUE, further, rows);
    } catch (IllegalArgumentException damaged) {
      throw new InputException(
          file + " is not the series as spfc wrote it; restore the file, or move it away", damaged);
    }
    return List.copyOf(rows.values());
  }

  /** Adds up to {@code most} of the whole lines that follow the first line end after an offset. */
  private static void addRowsAfter(
      FileChannel channel, long offset, int most, List<String> further, Map<Long, SeriesRow> byStep)
      throws IOException {
    var window = ByteBuffer.allocate(WINDOW_BYTES);
    channel.read(window, offset);
    String[] lines = new String(window.array(), 0, window.position(), ISO_8859_1).split("\n", -1);
    for (int line = 1; line <= Math.min(most, lines.length - 2); line++) {
      SeriesRow row = SeriesRow.parse(lines[line], further);
      byStep.put(row.step(), row);
    }
  }
}
