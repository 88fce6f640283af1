package spfc.engine.checkpoint;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.foreign.MemorySegment;
import java.nio.file.Path;
import spfc.engine.field.Grid;
import spfc.engine.file.SharedFile;
import spfc.engine.problem.Precision;
import spfc.engine.problem.Problem;
import spfc.engine.rank.RankException;
import spfc.engine.rank.Ranks;
import spfc.engine.spectral.Layout;
import spfc.engine.spectral.PortableSpectrum;
import spfc.engine.stepper.Arithmetic;
import spfc.engine.stepper.Course;
import spfc.engine.stepper.Entries;
import spfc.engine.stepper.Evolution;
import spfc.engine.stepper.History;
import spfc.fft.team.Team;

/** Writes and reads one checkpoint; docs/checkpoint-format.md describes it. */
public final class CheckpointFile {
  private static final int MAX_HEADER_BYTES = 1 << 26;

  private CheckpointFile() {}

  /** Writes {@code path}, which the caller forces to the disk. */
  public static void write(Path path, Problem problem, Evolution evolution) throws IOException {
    Entries entries = Header.of(problem, evolution);
    Precision precision = problem.precision();
    byte[] header = entries.text().getBytes(US_ASCII);
    long first = Integer.BYTES + (long) header.length;
    SharedFile.create(
        path,
        SealedFile.bytes(first + stateBytes(entries, problem.grid())),
        evolution.ranks(),
        (shared, own) -> {
          var file = new SealedFile(shared, own.ranks());
          if (own.ranks().isFirst()) {
            file.writeInteger(0, header.length);
            file.write(Integer.BYTES, MemorySegment.ofArray(header));
          }
          own.get(Evolution.class)
              .transfer(true, precision, (offset, memory) -> file.write(first + offset, memory));
          file.seal();
        },
        evolution);
  }

  /** The size of the spectra and arrays that follow a header. */
  private static long stateBytes(Entries entries, Grid grid) {
    return (entries.count("levels", History.LEVELS)
                + (entries.has("velocities") ? entries.count("velocities", 2) : 0))
            * PortableSpectrum.bytes(grid, entries.precision())
        + (entries.has("point_bytes") ? entries.count("point_bytes", Long.MAX_VALUE / 2) : 0);
  }

  /**
   * Reads {@code path}. Nothing large is allocated until the file is known to be intact and to fit.
   *
   * @throws Refusal if it is not
   */
  public static Evolution read(Path path, Problem problem, Course course, int threads, Ranks ranks)
      throws IOException {
    String name = path.toAbsolutePath().toString();
    try {
      return ranks.together(
          own ->
              own.keep(
                  own.ranks()
                      .agree(
                          () ->
                              open(
                                  Path.of(name),
                                  own.get(Problem.class),
                                  course,
                                  threads,
                                  own.ranks()))),
          problem);
    } catch (RankException failure) {
      throw new IOException("cannot read " + path + ": " + failure.getMessage(), failure);
    }
  }

  private static Evolution open(Path path, Problem problem, Course course, int threads, Ranks ranks)
      throws IOException {
    try (var shared = SharedFile.open(path)) {
      var file = new SealedFile(shared, ranks);
      try (var team = Team.of(new Layout(problem.grid(), ranks.part()).workers(threads))) {
        team.call(file::verify);
      }
      long room = Math.min(MAX_HEADER_BYTES, file.contentBytes() - Integer.BYTES);
      int length = room < 0 ? -1 : file.readInteger(0);
      if (length < 0 || length > room) {
        throw Refusal.damaged("has no valid header length");
      }
      var entries = Entries.parse(new String(file.read(Integer.BYTES, length), US_ASCII));
      Header.checkFits(entries, problem, course);
      long first = Integer.BYTES + (long) length;
      if (file.contentBytes() - first != stateBytes(entries, problem.grid())) {
        throw Refusal.damaged("does not hold the levels that its header names");
      }
      Evolution evolution =
          Arithmetic.of(problem.precision()).restore(problem, course, entries, threads, ranks);
      try {
        evolution.transfer(
            false, entries.precision(), (offset, memory) -> file.read(first + offset, memory));
        // Here, so that the memory is freed if another rank has failed.
        ranks.agreeSoFar();
        return evolution;
      } catch (RuntimeException | Error failure) {
        evolution.close();
        throw failure;
      }
    } catch (Entries.Invalid entry) {
      throw Refusal.damaged("has no valid " + entry.getMessage());
    } catch (InternalError | UncheckedIOException fault) {
      throw Refusal.damaged("cannot be read from the disk");
    }
  }
}
