package spfc.cli.sweep;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.util.OptionalInt;
import spfc.cli.config.Memory;
import spfc.cli.directory.RunDirectory;
import spfc.cli.directory.WriterLock;
import spfc.cli.run.ExitCode;
import spfc.cli.run.RunOptions;
import spfc.cli.slurm.Job;
import spfc.cli.slurm.Submitter;
import spfc.cli.support.Failures;
import spfc.cli.support.InputException;

/** Carries out what is unfinished of a plan, and returns the exit code. */
public final class Study {
  private final Plan plan;
  private final Sweep sweep;
  private final PrintWriter out;
  private final PrintWriter err;

  /** Results go to {@code out}, and messages to {@code err}. */
  public Study(Plan plan, PrintWriter out, PrintWriter err) {
    this.plan = plan.unfinished();
    this.sweep = plan.sweep();
    this.out = out;
    this.err = err;
  }

  /** Runs the cases on this machine, {@code jobs} at once at most. */
  public int run(RunOptions options, OptionalInt jobs) throws IOException {
    plan.check(configuration -> Memory.check(configuration, options.threads()));
    int code;
    try (var lock = lock()) {
      lock.note(0);
      layOut();
      code = new Dispatcher(plan, options, jobs.orElse(options.threads()), this::say).run();
      Comparison.write(sweep);
      lock.clearNote();
    }
    conclude();
    if (code == ExitCode.STOPPED) {
      say("`spfc sweep " + sweep.path() + "` continues it");
    }
    return code;
  }

  /** Submits the cases as job arrays, of which {@code jobs} tasks run at once at most. */
  public int submit(Submitter submitter, OptionalInt jobs) throws IOException {
    if (plan.configurations().isEmpty()) {
      Comparison.write(sweep);
      conclude();
      return ExitCode.FINISHED;
    }
    plan.check(submitter::check);
    var tasks =
        plan.configurations().keySet().stream()
            .map(each -> new Job.Task(each.name(), each.label()))
            .toList();
    long bytes =
        plan.configurations().values().stream().mapToLong(submitter::memory).max().orElseThrow();
    var job = new Job(sweep.path(), sweep.name(), bytes, new Job.Array(tasks, jobs));
    submitter.check(job);
    try (var lock = lock()) {
      lock.note(0);
      layOut();
      int code = submitter.submit(job);
      lock.clearNote();
      return code;
    }
  }

  private void layOut() throws IOException {
    plan.warnings().forEach(this::warn);
    plan.layOut();
    Comparison.write(sweep);
    say(
        "%s: %s of %s cases to run"
            .formatted(sweep.path(), plan.configurations().size(), sweep.cases().size()));
  }

  /** Locks the sweep's directory as a run's is locked, so that it has one writer at a time. */
  private WriterLock lock() throws IOException {
    try {
      Files.createDirectories(sweep.path());
      return WriterLock.acquire(new RunDirectory(sweep.path()), this::warn);
    } catch (IOException e) {
      throw new InputException(
          "cannot write the sweep: " + Failures.describe(e) + "; choose another --out", e);
    }
  }

  private void conclude() {
    out.println(
        "%s; see %s and %s"
            .formatted(SweepStatus.totals(Result.of(sweep)), sweep.table(), sweep.page()));
  }

  private void warn(String text) {
    say("warning: " + text);
  }

  private void say(String text) {
    err.println(text);
    err.flush();
  }
}
