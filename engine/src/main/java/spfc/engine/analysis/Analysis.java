package spfc.engine.analysis;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import spfc.engine.field.Component;
import spfc.engine.field.Field;
import spfc.engine.field.Grid;
import spfc.engine.initial.Crystal;
import spfc.engine.initial.Lattice;
import spfc.engine.problem.Problem;
import spfc.engine.slab.Row;
import spfc.engine.slab.Slab;
import spfc.fft.RealFft;
import spfc.fft.team.Buffers;
import spfc.fft.team.Team;

/**
 * What crystal a periodic density field holds, if any. Every length scale is read from the field,
 * the work is two transforms and a few passes, and the result does not depend on the number of
 * threads. A field in three dimensions that is one point thick is analysed as the plane that it is.
 */
public final class Analysis implements AutoCloseable {

  /** The default grain angle, in degrees: regions that differ by less are one grain. */
  public static final double DEFAULT_GRAIN_ANGLE = 5;

  /** The longest side of a box. Beyond it, the sixth powers of lengths in a peak's fit overflow. */
  private static final double MAX_LENGTH = 1e30;

  /** An atom's least height, in amplitudes of the model's waves. A perfect crystal's is 2 to 6. */
  private static final double LEAST_AMPLITUDES = 0.75;

  /** Waves this many times as long or as short as the model's are not its crystal. */
  private static final double WAVELENGTH_FACTOR = 3;

  /** An atom stands this many standard deviations above the white noise. */
  private static final double NOISE_DEVIATIONS = 4.5;

  /** Without a model, an atom stands this high above 0, and this high relative to the mean. */
  private static final double LEAST_HEIGHT = 1e-6;

  private static final double LEAST_CONTRAST = 1e-3;

  /** The peak heap for each atom, with the garbage collector's slack, in 2D and in 3D. */
  private static final long[] ATOM_BYTES = {1000, 500};

  private final Arena arena = Arena.ofShared();
  private final StructureFactor structureFactor;
  private final double waveNumber;
  private final Phase phase;
  private final Atoms atoms;
  private final Optional<Microstructure> microstructure;

  private final Optional<CubicStructure> cubicStructure;

  private Analysis(
      Field field, Optional<Problem> problem, double time, double grainAngle, int threads) {
    Grid grid = withoutThinAxis(field.grid());
    try (RealFft fft = RealFft.plan(field.grid().shape(), threads);
        Arena work = Arena.ofShared()) {
      MemorySegment coefficients = Buffers.untouched(work, fft.spectrumBytes());
      fft.forward(field.data(), coefficients);
      var modes = new Slab(2 * halfWidth(field.grid()), field.grid().points(1), coefficients);
      double mean = coefficients.getAtIndex(JAVA_DOUBLE, 0) / grid.size();
      structureFactor = new StructureFactor(field.grid(), modes, mean, arena);
      var ring =
          new Ring(
              structureFactor.shells(),
              mean,
              problem.map(known -> known.freeEnergy().waveNumbers()).orElse(List.of()));
      waveNumber = ring.waveNumber();
      double wavelength = 2 * Math.PI / waveNumber;
      Optional<ExpectedCrystal> expected =
          problem.map(known -> new ExpectedCrystal(known, time, mean, work));
      double floor = leastHeight(expected.map(ExpectedCrystal::crystal), mean);
      Classification found = Classification.MELT;
      boolean minima = false;
      if (Double.isFinite(floor)) {
        MemorySegment ripple = Buffers.untouched(work, fft.realBytes());
        modes.update(row -> filter(row, ring, 1.0 / grid.size()));
        fft.inverse(coefficients, ripple);
        double noise = NOISE_DEVIATIONS * ring.filteredNoise();
        // A gain must not lift the white noise above the floor.
        double mostGain = Math.max(1, floor / noise);
        var peaks =
            new Peaks(
                grid,
                ripple,
                wavelength,
                index -> expected.map(model -> Math.min(mostGain, model.gain(index))).orElse(1.0));
        if (expected.isPresent() && peaks.areMinima() && grid.dimension() == 2) {
          // A honeycomb that is not the model's own crystal has weaker waves than that crystal.
          Crystal honeycomb = Crystal.of(Lattice.HONEYCOMB, expected.get().energy(), mean);
          floor = Math.min(floor, LEAST_AMPLITUDES * honeycomb.amplitude());
        }
        found =
            Classification.of(
                grid,
                peaks,
                wavelength,
                Math.max(floor, noise),
                problem.isPresent() ? OptionalDouble.empty() : OptionalDouble.of(mean),
                expected.filter(model -> !model.isNoisy()).isPresent());
        minima = peaks.areMinima();
      }
      phase = found.phase();
      atoms = new Atoms(grid, found.atoms(), mean, minima);
      microstructure =
          grid.dimension() == 2
              ? Optional.of(Microstructure.of(atoms, wavelength, grainAngle))
              : Optional.empty();
      cubicStructure =
          grid.dimension() == 3
              ? Optional.of(new CubicStructure(atoms, wavelength, grainAngle))
              : Optional.empty();
    } catch (RuntimeException | Error failure) {
      arena.close();
      throw failure;
    }
  }

