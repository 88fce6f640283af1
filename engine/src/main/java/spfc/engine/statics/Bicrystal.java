package spfc.engine.statics;

import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import spfc.engine.field.Field;
import spfc.engine.field.Grid;
import spfc.engine.model.Equation;
import spfc.engine.model.TrialCrystal;
import spfc.engine.problem.Flow;
import spfc.engine.problem.Thermodynamics;
import spfc.engine.slab.Slab;
import spfc.engine.stepper.Course;
import spfc.engine.stepper.Minimizer;
import spfc.engine.stepper.Relaxing;
import spfc.fft.team.Team;

/**
 * Two mirrored grains that meet along y, at a quarter and three quarters of the box, relaxed at the
 * chemical potential of the perfect crystal. The caller closes it.
 */
public final class Bicrystal implements AutoCloseable {
  /**
   * A grain's least width, in lattice constants. It is also at least a period wide, since a
   * boundary's strain decays over that distance.
   */
  private static final double LEAST_WIDTH = 12;

  /**
   * Where the boundaries cut the rows parallel to them, and how far the grains are slid along them,
   * in spacings of those rows. Larger shifts repeat these.
   */
  private static final double[][] SHIFTS = {{0, 0}, {0.5, 0}, {0, 0.5}, {0.25, 0.25}};

  /** A box that has grown by this factor is doing more than making room for its boundaries. */
  private static final double RUNAWAY = 1.05;

  private static final double TOLERANCE = 1e-6;
  private static final int MAX_EVALUATIONS = 20_000;

  private final Field field;
  private final double energy;
  private final Optional<String> fault;

  private Bicrystal(Field field, double energy, Optional<String> fault) {
    this.field = field;
    this.energy = energy;
    this.fault = fault;
  }

  /** The best of a few relative shifts of the grains. */
  public static Bicrystal relaxed(PerfectCrystal crystal, Tilt tilt) {
    Bicrystal best = relaxed(crystal, tilt, SHIFTS[0]);
    for (int trial = 1; trial < SHIFTS.length; trial++) {
      Bicrystal other = relaxed(crystal, tilt, SHIFTS[trial]);
      boolean better =
          other.fault.isEmpty() && (best.fault.isPresent() || other.energy < best.energy);
      (better ? best : other).close();
      best = better ? other : best;
    }
    return best;
  }

  /** The box before it is relaxed. */
  public static Grid grid(PerfectCrystal crystal, Tilt tilt) {
    double a = crystal.sides().getFirst();
    double width =
        tilt.rowSpacing() * Math.ceil(Math.max(LEAST_WIDTH, tilt.period()) / tilt.rowSpacing());
    double[] sides = {2 * a * width, a * tilt.period()};
    return Grid.of(
        DoubleStream.of(sides).mapToInt(side -> fastSize(side / crystal.spacing())).toArray(),
        sides);
  }

  /**
   * The excess of {@code E − μ·mass} over the perfect crystal, for each length of boundary; empty
   * if there is a {@link #fault}.
   */
  public Optional<Double> energy() {
    return fault.isEmpty() ? Optional.of(energy) : Optional.empty();
  }

  /** Why the field is not two grains with boundaries at rest between them, as a clause. */
  public Optional<String> fault() {
    return fault;
  }

  /** The field. */
  public Field field() {
    return field;
  }

  @Override
  public void close() {
    field.close();
  }

  private static Bicrystal relaxed(PerfectCrystal crystal, Tilt tilt, double[] shift) {
    Material material = crystal.material();
    Thermodynamics bulk = crystal.state();
    // If the quartic term depends only on the gradient, the mean plays no part, and may stay fixed.
    Flow flow =
        material.equation().operand().seesMean()
            ? Flow.nonconserved(bulk.chemicalPotential())
            : material.flow();
    double bulkDensity =
        bulk.energyDensity()
            + (material.flow().chemicalPotential() - flow.chemicalPotential()) * bulk.mass();
    var goal = new Course.ToMinimum(1, false, TOLERANCE, 0);
    try (Field start = start(crystal, tilt, shift);
        var relaxation =
            Minimizer.start(
                new Equation(material.energy(), flow), start, Team.current().workers(), goal)) {
      boolean unstressed = true;
      while (!relaxation.isFinished() && relaxation.clock().evaluations() < MAX_EVALUATIONS) {
        relaxation.step(0);
        if (unstressed && relaxation.grid().length(0) > RUNAWAY * start.grid().length(0)) {
          // These boundaries keep taking in new rows of atoms, which lowers the energy density
          // without end. So minimise the excess over the bulk instead.
          unstressed = false;
          relaxation.aimAt(new Course.ToMinimum(1, false, TOLERANCE, bulkDensity, 0));
        }
      }
      boolean converged = relaxation.next() == Relaxing.Next.CONVERGED;
      Grid grid = relaxation.grid();
      var result = Field.zeros(grid);
      relaxation.copyField(0, result);
      double excess = (relaxation.energy() - bulkDensity * grid.volume()) / (2 * grid.length(1));
      Optional<String> fault = Optional.empty();
      if (!GrainCheck.holds(result, crystal, tilt.degrees() / 2)
          || !GrainCheck.holds(result, crystal, -tilt.degrees() / 2)) {
        fault = Optional.of("its grains did not stay the crystal that was asked for");
      } else if (!converged) {
        fault = Optional.of("it did not come to rest");
      } else if (excess <= 0) {
        fault = Optional.of("a phase of less energy than the crystal has formed in it");
      }
      return new Bicrystal(result, excess, fault);
    }
  }

  /** The grain in the middle, blended over half a wavelength into its mirror image. */
  private static Field start(PerfectCrystal crystal, Tilt tilt, double[] shift) {
    Grid grid = grid(crystal, tilt);
    Material material = crystal.material();
    TrialCrystal trial = material.trial(crystal.state().mass());
    DoubleBinaryOperator grain = trial.density(crystal.waveNumber(), tilt.degrees() / 2);
    double step = tilt.rowSpacing() * crystal.sides().getFirst();
    double width = grid.length(0) / 2;
    double blur = Math.PI / 2 / crystal.waveNumber();
    var field = Field.zeros(grid);
    Slab.of(field)
        .update(
            row -> {
              double y = row.y() * grid.spacing(1);
              for (int index = 0; index < row.values().length; index++) {
                double x = index * grid.spacing(0) - width / 2;
                double mirrored = x < width / 2 ? -x : 2 * width - x;
                double inside = (1 + StrictMath.tanh(Math.min(x, width - x) / blur)) / 2;
                row.values()[index] =
                    crystal.state().mass()
                        + inside * grain.applyAsDouble(x + shift[0] * step, y)
                        + (1 - inside)
                            * grain.applyAsDouble(mirrored + shift[0] * step, y + shift[1] * step);
              }
            });
    return field;
  }

  /**
   * A size of at least {@code least}, from a short list, since each needs its own compiled code.
   */
  private static int fastSize(double least) {
    return IntStream.of(27, 35, 45, 63)
        .flatMap(
            size ->
                IntStream.iterate(size, grown -> 3 * grown)
                    .filter(grown -> grown >= least)
                    .limit(1))
        .min()
        .orElseThrow();
  }
}
