package spfc.engine.statics;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;

import java.lang.foreign.MemorySegment;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import spfc.engine.Relaxation;
import spfc.engine.Relaxation.Box;
import spfc.engine.field.Field;
import spfc.engine.field.Grid;
import spfc.engine.initial.Crystal;
import spfc.engine.initial.Crystallites;
import spfc.engine.initial.Lattice;
import spfc.engine.initial.Mean;
import spfc.engine.initial.Seed;
import spfc.engine.model.TrialCrystal;
import spfc.engine.problem.Thermodynamics;
import spfc.fft.team.Team;

/** A small periodic box of one phase, relaxed. Immutable. */
final class Cell {
  /** The points along a side. Each size is about √3 times the last, and each costs the JIT time. */
  static final List<Integer> SIZES = List.of(15, 27, 45, 81, 135, 243, 405);

  private static final double TOLERANCE = 1e-10;
  private static final int MAX_EVALUATIONS = 5000;

  /** A wave of less than this amplitude has died out. */
  private static final double LEAST_AMPLITUDE = 1e-6;

  /**
   * The share of a crystal's variance that may lie off its lattice, as the grid's aliasing does.
   */
  private static final double STRAY_POWER = 1e-3;

  private final Material material;
  private final Grid grid;
  private final double[] values;
  private final Thermodynamics state;
  private final boolean converged;

  /**
   * The sign of the first shell's amplitudes, which tells a triangular crystal from a honeycomb.
   */
  private final double sign;

  private Cell(Material material, Field start, Box box, double sign) {
    this.material = material;
    this.sign = sign;
    try (var relaxation =
        Relaxation.start(material.energy(), material.flow(), start, Team.current().workers())) {
      converged = relaxation.run(box, TOLERANCE, so -> so.evaluations() < MAX_EVALUATIONS);
      grid = relaxation.grid();
      state = relaxation.thermodynamics();
      Field result = Field.over(grid, start.data());
      relaxation.copyField(result);
      values = result.data().toArray(JAVA_DOUBLE);
    }
  }

  /** The smallest rectangular cell of the material's lattice, at zero pressure. */
  static Cell unit(Material material, int resolution) {
    double k = material.trial(material.startMean()).waveNumber();
    return turned(
        material,
        material.reciprocal().cell().stream().mapToDouble(side -> side / k).toArray(),
        k,
        0,
        resolution,
        Box.UNIFORM);
  }

  /**
   * A box with the given sides, filled with the lattice at the wave number k and turned about z.
   *
   * @param resolution the index in {@link #SIZES} for a side of one lattice constant
   */
  static Cell turned(
      Material material, double[] sides, double k, double degrees, int resolution, Box box) {
    double constant = material.reciprocal().cell().getFirst() / k;
    int[] points =
        DoubleStream.of(sides)
            .mapToInt(
                side ->
                    SIZES.get(
                        resolution
                            + (int) Math.ceil(2 * Math.log(side / constant) / Math.log(3) - 1e-6)))
            .toArray();
    try (var field = Field.zeros(Grid.of(points, sides))) {
      double mean = material.startMean();
      TrialCrystal trial = material.trial(mean);
      // About the centre of a hexagon, a honeycomb is a triangular crystal of negative amplitude.
      var crystal =
          material.lattice() == Lattice.HONEYCOMB
              ? new Crystal(Lattice.TRIANGULAR, -trial.amplitude(), k)
              : new Crystal(material.lattice(), trial.amplitude(), k);
      var seed =
          new Seed(
              crystal, Collections.nCopies(sides.length, 0.0), Double.POSITIVE_INFINITY, degrees);
      new Mean(mean).addTo(field);
      Crystallites.of(seed).withSecondAmplitude(trial.ratio() * trial.amplitude()).addTo(field);
      return new Cell(material, field, box, Math.signum(crystal.amplitude()));
    }
  }

  /** Stripes at the wave number of a well, or with an amplitude of 0 the melt. */
  static Cell stripes(Material material, double well, double amplitude) {
    int points = SIZES.get(1);
    try (var field =
        Field.zeros(Grid.of(new int[] {points, 1}, new double[] {2 * Math.PI / well, 1}))) {
      double mean = material.startMean();
      for (int x = 0; x < points; x++) {
        field.set(x, mean + amplitude * StrictMath.cos(2 * Math.PI * x / points));
      }
      return new Cell(material, field, Box.ALONG_X, 1);
    }
  }

  /** This cell, relaxed again in a box whose sides are longer by these shares, x first. */
  Cell strained(double... strains) {
    int[] points = IntStream.range(0, grid.dimension()).map(grid::points).toArray();
    double[] sides =
        IntStream.range(0, points.length)
            .mapToDouble(
                axis -> grid.length(axis) * (1 + (axis < strains.length ? strains[axis] : 0)))
            .toArray();
    return changed(material, Grid.of(points, sides), 0, Box.FIXED);
  }

  /** This cell, relaxed again at another mean and at zero pressure. */
  Cell at(double mean) {
    return changed(material.at(mean), grid, mean - state.mass(), Box.UNIFORM);
  }

  private Cell changed(Material other, Grid box, double added, Box freedom) {
    try (Field field = field(box)) {
      new Mean(added).addTo(field);
      return new Cell(other, field, freedom, sign);
    }
  }

  private Field field(Grid box) {
    var field = Field.zeros(box);
    MemorySegment.copy(values, 0, field.data(), JAVA_DOUBLE, 0, values.length);
    return field;
  }

  Material material() {
    return material;
  }

  boolean isConverged() {
    return converged;
  }

  Grid grid() {
    return grid;
  }

  Thermodynamics state() {
    return state;
  }

  /** The wave number of the first shell, in a {@link #unit} cell. */
  double waveNumber() {
    return material.reciprocal().cell().getFirst() / grid.length(0);
  }

  boolean isUniform() {
    var range = DoubleStream.of(values).summaryStatistics();
    return range.getMax() - range.getMin() < LEAST_AMPLITUDE;
  }

  /**
   * Whether a unit cell came to rest as the lattice that it began as: the waves of its first shell
   * are equally strong and have kept their sign, and it has no wave of another period or phase.
   */
  boolean keepsItsLattice() {
    Harmonics harmonics = harmonics();
    DoubleSummaryStatistics shell = harmonics.firstShell();
    double weakest = sign > 0 ? shell.getMin() : -shell.getMax();
    double variance =
        DoubleStream.of(values)
            .map(value -> Math.pow(value - state.mass(), 2))
            .average()
            .orElseThrow();
    return converged
        && weakest > LEAST_AMPLITUDE
        && shell.getMax() - shell.getMin() < 0.05 * weakest
        && harmonics.power() > (1 - STRAY_POWER) * variance;
  }

  /** The amplitude of each cosine of a unit cell's first shell. */
  double amplitude() {
    return 2 * Math.abs(harmonics().firstShell().getAverage());
  }

  /** The second variation of the energy, for a unit cell that {@link #keepsItsLattice}. */
  SecondVariation secondVariation() {
    return new SecondVariation(material.equation(), grid, state.mass(), harmonics());
  }

  private Harmonics harmonics() {
    try (Field field = field(grid)) {
      return Harmonics.of(field, material.reciprocal());
    }
  }
}