  /**
   * Analyses a field of an unknown model, which is left as it is and not kept. The caller closes
   * the result.
   *
   * @throws IllegalArgumentException if the field or its square is not finite, or a side of the box
   *     is outside 1e-30 to 1e30
   */
  public static Analysis of(Field field, int threads) {
    return of(field, Optional.empty(), DEFAULT_GRAIN_ANGLE, threads);
  }

  /**
   * Analyses a field of a problem's model. The model says how high an atom must be, which tells a
   * crystal from a ripple more surely than the field alone can.
   */
  public static Analysis of(Field field, Problem problem, int threads) {
    return of(field, Optional.of(problem), DEFAULT_GRAIN_ANGLE, threads);
  }

  /** Analyses a field, with its model if that is known, and a grain angle in degrees. */
  public static Analysis of(
      Field field, Optional<Problem> problem, double grainAngle, int threads) {
    return of(field, problem, 0, grainAngle, threads);
  }

  /**
   * Analyses the field of a time, which decides any ramped ε and the place of a moving
   * undercooling.
   */
  public static Analysis of(
      Field field, Optional<Problem> problem, double time, double grainAngle, int threads) {
    if (problem
        .filter(
            known ->
                known.flow().undercooling().isPresent()
                    && !Arrays.equals(known.grid().shape(), field.grid().shape()))
        .isPresent()) {
      throw new IllegalArgumentException(
          "the field must have the points of the problem, whose undercooling it is judged by");
    }
    checkGrainAngle(grainAngle);
    for (int axis = 0; axis < field.grid().dimension(); axis++) {
      double length = field.grid().length(axis);
      if (length < 1 / MAX_LENGTH || length > MAX_LENGTH) {
        throw new IllegalArgumentException(
            "the sides of the box must lie between 1e-30 and 1e30, not " + length);
      }
    }
    try (var team = Team.of(Team.workersFor(field.grid().size(), threads))) {
      return team.call(() -> new Analysis(field, problem, time, grainAngle, threads));
    }
  }

  /**
   * Returns {@code degrees} if that is a valid grain angle.
   *
   * @throws IllegalArgumentException unless it lies between 0 and 30, which suits every lattice
   */
  public static double checkGrainAngle(double degrees) {
    if (!(degrees > 0 && degrees < 30)) {
      throw new IllegalArgumentException(
          "the angle between grains must lie between 0 and 30 degrees, not " + degrees);
    }
    return degrees;
  }

  /** The dimensions in which a field on this grid is analysed: 2, or 3 if no axis has one point. */
  public static int dimension(Grid grid) {
    return withoutThinAxis(grid).dimension();
  }

