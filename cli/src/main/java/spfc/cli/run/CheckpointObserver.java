package spfc.cli.run;

import java.io.IOException;
import java.time.Duration;
import spfc.cli.config.CheckpointSchedule;
import spfc.engine.Observer;
import spfc.engine.Simulation;

/**
 * Saves checkpoints on a schedule. It comes after the other observers, so that a resume seldom has
 * outputs to make up.
 */
final class CheckpointObserver implements Observer {
  /**
   * An interval of this length or more is lengthened if saving would otherwise take about 1% of the
   * time or more.
   */
  private static final Duration STRETCHABLE = Duration.ofMinutes(5);

  private static final int WORK_PER_SAVE = 128;

  private final CheckpointSchedule schedule;
  private final Saver saver;
  private final Stopwatch stopwatch = new Stopwatch();
  private long savedStep;
  private long dueNanos;

  /** Writes a checkpoint. */
  interface Saver {
    void save() throws IOException;
  }

  /** Begins with a checkpoint of {@code savedStep} on disk, or with none if that is negative. */
  CheckpointObserver(CheckpointSchedule schedule, long savedStep, Saver saver) {
    this.schedule = schedule;
    this.savedStep = savedStep;
    this.saver = saver;
    dueNanos = pauseNanos(schedule, 0);
  }

  @Override
  public void observe(Simulation simulation, double time) throws IOException {
    boolean due =
        schedule instanceof CheckpointSchedule.Steps steps
            ? simulation.steps() % steps.every() == 0
            : stopwatch.nanos() >= dueNanos;
    if (due && simulation.steps() > 0) {
      save(simulation);
    }
  }

  /** Saves the current step, unless it has been. */
  void save(Simulation simulation) throws IOException {
    if (simulation.steps() != savedStep) {
      long began = stopwatch.nanos();
      saver.save();
      savedStep = simulation.steps();
      long ended = stopwatch.nanos();
      dueNanos = ended + pauseNanos(schedule, ended - began);
    }
  }

  /** The wall-clock time to work after a save that took {@code saveNanos}. */
  static long pauseNanos(CheckpointSchedule schedule, long saveNanos) {
    if (!(schedule instanceof CheckpointSchedule.WallClock(Duration every))) {
      return 0;
    }
    return every.compareTo(STRETCHABLE) < 0
        ? every.toNanos()
        : Math.max(every.toNanos(), WORK_PER_SAVE * saveNanos);
  }
}
