package spfc.cli.config;

import spfc.engine.Timetable;

/**
 * The table {@code analysis}.
 *
 * @param schedule when the field is measured during the run
 * @param atoms whether each measurement also writes the atoms
 */
public record AnalysisSchedule(Schedule schedule, boolean atoms) {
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
        Schedule.read(analysis, end), analysis.optional("atoms").map(Value::flag).orElse(false));
  }

  void write(TomlWriter toml) {
    schedule.write(toml.table("analysis"));
    toml.set("atoms", atoms);
  }
}
