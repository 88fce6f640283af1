package spfc.cli.run;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import spfc.cli.directory.Progress;
import spfc.cli.directory.RunDirectory;
import spfc.cli.directory.SeriesRow;
import spfc.cli.directory.SeriesWriter;
import spfc.engine.Observer;
import spfc.engine.Simulation;

/**
 * Watches a run from a thread of its own, for the progress display and the catalogue. All that the
 * stepping thread does for it is to store two numbers.
 */
final class Monitor implements Observer, AutoCloseable {
  private static final Duration TICK = Duration.ofMillis(200);

  private final Stopwatch stopwatch = new Stopwatch();

  private final SeriesWriter series;
  private final Messages messages;
  private final Pace pace;
  private final ProgressDisplay display;
  private final CataloguePublisher catalogue;
  private final long firstStep;
  private boolean publishing;
  private volatile boolean closed;

  private volatile long steps;
  private volatile double time;

  private Monitor(
      Simulation simulation, SeriesWriter series, RunDirectory directory, Messages messages) {
    this.series = series;
    this.messages = messages;
    firstStep = simulation.steps();
    steps = firstStep;
    time = simulation.time();
    pace = new Pace(simulation.problem(), time);
    display = new ProgressDisplay(messages, simulation.problem().endTime(), pace.fraction(time));
    catalogue = new CataloguePublisher(directory, messages::warn);
  }

  /** Begins to watch a simulation that is about to run. */
  static Monitor attach(
      Simulation simulation, SeriesWriter series, RunDirectory directory, Messages messages) {
    var monitor = new Monitor(simulation, series, directory, messages);
    simulation.observeSteps(monitor);
    Thread.ofPlatform().daemon().name("spfc-monitor").start(monitor::watch);
    return monitor;
  }

  @Override
  public void observe(Simulation simulation, double time) {
    steps = simulation.steps();
    this.time = time;
  }

  /** Nothing is shown after this returns. */
  @Override
  public synchronized void close() {
    closed = true;
    catalogue.close();
    messages.eraseLiveLine();
  }

  private void watch() {
    while (!closed) {
      LockSupport.parkNanos(TICK.toNanos());
      tick();
    }
  }

  private synchronized void tick() {
    if (!closed) {
      double seconds = stopwatch.seconds();
      double now = time;
      Optional<SeriesRow> row = series.last();
      double energy = row.map(SeriesRow::energy).orElse(Double.NaN);
      var progress = new Progress(steps, now, energy, pace.secondsLeft(seconds, now));
      display.show(seconds, pace.fraction(now), progress, row);
      publishing |=
          CataloguePublisher.isAffordable(
              seconds, progress.steps() - firstStep, progress.secondsLeft());
      if (publishing) {
        catalogue.offer(progress);
      }
    }
  }
}
