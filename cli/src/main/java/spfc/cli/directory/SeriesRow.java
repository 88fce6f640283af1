package spfc.cli.directory;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import spfc.cli.support.Csv;
import spfc.engine.Simulation;
import spfc.engine.field.Component;
import spfc.engine.field.Strain;
import spfc.engine.problem.Parameter;
import spfc.engine.problem.Problem;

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
 * @param further the columns that a driven run adds, by name
 */
public record SeriesRow(
    long step,
    double time,
    double dt,
    double energy,
    double modifiedEnergy,
    double mass,
    long evaluations,
    Map<String, Double> further) {

  /** The further column of a run with inertia. */
  public static final String KINETIC_ENERGY = "kinetic_energy";

  static final List<String> COLUMNS =
      List.of("step", "time", "dt", "energy", "modified_energy", "mass", "evaluations");

  /** A row of a run that is not driven. */
  public SeriesRow(
      long step,
      double time,
      double dt,
      double energy,
      double modifiedEnergy,
      double mass,
      long evaluations) {
    this(step, time, dt, energy, modifiedEnergy, mass, evaluations, Map.of());
  }

  /** The names of the columns that a problem adds. */
  public static List<String> furtherColumns(Problem problem) {
    return List.copyOf(further(problem, _ -> 0, _ -> 0, 0, 0).keySet());
  }

  private static Map<String, Double> further(
      Problem problem,
      ToDoubleFunction<Component> strain,
      ToDoubleFunction<Component> stress,
      double time,
      double kineticEnergy) {
    var cells = new LinkedHashMap<String, Double>();
    if (problem.loads()) {
      List<Component> all = Component.of(problem.grid().dimension());
      all.forEach(part -> cells.put("strain_" + part, strain.applyAsDouble(part)));
      all.forEach(part -> cells.put("stress_" + part, stress.applyAsDouble(part)));
    }
    Stream.of(Parameter.values())
        .filter(problem::ramps)
        .forEach(ramped -> cells.put(ramped.toString(), problem.valueAt(ramped, time)));
    if (problem.flow().inertia() > 0) {
      cells.put(KINETIC_ENERGY, kineticEnergy);
    }
    return cells;
  }

  /** Measures the current step, which costs half an evaluation, and as much again under load. */
  public static SeriesRow of(Simulation simulation) {
    Problem problem = simulation.problem();
    List<List<Double>> stress = problem.loads() ? simulation.thermodynamics().stress() : List.of();
    return new SeriesRow(
        simulation.steps(),
        simulation.time(),
        simulation.stepSize(),
        simulation.energy(),
        simulation.modifiedEnergy(),
        simulation.mass(),
        simulation.evaluations(),
        further(
            problem,
            simulation.strain()::get,
            part -> stress.get(part.row()).get(part.column()),
            simulation.time(),
            problem.flow().inertia() > 0 ? simulation.kineticEnergy() : 0));
  }

  /** A further column's value, or NaN if it was not recorded. */
  public double value(String column) {
    return further.getOrDefault(column, Double.NaN);
  }

  /** A component of the strain, which is 0 where it was not recorded. */
  public double strain(Component component) {
    double recorded = value("strain_" + component);
    return Double.isNaN(recorded) ? 0 : recorded;
  }

  /** A component of the stress, or NaN. */
  public double stress(Component component) {
    return value("stress_" + component);
  }

  /** The volume over that of the first box. */
  public double dilation() {
    return Strain.of(this::strain).dilation();
  }

  Progress progress() {
    return new Progress(step, time, energy, Double.NaN);
  }

  /**
   * The inverse of {@link #line}.
   *
   * @throws IllegalArgumentException if the line does not have a number for each column
   */
  static SeriesRow parse(String line, List<String> further) {
    String[] cells = line.strip().split(",", -1);
    if (cells.length != COLUMNS.size() + further.size()) {
      throw new IllegalArgumentException(cells.length + " columns");
    }
    var values = new LinkedHashMap<String, Double>();
    for (int index = 0; index < further.size(); index++) {
      values.put(further.get(index), Double.parseDouble(cells[COLUMNS.size() + index]));
    }
    return new SeriesRow(
        Long.parseLong(cells[0]),
        Double.parseDouble(cells[1]),
        Double.parseDouble(cells[2]),
        Double.parseDouble(cells[3]),
        Double.parseDouble(cells[4]),
        Double.parseDouble(cells[5]),
        Long.parseLong(cells[6]),
        values);
  }

  /** The shortest decimals that read back to the same bits, in any locale, and a line end. */
  String line(List<String> furtherColumns) {
    var cells =
        new ArrayList<Object>(List.of(step, time, dt, energy, modifiedEnergy, mass, evaluations));
    furtherColumns.forEach(column -> cells.add(value(column)));
    return Csv.line(cells);
  }
}
