package spfc.engine;

import java.util.function.Predicate;
import spfc.engine.field.Component;
import spfc.engine.field.Field;
import spfc.engine.field.Grid;
import spfc.engine.model.Equation;
import spfc.engine.problem.Flow;
import spfc.engine.problem.FreeEnergy;
import spfc.engine.problem.Precision;
import spfc.engine.problem.Thermodynamics;
import spfc.engine.solver.SolveException;
import spfc.engine.spectral.Layout;
import spfc.engine.stepper.Arithmetic;
import spfc.engine.stepper.Course;
import spfc.engine.stepper.Minimizer;
import spfc.engine.stepper.Relaxing;

/**
 * A field being brought to the nearest minimum of its energy by preconditioned conjugate gradients:
 * at its own mean for conserved flow, and otherwise at the flow's chemical potential. Patterns must
 * be at rest, and thermal noise and inertia play no part. The result is the same to the bit for any
 * number of threads.
 */
public final class Relaxation implements AutoCloseable {
  /** Which strains of the box move until their stress vanishes. */
  public enum Box {
    /** No side moves. */
    FIXED,
    /** Only the side along x moves. */
    ALONG_X,
    /** All sides move by one factor, until the pressure vanishes. */
    UNIFORM,
    /** Each side moves by itself. */
    SIDES,
    /** Each side and each tilt moves, until no stress is left. */
    SHAPE
  }

  private final Relaxing minimizer;

  private Relaxation(Relaxing minimizer) {
    this.minimizer = minimizer;
  }

  /**
   * Begins from a copy of {@code field}.
   *
   * @throws IllegalArgumentException if the field is not finite, or the energy has no minimum
   */
  public static Relaxation start(FreeEnergy energy, Flow flow, Field field, int threads) {
    return start(energy, flow, field, threads, Precision.DOUBLE);
  }

  /**
   * Begins from a copy of {@code field}, in the given precision. In single precision a tolerance
   * below 2e-6 counts as that.
   *
   * @throws IllegalArgumentException if the field is not finite, or the energy has no minimum
   */
  public static Relaxation start(
      FreeEnergy energy, Flow flow, Field field, int threads, Precision precision) {
    return new Relaxation(
        Arithmetic.of(precision)
            .relax(
                new Equation(energy, flow), new Course.ToMinimum(0, false, 0, 0), field, threads));
  }

  /** The memory that a relaxation takes, not counting the caller's fields. */
  public static long memoryBytes(FreeEnergy energy, Grid grid, int threads) {
    return Minimizer.memoryBytes(new Equation(energy, Flow.conserved()), new Layout(grid), threads);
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
    int freeStrains =
        switch (box) {
          case FIXED -> 0;
          case ALONG_X -> 1;
          case UNIFORM, SIDES -> grid().dimension();
          case SHAPE -> Component.of(grid().dimension()).size();
        };
    minimizer.aimAt(new Course.ToMinimum(freeStrains, box == Box.UNIFORM, tolerance, 0));
    try {
      while (!minimizer.isFinished() && proceed.test(this)) {
        minimizer.step(0);
      }
    } catch (SolveException failure) {
      throw new SimulationException("the relaxation failed: " + failure.getMessage(), failure);
    }
    return minimizer.next() == Relaxing.Next.CONVERGED;
  }

  /**
   * Whether the last {@link #run} gave up because neither the residual, the stress nor the energy
   * fell any more.
   */
  public boolean hasStalled() {
    return minimizer.next() == Relaxing.Next.STALLED;
  }

  /**
   * Whether the grid has under four points to the model's longest wavelength along some axis. Its
   * stress is then that of aliased waves, and could stretch the box without end.
   */
  public boolean isTooCoarse() {
    return minimizer.isTooCoarse();
  }

  /** The box as it now is. */
  public Grid grid() {
    return minimizer.grid();
  }

  /** The evaluations so far, those that measured the stress included. */
  public long evaluations() {
    return minimizer.clock().evaluations();
  }

  /** The root mean square of μ, less its mean if that is conserved. */
  public double residual() {
    return minimizer.residual();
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
    minimizer.copyField(0, target);
  }

  /** Frees the memory and the threads. */
  @Override
  public void close() {
    minimizer.close();
  }
}
