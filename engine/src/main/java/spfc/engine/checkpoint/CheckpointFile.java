package spfc.engine.checkpoint;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.foreign.MemorySegment;
import java.nio.file.Path;
import spfc.engine.field.Grid;
import spfc.engine.file.SharedFile;
import spfc.engine.problem.Problem;
import spfc.engine.rank.RankException;
import spfc.engine.rank.Ranks;
import spfc.engine.spectral.Collocation;
import spfc.engine.spectral.Layout;
import spfc.engine.spectral.PortableSpectrum;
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
    Grid grid = problem.grid();
    long pointBytes = evolution.pointArrays().size() * new Layout(grid).pointBytes();
    Entries entries = Header.of(problem, evolution).put("levels", evolution.spectra().size());
    if (pointBytes > 0) {
      entries.put("point_bytes", pointBytes);
    }
    byte[] header = entries.text().getBytes(US_ASCII);
    long first = Integer.BYTES + (long) header.length;
    SharedFile.create(
        path,
        SealedFile.bytes(
            first + evolution.spectra().size() * PortableSpectrum.bytes(grid) + pointBytes),
        evolution.space().collocation().ranks(),
        (shared, own) -> {
          var file = new SealedFile(shared, own.ranks());
          if (own.ranks().isFirst()) {
            file.writeInteger(0, header.length);
            file.write(Integer.BYTES, MemorySegment.ofArray(header));
          }
          move(own.get(Evolution.class), first, true, file::write);
          file.seal();
        },
        evolution);
  }

  /**
   * Writes or reads this rank's part of the spectra and arrays, which begin at the offset {@code
   * first}.
   */
  private static void move(
      Evolution evolution, long first, boolean write, PortableSpectrum.Transfer file) {
    Collocation collocation = evolution.space().collocation();
    long next = first;
    for (MemorySegment spectrum : evolution.spectra()) {
      long origin = next;
      PortableSpectrum.move(
          collocation, spectrum, write, (offset, tile) -> file.move(origin + offset, tile));
      next += PortableSpectrum.bytes(collocation.grid());
    }
    Layout layout = collocation.layout();
    for (MemorySegment array : evolution.pointArrays()) {
      long origin = next + layout.pointOrigin();
      collocation
          .team()
          .execute(
              () ->
                  SharedFile.forEachChunk(
                      layout.pointBytes(),
                      (offset, bytes, _) ->
                          file.move(origin + offset, array.asSlice(offset, bytes))));
      next += new Layout(collocation.grid()).pointBytes();
    }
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
      long pointBytes =
          entries.has("point_bytes") ? entries.count("point_bytes", Long.MAX_VALUE) : 0;
      if (file.contentBytes() - first - pointBytes
          != entries.count("levels", History.LEVELS) * PortableSpectrum.bytes(problem.grid())) {
        throw Refusal.damaged("does not hold the levels that its header names");
      }
      Evolution evolution = course.restore(problem, entries, threads, ranks);
      return evolution
          .space()
          .closingOnFailure(
              () -> {
                move(evolution, first, false, file::read);
                // Here, so that the memory is freed if another rank has failed.
                ranks.agreeSoFar();
                return evolution;
              });
    } catch (Entries.Invalid entry) {
      throw Refusal.damaged("has no valid " + entry.getMessage());
    } catch (InternalError | UncheckedIOException fault) {
      throw Refusal.damaged("cannot be read from the disk");
    }
  }
}
