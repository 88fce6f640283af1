package spfc.cli.sweep;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import spfc.cli.config.Memory;
import spfc.cli.directory.RunState;
import spfc.cli.launch.Jvm;
import spfc.cli.run.ExitCode;
import spfc.cli.run.RunOptions;
import spfc.cli.run.StopSignals;
import spfc.cli.support.Units;
import spfc.cli.sweep.Budget.Share;

/**
 * Works through a plan on this machine. Each case is a process, {@code spfc resume}, so that not
 * even a crash or the out-of-memory killer takes another case with it.
 */
final class Dispatcher {
  private static final Duration POLL = Duration.ofMillis(50);
  private static final Duration COMPARISON_INTERVAL = Duration.ofMinutes(1);

  /**
   * The time between comparisons is at least this many times what one takes. A comparison reads
   * every case, and no case starts meanwhile.
   */
  private static final int PAUSE_PER_COMPARISON = 50;

  /** The share of memory for cases. The rest is for the system, the page cache and this process. */
  private static final double USABLE_MEMORY = 0.85;

  private final Sweep sweep;
  private final RunOptions options;
  private final Consumer<String> messages;
  private final Budget budget;
  private final Map<Case, Long> memory = new HashMap<>();
  private final List<Case> waiting;
  private final List<Worker> working = new ArrayList<>();
  private final long startNanos = System.nanoTime();
  private long comparisonDue = startNanos + COMPARISON_INTERVAL.toNanos();
  private boolean stopping;
  private int finished;
  private int failed;

  /** A case at work, whose log had {@code logged} bytes from earlier attempts. */
  private record Worker(Share<Case> share, Process process, long logged) {}

  /** Runs at most {@code jobs} cases at once, which share the threads of {@code options}. */
  Dispatcher(Plan plan, RunOptions options, int jobs, Consumer<String> messages) {
    this.sweep = plan.sweep();
    this.options = options;
    this.messages = messages;
    budget = new Budget(options.threads(), jobs, (long) (USABLE_MEMORY * Memory.available()));
    plan.configurations()
        .forEach((each, config) -> memory.put(each, Memory.needed(config, options.threads())));
    waiting = new ArrayList<>(plan.configurations().keySet());
  }

  /**
   * Runs the cases, and returns the exit code: stopped if any case is left to do, else failed if
   * any failed.
   */
  int run() throws IOException {
    try (var signals = StopSignals.install()) {
      admit();
      while (!working.isEmpty()) {
        LockSupport.parkNanos(POLL.toNanos());
        if (!stopping && (signals.received().isPresent() || isOutOfTime())) {
          messages.accept("stopping: the cases at work write their checkpoints");
          stop();
        }
        if (collect() && !stopping) {
          admit();
          compareNowAndThen();
        }
      }
    } finally {
      stop();
      working.forEach(worker -> worker.process().onExit().join());
    }
    if (finished + failed < memory.size()) {
      return ExitCode.STOPPED;
    }
    return failed > 0 ? ExitCode.FAILED : ExitCode.FINISHED;
  }

  private void admit() throws IOException {
    for (Share<Case> share : budget.admit(waiting, each -> memory.getOrDefault(each, 0L))) {
      waiting.remove(share.holder());
      working.add(start(share));
    }
  }

  private Worker start(Share<Case> share) throws IOException {
    Case each = share.holder();
    int threads = share.threads();
    Files.createDirectories(requireNonNull(each.log().getParent()));
    long logged = each.log().toFile().length();
    String directory = each.directory().path().toAbsolutePath().toString();
    var arguments = new ArrayList<>(List.of("resume", directory, "--threads=" + threads));
    // Windows has no signal that asks a case to stop, so each case also watches the time itself.
    timeLeft()
        .ifPresent(left -> arguments.add("--wall-limit=" + Math.max(1, left.toMillis()) + "ms"));
    Process process =
        Jvm.child(List.of(), arguments)
            .redirectErrorStream(true)
            .redirectOutput(Redirect.appendTo(each.log().toFile()))
            .start();
    String on = threads == 1 ? "1 thread" : threads + " threads";
    messages.accept("%s started on %s: %s".formatted(each.name(), on, each.label()));
    return new Worker(share, process, logged);
  }

  /** Accounts for the cases that have ended, and says whether any has. */
  private boolean collect() throws IOException {
    var ended = working.stream().filter(worker -> !worker.process().isAlive()).toList();
    for (Worker worker : ended) {
      working.remove(worker);
      budget.release(worker.share());
      String outcome = account(worker);
      messages.accept(worker.share().holder().name() + " " + outcome);
    }
    return !ended.isEmpty();
  }

  private String account(Worker worker) throws IOException {
    Result result = Result.of(worker.share().holder());
    int code = worker.process().exitValue();
    if (code == ExitCode.FINISHED) {
      return "finished (%s of %s)".formatted(++finished, memory.size());
    }
    if (result.is(RunState.RUNNING)) {
      return "is left to the other process that works on it";
    }
    // A signal that comes before a case has set its handlers ends it with the signal's own code.
    if (code == ExitCode.STOPPED || (stopping && code > ExitCode.BAD_INPUT)) {
      return "stopped at t = " + Units.number(result.progress().time(), 6);
    }
    failed++;
    return "failed: %s (see %s)".formatted(cause(worker), worker.share().holder().log());
  }

  private static String cause(Worker worker) throws IOException {
    try (var log = Files.newInputStream(worker.share().holder().log())) {
      log.skipNBytes(worker.logged());
      return new String(log.readAllBytes(), UTF_8)
          .lines()
          .filter(line -> line.startsWith("error: "))
          .findFirst()
          .map(line -> line.substring("error: ".length()))
          .orElse("its process ended with code " + worker.process().exitValue());
    }
  }

  private void compareNowAndThen() throws IOException {
    long began = System.nanoTime();
    if (began - comparisonDue > 0) {
      Comparison.write(sweep);
      long taken = System.nanoTime() - began;
      comparisonDue = began + Math.max(COMPARISON_INTERVAL.toNanos(), PAUSE_PER_COMPARISON * taken);
    }
  }

  private Optional<Duration> timeLeft() {
    return options.wallLimit().map(limit -> limit.minusNanos(System.nanoTime() - startNanos));
  }

  private boolean isOutOfTime() {
    return timeLeft().filter(left -> !left.isPositive()).isPresent();
  }

  private void stop() {
    stopping = true;
    working.forEach(worker -> Jvm.askToStop(worker.process()));
  }
}
