package spfc.cli.sweep;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import spfc.cli.directory.Progress;
import spfc.cli.directory.RunDirectory;
import spfc.cli.directory.RunState;
import spfc.cli.directory.RunStatus;
import spfc.cli.directory.Summary;
import spfc.cli.support.Failures;
import spfc.cli.support.InputException;

/**
 * Where a case stands, from its files. A damaged case gets that status, and affects no other.
 *
 * @param status a run's state, or {@code damaged}
 * @param endTime the time that it is to reach, or NaN
 * @param summary how it last ended, unless it has gone on since
 */
record Result(
    Case subject,
    String status,
    Progress progress,
    double endTime,
    Optional<Summary> summary,
    Optional<String> error) {

  static List<Result> of(Sweep sweep) {
    return sweep.cases().stream().map(Result::of).toList();
  }

  static Result of(Case each) {
    RunDirectory directory = each.directory();
    if (!directory.holdsRun()) {
      return without(each, RunState.PENDING.label(), Optional.empty());
    }
    try {
      RunStatus run = RunStatus.of(directory);

      return new Result(
          each,
          run.state().label(),
          run.progress(),
          run.endTime(),
          run.summary().filter(_ -> run.writer().isEmpty()),
          run.error());
    } catch (InputException e) {
      return without(each, "damaged", Optional.ofNullable(e.getMessage()));
    } catch (IOException e) {
      return without(each, "damaged", Optional.of(Failures.describe(e)));
    }
  }

  boolean isFinished() {
    return is(RunState.FINISHED);
  }

  /** Whether its final.npy is the field at its time. */
  boolean hasField() {
    return isFinished() || is(RunState.STOPPED);
  }

  boolean is(RunState state) {
    return status.equals(state.label());
  }

  private static Result without(Case each, String status, Optional<String> error) {
    return new Result(each, status, Progress.NONE, Double.NaN, Optional.empty(), error);
  }
}
