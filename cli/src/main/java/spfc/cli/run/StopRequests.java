package spfc.cli.run;

import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.CancellationException;
import spfc.engine.Observer;
import spfc.engine.Simulation;
import spfc.engine.rank.Ranks;
import spfc.fft.team.Cancellation;

/**
 * Stops a simulation at the end of the step in which a signal comes or the wall-clock limit passes,
 * so even the shortest limit lets a run gain a step. After a signal, a step that takes long is
 * abandoned, since the sender may follow with a kill.
 */
final class StopRequests implements Observer {
  /** Work that is still under way this long after a signal is abandoned. */
  private static final long PATIENCE_NANOS = 500_000_000;

  private final Stopwatch stopwatch = new Stopwatch();
  private final StopSignals signals = new StopSignals();
  private final Ranks ranks;
  private final long limitNanos;

  StopRequests(RunOptions options) {
    ranks = options.world().ranks();
    limitNanos = options.wallLimit().map(Duration::toNanos).orElse(Long.MAX_VALUE);
  }

  /** Begins to catch signals. Until then they end the process, which has nothing to save. */
  StopSignals catchSignals() {
    return signals.open();
  }

  @Override
  public void observe(Simulation simulation, double time) {
    if (isDue()) {
      simulation.stop();
    }
  }

  boolean isDue() {
    return signalled() || stopwatch.nanos() >= limitNanos;
  }

  /** Does work that any signal, past or future, ends with a {@link CancellationException}. */
  <T> T untilSignal(ScopedValue.CallableOp<T, IOException> work) throws IOException {
    return Cancellation.when(() -> signals.nanosSince(0) > PATIENCE_NANOS, work);
  }

  /** Does work that only a signal from now on ends, with a {@link CancellationException}. */
  <T> T untilNextSignal(ScopedValue.CallableOp<T, IOException> work) throws IOException {
    int earlier = signals.count();
    return Cancellation.when(() -> signals.nanosSince(earlier) > PATIENCE_NANOS, work);
  }

  boolean signalled() {
    return signals.received().isPresent() || ranks.signal().isPresent();
  }

  /** What asked for the stop. */
  String cause() {
    return signals.received().or(ranks::signal).orElse("the wall limit");
  }

  /** The wall-clock time that counts against the limit. */
  double seconds() {
    return stopwatch.seconds();
  }
}
