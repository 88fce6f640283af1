package spfc.cli.run;

import java.time.Duration;
import java.util.Optional;
import spfc.engine.Observer;
import spfc.engine.Simulation;

/**
 * Stops a simulation after the step in which a signal comes or the wall-clock limit passes. A
 * resumed run therefore always gains a step, however short its limit.
 */
final class StopRequests implements Observer, AutoCloseable {
  private final Stopwatch stopwatch = new Stopwatch();
  private final StopSignals signals = StopSignals.install();
  private final long limitNanos;

  StopRequests(Optional<Duration> wallLimit) {
    limitNanos = wallLimit.map(Duration::toNanos).orElse(Long.MAX_VALUE);
  }

  @Override
  public void observe(Simulation simulation, double time) {
    if (signals.received().isPresent() || stopwatch.nanos() >= limitNanos) {
      simulation.stop();
    }
  }

  /** What asked for the stop. */
  String cause() {
    return signals.received().orElse("the wall limit");
  }

  /** The wall-clock time that counts against the limit. */
  double seconds() {
    return stopwatch.seconds();
  }

  @Override
  public void close() {
    signals.close();
  }
}
