package spfc.cli.config;

import spfc.engine.Timetable;
import spfc.engine.analysis.Analysis;

/**
 * The table {@code analysis}.
 *
 * @param schedule when the field is measured during the run
 * @param atoms whether each measurement also writes the atoms
 */
public record AnalysisSchedule(Schedule schedule, boolean atoms, double grainAngle) {
  /** Whether the run measures nothing. */
  public boolean isEmpty() {
    return schedule.isEmpty();
  }

  /** The times of the measurements. */
  public Timetable timetable() {
    return schedule.timetable();
  }

  static AnalysisSchedule read(Table analysis, double end) {
    return new AnalysisSchedule(
        Schedule.read(analysis, end),
        analysis.optional("atoms").map(Value::flag).orElse(false),
        analysis
            .optional("grain_angle")
            .map(value -> value.check(() -> Analysis.checkGrainAngle(value.number())))
            .orElse(Analysis.DEFAULT_GRAIN_ANGLE));
  }

  void write(TomlWriter toml) {
    schedule.write(toml.table("analysis"));
    toml.set("atoms", atoms).set("grain_angle", grainAngle);
  }
}
