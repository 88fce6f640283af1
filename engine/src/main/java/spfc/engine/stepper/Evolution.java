package spfc.engine.stepper;

import java.lang.foreign.MemorySegment;
import java.util.List;
import spfc.engine.field.Field;
import spfc.engine.problem.Thermodynamics;
import spfc.engine.spectral.Blend;

/**
 * A field that advances step by step: in time, or down to a minimum of its energy. Simulations,
 * checkpoints and ranks know no more of it than this.
 */
public interface Evolution extends AutoCloseable {
  /**
   * How far an evolution has come. A relaxation stays at time 0.
   *
   * @param stepSize the last step's length in time, or 0
   * @param rejections the adaptive steps tried and rejected
   */
  record Clock(long steps, double time, double stepSize, long evaluations, long rejections) {}

  /** The model on its grid. */
  Discretization space();

  /** How far the evolution has come. */
  Clock clock();

  /** Whether no step is left to take. */
  boolean isFinished();

  /**
   * Takes one step. An adaptive step does not pass the time {@code landing}, and meets it exactly.
   *
   * @throws SolveException if the step fails. The newest level and its energies can then still be
   *     read, but no further step can be taken.
   * @throws CancellationException if the step is abandoned. A checkpoint of the step before can
   *     then still be written.
   */
  void step(double landing);

  /** The spectra that a checkpoint must keep, beginning with the newest level. */
  List<MemorySegment> spectra();

  /** The arrays at the grid points that a checkpoint must keep for the bits to repeat. */
  default List<MemorySegment> pointArrays() {
    return List.of();
  }

  /**
   * Adds to {@code entries} every number that a checkpoint needs beside the spectra and the arrays.
   */
  void save(Entries entries);

  /** The level at the time {@code back} before the newest, which lies within the last step. */
  Blend levelBefore(double back);

  /** A field in memory that the next step overwrites. */
  Field spareField();

  /** The energy of the newest level. */
  double energy();

  /** The energy that constant steps never raise when {@code A ≥ C²/16}. */
  double modifiedEnergy();

  /** The stress and the chemical potential of the newest level. */
  default Thermodynamics thermodynamics() {
    return space().thermodynamics(spectra().getFirst(), energy());
  }

  @Override
  default void close() {
    space().close();
  }
}
