package spfc.cli.directory;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import spfc.cli.support.Failures;
import spfc.cli.support.Units;
import spfc.engine.Observer;
import spfc.engine.Simulation;
import spfc.engine.Timetable;

/**
 * Writes {@code series.csv}: a row for the first step to reach each multiple of an interval, and a
 * closing row wherever the run ends. Rows take the steps as they come, so they change none.
 *
 * <p>Whether a row is due depends only on the time of the row before. A resume therefore finds
 * which rows an uninterrupted run would hold at the checkpoint, and cuts off the rest.
 */
public final class SeriesWriter implements Observer, Closeable {
  /** Lets a step that misses a multiple by rounding alone count as reaching it. */
  private static final double SLACK = 1 + 1e-12;

  private final Path file;
  private final Timetable timetable;
  private final FileChannel channel;

  /** The length of the whole lines written. */
  private long length;

  private double due;
  private volatile Optional<SeriesRow> last = Optional.empty();

  private SeriesWriter(Path file, double interval) throws IOException {
    this.file = file;
    timetable = Timetable.every(interval);
    channel = FileChannel.open(file, CREATE, WRITE);
  }

  /** Begins the series anew, for a simulation at time 0 that has not been observed. */
  public static SeriesWriter create(Path file, double interval) throws IOException {
    return open(file, interval, _ -> {});
  }

  /**
   * Goes on from a restored simulation.
   *
   * @param warnings is told if rows from before the checkpoint are missing
   */
  public static SeriesWriter resume(
      Path file, double interval, Simulation restored, Consumer<String> warnings)
      throws IOException {
    return open(file, interval, writer -> writer.replay(restored, warnings));
  }

  private interface Preparation {
    void apply(SeriesWriter writer) throws IOException;
  }

  private static SeriesWriter open(Path file, double interval, Preparation preparation)
      throws IOException {
    var writer = new SeriesWriter(file, interval);
    try {
      preparation.apply(writer);
      writer.channel.truncate(writer.length);
      if (writer.length == 0) {
        writer.append(Series.HEADER + "\n");
      }
      return writer;
    } catch (IOException | RuntimeException failure) {
      writer.close();
      throw failure;
    }
  }

  /** Reads no further than the last row due, since a power cut may have garbled what follows. */
  private void replay(Simulation restored, Consumer<String> warnings) throws IOException {
    Series.scan(
        file,
        (row, end) -> {
          if (row.step() > restored.steps()) {
            return false;
          }
          length = end;
          accept(row);
          return isDue(restored.time());
        });
    if (isDue(restored.time())) {
      warnings.accept(
          "%s has no rows from t = %s to the checkpoint at t = %s; it goes on after that gap"
              .formatted(file, Units.number(due), Units.number(restored.time())));
      due = timetable.nextAfter(restored.time() * SLACK);
    }
  }

  @Override
  public void observe(Simulation simulation, double time) throws IOException {
    if (isDue(time)) {
      write(SeriesRow.of(simulation));
    }
  }

  /** Adds the closing row, unless the series already ends with its step. */
  public void conclude(SeriesRow row) throws IOException {
    if (last.filter(written -> written.step() == row.step()).isEmpty()) {
      write(row);
    }
    force();
  }

  /** Makes the rows outlast a power cut, as they must before a checkpoint stands for them. */
  public void force() throws IOException {
    if (Files.notExists(file)) {
      throw new IOException(file + " was moved or deleted while the run was writing it");
    }
    channel.force(false);
  }

  /** The newest row. Any thread may ask. */
  public Optional<SeriesRow> last() {
    return last;
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }

  private boolean isDue(double time) {
    return due <= time * SLACK;
  }

  private void write(SeriesRow row) throws IOException {
    append(row.line());
    accept(row);
  }

  private void accept(SeriesRow row) {
    last = Optional.of(row);
    due = timetable.nextAfter(row.time() * SLACK);
  }

  private void append(String line) throws IOException {
    var bytes = ByteBuffer.wrap(line.getBytes(US_ASCII));
    try {
      while (bytes.hasRemaining()) {
        channel.write(bytes, length + bytes.position());
      }
    } catch (IOException failure) {
      channel.truncate(length);
      throw Failures.writing(file, failure);
    }
    length += bytes.limit();
  }
}
