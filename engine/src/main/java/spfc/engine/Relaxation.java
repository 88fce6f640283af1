package spfc.engine;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import spfc.engine.field.Field;
import spfc.engine.field.Grid;
import spfc.engine.model.Equation;
import spfc.engine.problem.Flow;
import spfc.engine.problem.FreeEnergy;
import spfc.engine.problem.Thermodynamics;
import spfc.engine.solver.SolveException;
import spfc.engine.spectral.Layout;
import spfc.engine.stepper.Minimizer;

/**
 * A field being brought to the nearest minimum of its energy by preconditioned conjugate gradients:
 * at its own mean for conserved flow, and otherwise at the flow's chemical potential. Thermal noise
 * plays no part. The result is the same to the bit for any number of threads.
 */
public final class Relaxation implements AutoCloseable {
  /** Which sides of the box move until their normal stress vanishes. */
  public enum Box {
    /** None. */
    FIXED,
    /** The side along x. */
    ALONG_X,
    /** All by one factor, until the pressure vanishes. */
    UNIFORM,
    /** Each by itself. */
    SIDES;

    /** The axes that each independent strain stretches. */
    private List<List<Integer>> strains(int dimension) {
      List<Integer> axes = IntStream.range(0, dimension).boxed().toList();
      return switch (this) {
        case FIXED -> List.of();
        case ALONG_X -> List.of(List.of(0));
        case UNIFORM -> List.of(axes);
        case SIDES -> axes.stream().map(List::of).toList();
      };
    }
  }

  /** Below this a residual is the transforms' round-off. */
  private static final double LEAST_TOLERANCE = 1e-12;

  private static final double ROUND_OFF = 1e-14;

  /** While the box moves, the field is relaxed to this share of the stress. */
  private static final double SHARE_OF_STRESS = 1e-3;

  /** A stress is as uncertain as this many times the field's residual. */
  private static final double STRESS_SLACK = 30;

  /** The searches of the field, and the moves of the box, without progress that make a stall. */
  private static final int IDLE_SEARCHES = 100;

  private static final int IDLE_STRETCHES = 30;

  private final Equation model;
  private final int threads;
  private final double firstSize;

  /** The size of the constants beside the pattern, whose round-off the residual inherits. */
  private final double background;

  private Grid grid;
  private Minimizer minimizer;
  private long evaluations = 1;
  private boolean stalled;

  private Relaxation(Equation model, Field field, int threads) {
    this.model = model;
    this.threads = threads;
    grid = field.grid();
    minimizer = new Minimizer(model, field, new Layout(grid).workers(threads));
    firstSize = minimizer.descent().size();
    background = Math.abs(field.get(0)) + Math.abs(model.shift()) + Math.abs(model.linearTerm(0));
  }

  /**
   * Begins from a copy of {@code field}.
   *
   * @throws IllegalArgumentException if the field is not finite, or the energy has no minimum
   */
  public static Relaxation start(FreeEnergy energy, Flow flow, Field field, int threads) {
    var model = new Equation(energy, flow);
    if (model.letsTheMeanRunAway()) {
      throw new IllegalArgumentException(
          "with non-conserved flow the mean of spfc needs L(0) above 0, or it runs away; lower epsilon");
    }
    return new Relaxation(model, field, threads);
  }

  /** The memory that a relaxation takes, not counting the caller's fields. */
  public static long memoryBytes(FreeEnergy energy, Grid grid, int threads) {
    return Minimizer.memoryBytes(
            new Equation(energy, Flow.conserved()), grid, new Layout(grid).workers(threads))
        + Double.BYTES * grid.size();
  }

