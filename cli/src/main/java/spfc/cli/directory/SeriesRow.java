package spfc.cli.directory;

import java.util.List;
import spfc.cli.support.Csv;
import spfc.engine.Simulation;

/**
 * One line of {@code series.csv}: the state after a step.
 *
 * @param step the steps taken since time 0
 * @param time the simulated time
 * @param dt the size of this step, or 0 at time 0
 * @param energy the integral of the energy density
 * @param modifiedEnergy the energy that fixed steps provably never raise
 * @param mass the mean of the field
 * @param evaluations the residual evaluations since time 0
 */
public record SeriesRow(
    long step,
    double time,
    double dt,
    double energy,
    double modifiedEnergy,
    double mass,
    long evaluations) {

  static final List<String> COLUMNS =
      List.of("step", "time", "dt", "energy", "modified_energy", "mass", "evaluations");

  /** Measures the current step, which costs half an evaluation. */
  public static SeriesRow of(Simulation simulation) {
    return new SeriesRow(
        simulation.steps(),
        simulation.time(),
        simulation.stepSize(),
        simulation.energy(),
        simulation.modifiedEnergy(),
        simulation.mass(),
        simulation.evaluations());
  }

  Progress progress() {
    return new Progress(step, time, energy, Double.NaN);
  }

  /**
   * The inverse of {@link #line}.
   *
   * @throws IllegalArgumentException if the line is not seven numbers
   */
  static SeriesRow parse(String line) {
    String[] cells = line.strip().split(",", -1);
    if (cells.length != COLUMNS.size()) {
      throw new IllegalArgumentException(cells.length + " columns");
    }
    return new SeriesRow(
        Long.parseLong(cells[0]),
        Double.parseDouble(cells[1]),
        Double.parseDouble(cells[2]),
        Double.parseDouble(cells[3]),
        Double.parseDouble(cells[4]),
        Double.parseDouble(cells[5]),
        Long.parseLong(cells[6]));
  }

  /** The shortest decimals that read back to the same bits, in any locale, and a line end. */
  String line() {
    return Csv.line(List.of(step, time, dt, energy, modifiedEnergy, mass, evaluations));
  }
}