  /** The memory off the heap that an analysis takes at its peak, not counting the field. */
  public static long memoryBytes(Grid grid) {
    return Double.BYTES * (grid.size() + 3 * (grid.size() / grid.points(0)) * halfWidth(grid));
  }

  /** The peak memory of an analysis, heap included, if the problem's crystal fills its box. */
  public static long memoryBytes(Problem problem) {
    Grid grid = withoutThinAxis(problem.grid());
    // Along an axis there is at most one atom for each wavelength, and for each two grid points.
    double wavelength = 2 * Math.PI / Collections.max(problem.freeEnergy().waveNumbers());
    double atoms = 1;
    for (int axis = 0; axis < grid.dimension(); axis++) {
      atoms *= Math.min(grid.length(axis) / wavelength, grid.points(axis) / 2.0);
    }
    return memoryBytes(problem.grid())
        + (problem.flow().undercooling().isPresent() ? Double.BYTES * grid.size() : 0)
        + Math.round(atoms * ATOM_BYTES[grid.dimension() - 2]);
  }

  /** The structure factor, valid until this analysis is closed. */
  public StructureFactor structureFactor() {
    return structureFactor;
  }

  /** The dominant wave number, or 0 for a field with none: a constant, or white noise. */
  public double waveNumber() {
    return waveNumber;
  }

  /** What the field holds. */
  public Phase phase() {
    return phase;
  }

  /** The atoms. Only a {@linkplain Phase#CRYSTAL crystal} has any. */
  public Atoms atoms() {
    return atoms;
  }

  /** Order, grains and dislocations, for a field in two dimensions. */
  public Optional<Microstructure> microstructure() {
    return microstructure;
  }

  /** Local structure and grains, for a field in three dimensions. */
  public Optional<CubicStructure> cubicStructure() {
    return cubicStructure;
  }

  /** Frees the structure factor. Closing again does nothing. */
  @Override
  public void close() {
    if (arena.scope().isAlive()) {
      arena.close();
    }
  }

  /** How far above the mean an atom must stand; infinite if the dominant waves can form none. */
  private double leastHeight(Optional<Crystal> model, double mean) {
    if (waveNumber == 0) {
      return Double.POSITIVE_INFINITY;
    }
    if (model.isEmpty()) {
      return Math.max(LEAST_HEIGHT, LEAST_CONTRAST * Math.abs(mean));
    }
    double ratio = waveNumber / model.get().waveNumber();
    return Math.max(ratio, 1 / ratio) < WAVELENGTH_FACTOR
        ? LEAST_AMPLITUDES * Math.abs(model.get().amplitude())
        : Double.POSITIVE_INFINITY;
  }

  /** Normalises a row of the transform, removes the mean, and applies the ring's gain. */
  private void filter(Row row, Ring ring, double normalisation) {
    double[] parts = row.values();
    for (int x = 0; x < parts.length / 2; x++) {
      double k = structureFactor.waveNumber(row, x);
      double factor = k == 0 ? 0 : normalisation * ring.gain(k);
      parts[2 * x] *= factor;
      parts[2 * x + 1] *= factor;
    }
  }

  private static int halfWidth(Grid grid) {
    return grid.points(0) / 2 + 1;
  }

  /** Drops an axis of one point from a 3D grid, which leaves the order of the points as it is. */
  private static Grid withoutThinAxis(Grid grid) {
    for (int thin = 2; thin >= 0 && grid.dimension() == 3; thin--) {
      if (grid.points(thin) == 1) {
        int first = thin == 0 ? 1 : 0;
        int second = thin == 2 ? 1 : 2;
        return Grid.of(new int[] {grid.points(first), grid.points(second)}, new double[] {1, 1})
            .withCell(
                part ->
                    grid.cell(
                        Component.of(
                            part.row() == 0 ? first : second,
                            part.column() == 0 ? first : second)));
      }
    }
    return grid;
  }
}
