package spfc.engine.stepper;

import spfc.engine.field.Field;
import spfc.engine.field.Grid;
import spfc.engine.field.Strain;
import spfc.engine.file.Transfer;
import spfc.engine.problem.Precision;
import spfc.engine.problem.Thermodynamics;
import spfc.engine.rank.Ranks;
import spfc.fft.team.Team;

/**
 * A field that advances step by step: in time, or down to a minimum of its energy. Simulations,
 * checkpoints and ranks know no more of it than this, whatever its precision. On ranks, the methods
 * from {@link #step} on are collective.
 */
public interface Evolution extends AutoCloseable {
  /**
   * How far an evolution has come. A relaxation stays at time 0.
   *
   * @param stepSize the last step's length in time, or 0
   * @param rejections the adaptive steps tried and rejected
   */
  record Clock(long steps, double time, double stepSize, long evaluations, long rejections) {}

  /** The box as it now is. */
  Grid grid();

  /** The box at the time {@code back} before the newest level, which lies within the last step. */
  default Grid grid(double back) {
    return grid();
  }

  /** The strain that the stages have given the box. */
  default Strain strain() {
    return Strain.NONE;
  }

  /** The processes that share the field. */
  Ranks ranks();

  /** This process's threads. */
  Team team();

  /** The parallel passes so far. */
  long passes();

  /** How far it has come. */
  Clock clock();

  /** The precision of the checkpoint that it was restored from, or else its own. */
  Precision origin();

  /** Whether no step is left to take. */
  boolean isFinished();

  /**
   * Notes all that decides how it goes on, beside what {@link #transfer} moves, and the size of
   * that.
   */
  void save(Entries entries);

  /** A field on {@link #grid(double)}, in memory that the next step overwrites. */
  Field spareField(double back);

  /**
   * Takes one step. An adaptive one does not pass {@code landing}, and meets it exactly.
   *
   * @throws SolveException if it cannot, which leaves the newest level and its energies, but no
   *     state to go on from
   * @throws Overload if a held stress cannot be met, which leaves the last step fit for a
   *     checkpoint
   * @throws CancellationException if it is abandoned, which leaves the last step fit for a
   *     checkpoint
   */
  void step(double landing);

  /** Writes this rank's part of the spectra and arrays that a checkpoint keeps, or reads it. */
  void transfer(boolean write, Precision stored, Transfer file);

  /**
   * Writes the field at the time {@code back} before the newest level, which lies within the last
   * step.
   */
  void copyField(double back, Field target);

  /** The mean of the newest level. */
  double mass();

  /** The energy of the newest level. */
  double energy();

  /** The kinetic energy of the newest level, which only inertia gives. */
  default double kineticEnergy() {
    return 0;
  }

  /** The energy that constant steps never raise when {@code A ≥ C²/16}. */
  double modifiedEnergy();

  /** The stress and the chemical potential of the newest level. */
  Thermodynamics thermodynamics();

  /**
   * Whether the field should still be moving, but each step changes it by less than its round-off.
   */
  default boolean isFrozenByRoundOff() {
    return false;
  }

  @Override
  void close();
}
