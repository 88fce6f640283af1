package spfc.cli.directory;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import spfc.cli.support.AtomicFiles;
import spfc.cli.support.Json;
import spfc.cli.support.Version;
import spfc.engine.field.Grid;
import spfc.engine.problem.Precision;
import spfc.engine.problem.Thermodynamics;
import spfc.fft.Transforms;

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
 * @param jdk the version of Java that ran it
 * @param threads the threads at work
 * @param vectorWidth the doubles in a SIMD vector
 * @param energyDensity the energy per volume, as in {@link Thermodynamics}; format 1 lacks it
 * @param chemicalPotential the mean of μ; format 1 lacks it
 * @param stress the stress tensor, by rows; format 1 lacks it
 * @param length the sides of the box, after a relaxation
 * @param residual the rms of μ less its mean, after a relaxation
 * @param converged whether a relaxation met its tolerance
 * @param precision that of the last steps; formats 1 and 2 lack it, and are double
 * @param cell the edge vectors of the box, x first; formats 1 and 2 lack it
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
    int vectorWidth,
    Optional<Double> energyDensity,
    Optional<Double> chemicalPotential,
    Optional<List<List<Double>>> stress,
    Optional<List<Double>> length,
    Optional<Double> residual,
    Optional<Boolean> converged,
    Optional<Precision> precision,
    Optional<List<List<Double>>> cell) {
  /** The summary of this process's work, which has come as far as {@code last}. */
  public static Summary of(
      RunState status,
      Optional<String> error,
      SeriesRow last,
      long rejections,
      Thermodynamics state,
      double wallSeconds,
      int threads,
      Precision precision,
      Grid grid) {
    return new Summary(
        error.isPresent() ? RunState.FAILED : status,
        error,
        last.time(),
        last.step(),
        rejections,
        last.evaluations(),
        last.energy(),
        last.mass(),
        wallSeconds,
        Version.current(),
        Runtime.version().toString(),
        threads,
        Transforms.lanes(),
        Optional.of(state.energyDensity()),
        Optional.of(state.chemicalPotential()),
        Optional.of(state.stress()),
        Optional.empty(),
        Optional.empty(),
        Optional.empty(),
        Optional.of(precision),
        Optional.of(grid.edges()));
  }

  /** The summary in {@code file}; empty if it is missing or damaged, as a resume rewrites it. */
  public static Optional<Summary> read(Path file) {
    return Json.read(file, Summary.class);
  }

  /**
   * The status, given that the run is now to end at {@code endTime}. A finished run that has since
   * been extended counts as stopped.
   */
  public RunState stateAgainst(double endTime) {
    return status == RunState.FINISHED && time < endTime ? RunState.STOPPED : status;
  }

  /** This summary with the status stopped. */
  public Summary stopped() {
    return with(RunState.STOPPED, length, residual, converged.map(_ -> false));
  }

  /** This summary with what a relaxation adds: its box, its residual and whether it converged. */
  public Summary relaxed(Grid grid, double lastResidual) {
    return with(
        status,
        Optional.of(IntStream.range(0, grid.dimension()).mapToObj(grid::length).toList()),
        Optional.of(lastResidual),
        Optional.of(status == RunState.FINISHED));
  }

  private Summary with(
      RunState state,
      Optional<List<Double>> sides,
      Optional<Double> lastResidual,
      Optional<Boolean> met) {
    return new Summary(
        state,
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
        vectorWidth,
        energyDensity,
        chemicalPotential,
        stress,
        sides,
        lastResidual,
        met,
        precision,
        cell);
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
