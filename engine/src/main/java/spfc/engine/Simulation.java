package spfc.engine;

import java.io.IOException;
import spfc.engine.field.Field;
import spfc.engine.problem.Problem;

/**
 * A problem being advanced through its stages. The result is the same to the bit for any number of
 * threads. Only {@link #stop} may be called from another thread.
 */
public final class Simulation implements AutoCloseable {
  private Simulation() {}

  /**
   * Begins at time 0 from a copy of {@code initial}.
   *
   * @throws IllegalArgumentException if the field is on another grid or not finite, or too rough
   *     for the ghost start
   */
  public static Simulation start(Problem problem, Field initial, int threads) {
    throw new UnsupportedOperationException();
  }

  /** The memory that a simulation takes, not counting the caller's fields. */
  public static long memoryBytes(Problem problem, int threads) {
    throw new UnsupportedOperationException();
  }

  /**
   * Calls {@code observer} once for each time of {@code timetable}, as soon as a step reaches it.
   * Adaptive steps land on these times; fixed steps are not affected.
   */
  public void observe(Timetable timetable, Observer observer) {
    throw new UnsupportedOperationException();
  }

  /** Calls {@code observer} at time 0 and after every step. */
  public void observeSteps(Observer observer) {
    throw new UnsupportedOperationException();
  }

  /**
   * Steps until the end or a {@link #stop}, calling the observers in the order they were added. A
   * new simulation first shows them time 0; a restored one goes on after its checkpoint.
   *
   * @throws SimulationException if the state stops being finite or a solve does not converge; the
   *     simulation then still holds the last good step
   * @throws IOException if an observer does
   */
  public void run() throws IOException {
    throw new UnsupportedOperationException();
  }

  /** Makes {@link #run} return once the current step and its observers are done. */
  public void stop() {
    throw new UnsupportedOperationException();
  }

  /** Whether the last stage has ended. */
  public boolean isFinished() {
    throw new UnsupportedOperationException();
  }

  /** The problem being solved. */
  public Problem problem() {
    throw new UnsupportedOperationException();
  }

  /** The number of threads at work, which on a small grid is fewer than asked for. */
  public int threads() {
    throw new UnsupportedOperationException();
  }

  /** The simulated time. */
  public double time() {
    throw new UnsupportedOperationException();
  }

  /** The size of the last step, or 0 before the first. */
  public double stepSize() {
    throw new UnsupportedOperationException();
  }

  /** The steps taken since time 0. */
  public long steps() {
    throw new UnsupportedOperationException();
  }

  /** The adaptive steps tried and rejected since time 0. */
  public long rejections() {
    throw new UnsupportedOperationException();
  }

  /** The residual evaluations since time 0, the measure of the solver's work. */
  public long evaluations() {
    throw new UnsupportedOperationException();
  }

  /** The integral of the energy density. The first call after a step costs half an evaluation. */
  public double energy() {
    throw new UnsupportedOperationException();
  }

  /** The energy plus the terms in the last step's change; fixed steps never raise it. */
  public double modifiedEnergy() {
    throw new UnsupportedOperationException();
  }

  /** The mean of the field. */
  public double mass() {
    throw new UnsupportedOperationException();
  }

  /** Writes the current field to {@code target}. */
  public void copyField(Field target) {
    throw new UnsupportedOperationException();
  }

  /** Writes the field at a time within the last step, interpolated to second order or better. */
  public void copyField(double time, Field target) {
    throw new UnsupportedOperationException();
  }

  /** Frees the memory and the threads. */
  @Override
  public void close() {}
}
