package spfc.engine.checkpoint;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.foreign.MemorySegment;
import java.nio.file.Path;
import java.util.List;
import spfc.engine.file.SharedFile;
import spfc.engine.problem.Problem;
import spfc.engine.rank.Order;
import spfc.engine.rank.RankException;
import spfc.engine.rank.Ranks;
import spfc.engine.spectral.Layout;
import spfc.engine.spectral.PortableSpectrum;
import spfc.engine.stepper.History;
import spfc.engine.stepper.Integrator;
import spfc.engine.stepper.Stepper;
import spfc.fft.team.Team;

/** Writes and reads one checkpoint; docs/checkpoint-format.md describes it. */
public final class CheckpointFile {
  private static final int MAX_HEADER_BYTES = 1 << 26;

  private CheckpointFile() {}

  /** Writes {@code path}, which the caller forces to the disk. */
  public static void write(Path path, Problem problem, Integrator integrator) throws IOException {
    Stepper stepper = integrator.stepper();
    Ranks ranks = stepper.collocation().ranks();
    History history = stepper.history();
    byte[] header =
        Header.of(problem, integrator.state(), stepper.mean(), history.intervals())
            .text()
            .getBytes(US_ASCII);
    long first = Integer.BYTES + (long) header.length;
    long levelBytes = PortableSpectrum.bytes(problem.grid());
    SharedFile.create(
        path,
        SealedFile.bytes(first + history.depth() * levelBytes),
        ranks,
        new Order.Save(path.toAbsolutePath().toString()),
        shared -> {
          var file = new SealedFile(shared, ranks);
          if (ranks.isFirst()) {
            file.writeInteger(0, header.length);
            file.write(Integer.BYTES, MemorySegment.ofArray(header));
          }
          for (int age = 0; age < history.depth(); age++) {
            long level = first + age * levelBytes;
            PortableSpectrum.write(
                stepper.collocation(),
                history.level(age),
                (offset, tile) -> file.write(level + offset, tile));
          }
          file.seal();
        });
  }

  /**
   * Reads {@code path}. Nothing large is allocated until the file is known to be intact and to fit.
   *
   * @throws Refusal if it is not
   */
  public static Integrator read(Path path, Problem problem, int threads, Ranks ranks)
      throws IOException {
    var order = new Order.Restore(path.toAbsolutePath().toString());
    int workers = new Layout(problem.grid(), ranks.part()).workers(threads);
    try {
      return ranks.lead(order, () -> ranks.agree(() -> open(path, problem, workers, ranks)));
    } catch (RankException failure) {
      throw new IOException("cannot read " + path + ": " + failure.getMessage(), failure);
    }
  }

  private static Integrator open(Path path, Problem problem, int workers, Ranks ranks)
      throws IOException {
    try (var shared = SharedFile.open(path)) {
      var file = new SealedFile(shared, ranks);
      try (var team = Team.of(workers)) {
        team.call(file::verify);
      }
      long room = Math.min(MAX_HEADER_BYTES, file.contentBytes() - Integer.BYTES);
      int length = room < 0 ? -1 : file.readInteger(0);
      if (length < 0 || length > room) {
        throw Refusal.damaged("has no valid header length");
      }
      Header header = Header.parse(new String(file.read(Integer.BYTES, length), US_ASCII));
      return restore(header, file, Integer.BYTES + (long) length, problem, workers, ranks);
    } catch (InternalError | UncheckedIOException fault) {
      throw Refusal.damaged("cannot be read from the disk");
    }
  }

  private static Integrator restore(
      Header header, SealedFile file, long first, Problem problem, int workers, Ranks ranks)
      throws Refusal {
    header.checkFits(problem);
    List<Double> intervals = header.intervals();
    double mean = header.mean();
    long levelBytes = PortableSpectrum.bytes(problem.grid());
    if (file.contentBytes() - first != (intervals.size() + 1) * levelBytes) {
      throw Refusal.damaged("does not hold the levels that its header names");
    }
    var stepper = new Stepper(problem, workers, ranks);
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
      // Here, so that the stepper is freed if another rank has failed.
      ranks.agreeSoFar();
      return new Integrator(problem, stepper, header.state());
    } catch (RuntimeException | Error failure) {
      stepper.close();
      throw failure;
    }
  }
}
