package spfc.engine.checkpoint;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.List;
import spfc.engine.problem.Problem;
import spfc.engine.spectral.PortableSpectrum;
import spfc.engine.stepper.History;
import spfc.engine.stepper.Progress;
import spfc.engine.stepper.Stepper;

/** Writes and reads one memory-mapped checkpoint; docs/checkpoint-format.md describes it. */
public final class CheckpointFile {
  private static final int MAX_HEADER_BYTES = 1 << 26;
  private static final int RESERVE_CHUNK = 1 << 20;

  /** A stepper that holds a checkpoint's levels, and the clock that goes with them. */
  public record Restored(Stepper stepper, Progress progress) {}

  private CheckpointFile() {}

  /** Writes {@code path} and forces it to the disk. */
  public static void write(Path path, Problem problem, Stepper stepper, Progress progress)
      throws IOException {
    History history = stepper.history();
    byte[] header =
        Header.of(problem, progress, stepper.mean(), history.intervals()).text().getBytes(US_ASCII);
    long first = Integer.BYTES + (long) header.length;
    long levelBytes = PortableSpectrum.bytes(problem.grid());
    long bytes = Envelope.bytes(first + history.depth() * levelBytes);
    try (var channel = FileChannel.open(path, CREATE, TRUNCATE_EXISTING, READ, WRITE);
        var arena = Arena.ofShared()) {
      reserve(channel, bytes);
      MemorySegment file = channel.map(FileChannel.MapMode.READ_WRITE, 0, bytes, arena);
      MemorySegment content = Envelope.content(file);
      content.set(Envelope.INTEGER, 0, header.length);
      content.asSlice(Integer.BYTES).copyFrom(MemorySegment.ofArray(header));
      for (int age = 0; age < history.depth(); age++) {
        PortableSpectrum.write(
            stepper.collocation(), history.level(age), content.asSlice(first + age * levelBytes));
      }
      Envelope.seal(file);
      file.force();
      channel.force(true);
    } catch (UncheckedIOException failure) {
      throw failure.getCause();
    } catch (InternalError fault) {
      throw new IOException("cannot write " + path + ": the disk is full or failing", fault);
    }
  }

  /** On a full disk a write fails with its cause, whereas a store to a mapped hole is a fault. */
  private static void reserve(FileChannel channel, long bytes) throws IOException {
    ByteBuffer zeros = ByteBuffer.allocate((int) Math.min(bytes, RESERVE_CHUNK));
    while (channel.position() < bytes) {
      channel.write(
          zeros.clear().limit((int) Math.min(zeros.capacity(), bytes - channel.position())));
    }
  }

  /** Reads {@code path}. Nothing is allocated until the file is known to be intact and to fit. */
  public static Restored read(Path path, Problem problem, int workers) throws IOException, Refusal {
    try (var channel = FileChannel.open(path, READ);
        var arena = Arena.ofShared()) {
      MemorySegment content =
          Envelope.open(channel.map(FileChannel.MapMode.READ_ONLY, 0, channel.size(), arena));
      long room = Math.min(MAX_HEADER_BYTES, content.byteSize() - Integer.BYTES);
      int length = room < 0 ? -1 : content.get(Envelope.INTEGER, 0);
      if (length < 0 || length > room) {
        throw Refusal.damaged("has no valid header length");
      }
      byte[] text = content.asSlice(Integer.BYTES, length).toArray(ValueLayout.JAVA_BYTE);
      return restore(
          Header.parse(new String(text, US_ASCII)),
          content.asSlice(Integer.BYTES + (long) length),
          problem,
          workers);
    } catch (InternalError fault) {
      throw Refusal.damaged("cannot be read from the disk");
    }
  }

  private static Restored restore(Header header, MemorySegment levels, Problem problem, int workers)
      throws Refusal {
    header.checkFits(problem);
    List<Double> intervals = header.intervals();
    double mean = header.mean();
    long levelBytes = PortableSpectrum.bytes(problem.grid());
    if (levels.byteSize() != (intervals.size() + 1) * levelBytes) {
      throw Refusal.damaged("does not hold the levels that its header names");
    }
    var stepper = new Stepper(problem, workers);
    try {
      stepper.setMean(mean);
      stepper.history().reset(intervals);
      for (int age = 0; age <= intervals.size(); age++) {
        PortableSpectrum.read(
            stepper.collocation(), levels.asSlice(age * levelBytes), stepper.history().level(age));
      }
      return new Restored(stepper, header.progress());
    } catch (InternalError fault) {
      stepper.close();
      throw fault;
    }
  }
}
