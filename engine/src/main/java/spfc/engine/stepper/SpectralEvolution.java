package spfc.engine.stepper;

import static spfc.fft.simd.Simd.SINGLE;

import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.stream.Stream;
import spfc.engine.field.Field;
import spfc.engine.field.Grid;
import spfc.engine.file.SharedFile;
import spfc.engine.file.Transfer;
import spfc.engine.problem.Precision;
import spfc.engine.problem.Thermodynamics;
import spfc.engine.rank.Ranks;
import spfc.engine.spectral.Blend;
import spfc.engine.spectral.FieldTransfer;
import spfc.engine.spectral.Layout;
import spfc.engine.spectral.PortableSpectrum;
import spfc.fft.team.Team;

/** What the two kinds of evolution share: their state is spectra on a {@link Discretization}. */
abstract class SpectralEvolution implements Evolution {
  /** The precision of this class, which its twin has the other of. */
  static final Precision PRECISION = SINGLE ? Precision.SINGLE : Precision.DOUBLE;

  final Discretization space;
  private Precision origin = PRECISION;

  SpectralEvolution(Discretization space) {
    this.space = space;
  }

  /** The spectra that a checkpoint must keep, beginning with the newest level. */
  abstract List<MemorySegment> spectra();

  /** The spectra of the velocities that follow those, newest first. */
  List<MemorySegment> velocities() {
    return List.of();
  }

  /** The arrays at the grid points that a checkpoint must keep for the bits to repeat. */
  List<MemorySegment> pointArrays() {
    return List.of();
  }

  /** The level at the time {@code back} before the newest. */
  abstract Blend levelBefore(double back);

  @Override
  public void save(Entries entries) {
    entries
        .put(Entries.PRECISION, PRECISION)
        .put("mean", space.mean())
        .put("levels", spectra().size())
        .put("point_bytes", pointArrays().size() * new Layout(grid()).pointBytes());
    if (!velocities().isEmpty()) {
      entries.put("velocities", velocities().size());
    }
  }

  @Override
  public void transfer(boolean write, Precision stored, Transfer file) {
    if (!write) {
      origin = stored;
    }
    long next = 0;
    for (MemorySegment spectrum :
        Stream.concat(spectra().stream(), velocities().stream()).toList()) {
      PortableSpectrum.move(space.collocation(), spectrum, write, stored, file.from(next));
      next += PortableSpectrum.bytes(grid(), stored);
    }
    for (MemorySegment array : pointArrays()) {
      Transfer part = file.from(next + space.collocation().layout().pointOrigin());
      team()
          .execute(
              () ->
                  SharedFile.forEachChunk(
                      array.byteSize(),
                      (offset, bytes, _) -> part.move(offset, array.asSlice(offset, bytes))));
      next += new Layout(grid()).pointBytes();
    }
  }

  @Override
  public Precision origin() {
    return origin;
  }

  @Override
  public Grid grid() {
    return space.collocation().grid();
  }

  @Override
  public Ranks ranks() {
    return space.collocation().ranks();
  }

  @Override
  public Team team() {
    return space.collocation().team();
  }

  @Override
  public long passes() {
    return space.collocation().passes();
  }

  @Override
  public Field spareField(double back) {
    return space.spareField(grid(back));
  }

  @Override
  public void copyField(double back, Field target) {
    FieldTransfer.check(target, grid(back));
    space.copy(levelBefore(back), target);
  }

  @Override
  public double mass() {
    return space.mass(spectra().getFirst());
  }

  @Override
  public Thermodynamics thermodynamics() {
    return space.thermodynamics(spectra().getFirst(), energy());
  }

  @Override
  public void close() {
    space.close();
  }
}
