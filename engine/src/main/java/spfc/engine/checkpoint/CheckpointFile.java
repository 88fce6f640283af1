package spfc.engine.checkpoint;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.foreign.MemorySegment;
import java.nio.file.Path;
import java.util.List;
import spfc.engine.file.SharedFile;
import spfc.engine.problem.Problem;
import spfc.engine.spectral.PortableSpectrum;
import spfc.engine.stepper.History;
import spfc.engine.stepper.IntegratorState;
import spfc.engine.stepper.Stepper;
import spfc.fft.team.Team;

/** Writes and reads one checkpoint; docs/checkpoint-format.md describes it. */
public final class CheckpointFile {
  private static final int MAX_HEADER_BYTES = 1 << 26;

  /** A stepper that holds a checkpoint's levels, and the clock that goes with them. */
  public record Restored(Stepper stepper, IntegratorState state) {}

  private CheckpointFile() {}

  /** Writes {@code path}, which the caller forces to the disk. */
  public static void write(Path path, Problem problem, Stepper stepper, IntegratorState state)
      throws IOException {
    History history = stepper.history();
    byte[] header =
        Header.of(problem, state, stepper.mean(), history.intervals()).text().getBytes(US_ASCII);
    long first = Integer.BYTES + (long) header.length;
    long levelBytes = PortableSpectrum.bytes(problem.grid());
    try (var shared =
        SharedFile.create(path, SealedFile.bytes(first + history.depth() * levelBytes))) {
      var file = new SealedFile(shared);
      file.writeInteger(0, header.length);
      file.write(Integer.BYTES, MemorySegment.ofArray(header));
      for (int age = 0; age < history.depth(); age++) {
        long level = first + age * levelBytes;
        PortableSpectrum.write(
            stepper.collocation(),
            history.level(age),
            (offset, tile) -> file.write(level + offset, tile));
      }
      file.seal();

    } catch (UncheckedIOException failure) {
      throw failure.getCause();
    } catch (InternalError fault) {
      throw new IOException("cannot write " + path + ": the disk is full or failing", fault);
    }
  }

  /**
   * Reads {@code path}. Nothing large is allocated until the file is known to be intact and to fit.
   */
  public static Restored read(Path path, Problem problem, int workers) throws IOException, Refusal {
    try (var shared = SharedFile.open(path)) {
      var file = new SealedFile(shared);
      try (var team = Team.of(workers)) {
        team.call(file::verify);
      }
      long room = Math.min(MAX_HEADER_BYTES, file.contentBytes() - Integer.BYTES);
      int length = room < 0 ? -1 : file.readInteger(0);
      if (length < 0 || length > room) {
        throw Refusal.damaged("has no valid header length");
      }
      Header header = Header.parse(new String(file.read(Integer.BYTES, length), US_ASCII));
      return restore(header, file, Integer.BYTES + (long) length, problem, workers);
    } catch (InternalError | UncheckedIOException fault) {
      throw Refusal.damaged("cannot be read from the disk");
    }
  }

  private static Restored restore(
      Header header, SealedFile file, long first, Problem problem, int workers) throws Refusal {
    header.checkFits(problem);
    List<Double> intervals = header.intervals();
    double mean = header.mean();
    long levelBytes = PortableSpectrum.bytes(problem.grid());
    if (file.contentBytes() - first != (intervals.size() + 1) * levelBytes) {
      throw Refusal.damaged("does not hold the levels that its header names");
    }
    var stepper = new Stepper(problem, workers);
    try {
      stepper.setMean(mean);
      stepper.history().reset(intervals);
      for (int age = 0; age <= intervals.size(); age++) {
        long level = first + age * levelBytes;
        PortableSpectrum.read(
            stepper.collocation(),
            stepper.history().level(age),
            (offset, tile) -> file.read(level + offset, tile));
      }
      return new Restored(stepper, header.state());
    } catch (RuntimeException | Error failure) {
      stepper.close();
      throw failure;
    }
  }
}
