package spfc.cli.directory;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import spfc.cli.support.AtomicFiles;
import spfc.cli.support.Csv;
import spfc.cli.support.Failures;
import spfc.cli.support.Units;
import spfc.engine.Simulation;
import spfc.engine.Timetable;

/**
 * Writes {@code series.csv}: a row for the first step to reach each multiple of an interval, and a
 * closing row wherever the run ends. Rows take the steps as they come, so they change none.
 *
 * <p>Whether a row is due depends only on the time of the row before. A resume therefore finds
 * which rows an uninterrupted run would hold at the checkpoint, and cuts off the rest.
 */
public final class SeriesWriter implements StepLog {
  /** Lets a step that misses a multiple by rounding alone count as reaching it. */
  private static final double SLACK = 1 + 1e-12;

  private final Path file;
  private final Timetable timetable;
  private final FileChannel channel;
  private final List<String> further;

  /** The length of the whole lines written. */
  private long length;

  private double due;
  private volatile Optional<SeriesRow> last;

  /**
   * The part of a file that stays.
   *
   * @param due the time from which a step gets the next row
   * @param further the names of its further columns
   */
  public record Kept(long length, Optional<SeriesRow> last, double due, List<String> further) {
    /** For a run at time 0 that has not been observed. */
    public static final Kept NOTHING = new Kept(0, Optional.empty(), 0, List.of());
  }

  /**
   * Cuts the file back to what is kept, and goes on from there. It keeps its columns, and gains any
   * of {@code wanted} that it lacks, as when a stage that loads is added to a run.
   */
  public SeriesWriter(Path file, double interval, List<String> wanted, Kept kept)
      throws IOException {
    further = Stream.concat(kept.further.stream(), wanted.stream()).distinct().toList();
    this.file = file;
    timetable = Timetable.every(interval);
    length = kept.length == 0 || further.equals(kept.further) ? kept.length : widen(kept.length);
    last = kept.last;
    due = kept.due;
    channel = FileChannel.open(file, CREATE, WRITE);
    try {
      channel.truncate(length);
      if (length == 0) {
        append(header());
      }
    } catch (IOException failure) {
      channel.close();
      throw failure;
    }
  }

  /**
   * Finds what a restored simulation keeps, and changes nothing. It reads no further than the last
   * row due, since a power cut may have garbled what follows.
   *
   * @param warnings is told if rows from before the checkpoint are missing
   */
  public static Kept keptAt(
      Simulation restored, Path file, double interval, Consumer<String> warnings)
      throws IOException {
    var timetable = Timetable.every(interval);
    double reached = restored.time() * SLACK;
    Kept[] kept = {Kept.NOTHING};
    List<String> further =
        Series.scan(
            file,
            (row, end) -> {
              if (row.step() > restored.steps()) {
                return false;
              }
              kept[0] =
                  new Kept(
                      end, Optional.of(row), timetable.nextAfter(row.time() * SLACK), List.of());
              return kept[0].due <= reached;
            });
    double due = kept[0].due;
    if (due <= reached) {
      warnings.accept(
          "%s has no rows from t = %s to the checkpoint at t = %s; it goes on after that gap"
              .formatted(file, Units.number(due), Units.number(restored.time())));
      due = timetable.nextAfter(reached);
    }
    return new Kept(kept[0].length, kept[0].last, due, further);
  }

  @Override
  public void observe(Simulation simulation, double time) throws IOException {
    if (due <= time * SLACK) {
      write(SeriesRow.of(simulation));
    }
  }

  @Override
  public void conclude(SeriesRow row) throws IOException {
    if (last.filter(written -> written.step() == row.step()).isEmpty()) {
      write(row);
    }
    force();
  }

  @Override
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

  private String header() {
    return Csv.line(Stream.concat(SeriesRow.COLUMNS.stream(), further.stream()).toList());
  }

  /** Writes the rows within a length again, with NaN in the new columns. Returns the new length. */
  private long widen(long kept) throws IOException {
    var text = new StringBuilder(header());
    Series.scan(
        file,
        (row, end) -> {
          text.append(row.line(further));
          return end < kept;
        });
    AtomicFiles.writeString(file, text.toString());
    return text.length();
  }

  private void write(SeriesRow row) throws IOException {
    append(row.line(further));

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
