package spfc.engine.analysis;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Optional;
import spfc.engine.field.Field;
import spfc.engine.field.Grid;
import spfc.fft.RealFft;

/**
 * What crystal a periodic density field holds. Every length scale is read from the field, the work
 * is two transforms and a few sweeps, and the result does not depend on the number of threads.
 */
public final class Analysis implements AutoCloseable {
  private static final int CACHE_LINE = 64;

  /** Wide enough for any unit; beyond, the sixth powers of lengths in a peak's fit overflow. */
  private static final double MAX_LENGTH = 1e30;

  private final Arena arena = Arena.ofShared();
  private final StructureFactor structureFactor;
  private final Atoms atoms;
  private final Optional<Microstructure> microstructure;

  private Analysis(Field field, int threads) {
    Grid grid = field.grid();
    try (RealFft fft = RealFft.plan(grid.shape(), threads);
        Arena work = Arena.ofShared();
        Field ripple = Field.zeros(grid)) {
      MemorySegment coefficients = work.allocate(fft.spectrumBytes(), CACHE_LINE);
      fft.forward(field.data(), coefficients);
      var spectrum = new Spectrum(grid, coefficients);
      structureFactor = new StructureFactor(spectrum, arena);
      if (waveNumber() == 0) {
        atoms = new Atoms(grid, new double[0], false);
      } else {
        double mean = spectrum.mean();
        spectrum.keepRipple(waveNumber());
        fft.inverse(coefficients, ripple.data());
        atoms = Peaks.find(ripple, mean, wavelength());
      }
      microstructure =
          grid.dimension() == 2
              ? Optional.of(Microstructure.of(atoms, wavelength()))
              : Optional.empty();
    } catch (RuntimeException | Error failure) {
      arena.close();
      throw failure;
    }
  }

  /**
   * Analyses a field, which is left as it is and not kept. The caller closes the result.
   *
   * @throws IllegalArgumentException if the field or its square is not finite, or a side of the box
   *     is outside 1e-30 to 1e30
   */
  public static Analysis of(Field field, int threads) {
    for (int axis = 0; axis < field.grid().dimension(); axis++) {
      double length = field.grid().length(axis);
      if (length < 1 / MAX_LENGTH || length > MAX_LENGTH) {
        throw new IllegalArgumentException(
            "the sides of the box must lie between 1e-30 and 1e30, not " + length);
      }
    }
    return new Analysis(field, threads);
  }

  /** The memory off the heap that an analysis takes at its peak, not counting the field. */
  public static long memoryBytes(Grid grid) {
    return Double.BYTES * (grid.size() + 3 * Spectrum.size(grid));
  }

  /** The structure factor, valid until this analysis is closed. */
  public StructureFactor structureFactor() {
    return structureFactor;
  }

  /** The dominant wave number, or 0 for a field with none: a constant, or white noise. */
  public double waveNumber() {
    return structureFactor.dominantWaveNumber();
  }

  /** The atoms. A field with no dominant wave number has none. */
  public Atoms atoms() {
    return atoms;
  }

  /** Order, grains and dislocations, for a field in two dimensions. */
  public Optional<Microstructure> microstructure() {
    return microstructure;
  }

  /** Frees the structure factor. Closing again does nothing. */
  @Override
  public void close() {
    if (arena.scope().isAlive()) {
      arena.close();
    }
  }

  private double wavelength() {
    return 2 * Math.PI / waveNumber();
  }
}