  /**
   * Relaxes until the {@link #residual} is below {@code tolerance} times the rms of {@code φ −
   * mean}, or of the start field's if that was larger, and the box's stresses are as small.
   *
   * @param proceed is asked before each evaluation, and may call any other method but {@link
   *     #close}
   * @return false if {@code proceed} ended it, it {@link #hasStalled}, or a box that moves {@link
   *     #isTooCoarse}
   * @throws SimulationException if the state stops being finite
   */
  public boolean run(Box box, double tolerance, Predicate<Relaxation> proceed) {
    double goal = Math.max(tolerance, LEAST_TOLERANCE);
    List<List<Integer>> strains = box.strains(grid.dimension());
    var search = new StrainSearch();
    var patience = new Patience(IDLE_STRETCHES);
    double density = Double.POSITIVE_INFINITY;
    stalled = false;
    double accuracy = strains.isEmpty() ? goal : Math.max(goal, SHARE_OF_STRESS);
    Predicate<Relaxation> resolved = _ -> box == Box.FIXED || !isTooCoarse();
    Predicate<Relaxation> goOn = proceed.and(resolved);
    while (relaxField(accuracy, goOn)) {
      double[] stress = stresses(strains);
      double relative =
          DoubleStream.of(stress)
              .map(value -> value == 0 ? 0 : Math.abs(value) / (size() * size()))
              .max()
              .orElse(0);
      boolean unstressed = relative <= STRESS_SLACK * accuracy;
      if (unstressed && accuracy == goal) {
        return resolved.test(this);
      }
      if (!goOn.test(this)) {
        return false;
      }
      if (!unstressed) {
        double before = density;
        density = energy() / grid.volume();
        stalled =
            patience.isExhausted(
                relative, before - density, ROUND_OFF * (Math.abs(density) + size() * size()));
        if (stalled) {
          return false;
        }
        stretch(strains, search.next(stress));
      }
      accuracy = Math.clamp(SHARE_OF_STRESS * relative, goal, accuracy);
    }
    return false;
  }

  private boolean relaxField(double accuracy, Predicate<Relaxation> proceed) {
    var patience = new Patience(IDLE_SEARCHES);
    while (true) {
      double enough = Math.max(accuracy * size(), ROUND_OFF * background);
      if (residual() <= enough) {
        stalled = false;
        return true;
      }
      if (stalled || !proceed.test(this)) {
        return false;
      }
      try {
        double gain = minimizer.descent().search();
        stalled = patience.isExhausted(residual(), gain, enough * enough);
      } catch (SolveException failure) {
        throw new SimulationException("the relaxation failed: " + failure.getMessage(), failure);
      }
      evaluations++;
    }
  }

  /**
   * Whether the last {@link #run} gave up because neither the residual, the stress nor the energy
   * fell any more.
   */
  public boolean hasStalled() {
    return stalled;
  }

  private double size() {
    return Math.max(firstSize, minimizer.descent().size());
  }

  private double[] stresses(List<List<Integer>> strains) {
    if (strains.isEmpty()) {
      return new double[0];
    }
    Thermodynamics state = thermodynamics();
    evaluations++;
    return strains.stream()
        .mapToDouble(axes -> axes.stream().mapToDouble(axis -> state.stress(axis, axis)).sum())
        .toArray();
  }

  private void stretch(List<List<Integer>> strains, double[] amounts) {
    double[] lengths = IntStream.range(0, grid.dimension()).mapToDouble(grid::length).toArray();
    for (int strain = 0; strain < amounts.length; strain++) {
      for (int axis : strains.get(strain)) {
        lengths[axis] *= StrictMath.exp(amounts[strain]);
      }
    }
    try (var field = Field.zeros(grid)) {
      minimizer.copyField(field);
      minimizer.close();
      grid = Grid.of(IntStream.range(0, lengths.length).map(grid::points).toArray(), lengths);
      minimizer =
          new Minimizer(model, Field.over(grid, field.data()), new Layout(grid).workers(threads));
      evaluations++;
    }
  }

  /**
   * Whether the grid has under four points to the model's longest wavelength along some axis. Its
   * stress is then that of aliased waves, and could stretch the box without end.
   */
  public boolean isTooCoarse() {
    double coarsest = model.longestWavelength() / 4;
    return IntStream.range(0, grid.dimension())
        .anyMatch(axis -> grid.points(axis) > 1 && grid.spacing(axis) > coarsest);
  }

  /** The box as it now is. */
  public Grid grid() {
    return grid;
  }

  /** The evaluations so far, those that measured the stress included. */
  public long evaluations() {
    return evaluations;
  }

  /** The root mean square of μ, less its mean if that is conserved. */
  public double residual() {
    return minimizer.descent().residual();
  }

  /** The integral of the energy density. */
  public double energy() {
    return minimizer.energy();
  }

  /** The energy density, the chemical potential and the stress. */
  public Thermodynamics thermodynamics() {
    return minimizer.thermodynamics();
  }

  /** Writes the current field to {@code target}, which must be on the current {@link #grid}. */
  public void copyField(Field target) {
    minimizer.copyField(target);
  }

  /** Frees the memory and the threads. */
  @Override
  public void close() {
    minimizer.close();
  }
}
