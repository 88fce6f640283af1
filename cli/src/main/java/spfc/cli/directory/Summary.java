package spfc.cli.directory;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import spfc.cli.support.AtomicFiles;
import spfc.cli.support.Json;

/**
 * {@code summary.json}: how a run last ended.
 *
 * @param status finished, stopped or failed
 * @param error the cause, if the run failed
 * @param time the simulated time reached
 * @param steps the steps taken since time 0
 * @param rejections the adaptive steps tried and rejected since time 0
 * @param evaluations the residual evaluations since time 0
 * @param energy the energy at {@code time}
 * @param mass the mean of the field
 * @param wallSeconds the wall-clock time of the first run and all its resumes
 * @param version the version of spfc that wrote this
 * @param jdk the version of Java under it
 * @param threads the threads at work
 * @param vectorWidth the doubles in a SIMD vector
 */
public record Summary(
    RunState status,
    Optional<String> error,
    double time,
    long steps,
    long rejections,
    long evaluations,
    double energy,
    double mass,
    double wallSeconds,
    String version,
    String jdk,
    int threads,
    int vectorWidth) {

  /** The summary in {@code file}; empty if it is missing or damaged, as a resume rewrites it. */
  public static Optional<Summary> read(Path file) {
    return Json.read(file, Summary.class);
  }

  /** The status for a run that is now to end at {@code endTime}, which may have been put off. */
  public RunState stateAgainst(double endTime) {
    return status == RunState.FINISHED && time < endTime ? RunState.STOPPED : status;
  }

  /** The same summary with the status stopped. */
  public Summary stopped() {
    return new Summary(
        RunState.STOPPED,
        error,
        time,
        steps,
        rejections,
        evaluations,
        energy,
        mass,
        wallSeconds,
        version,
        jdk,
        threads,
        vectorWidth);
  }

  /** How far the run had come. */
  public Progress progress() {
    return new Progress(steps, time, energy, Double.NaN);
  }

  /** Replaces {@code file} atomically. */
  public void write(Path file) throws IOException {
    AtomicFiles.writeString(file, Json.write(this));
  }
}
