package spfc.cli.sweep;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import spfc.cli.support.Units;

/** A sweep's status for people and for scripts. */
public final class SweepStatus {
  private SweepStatus() {}

  /** A line for each case, then the totals. */
  public static String text(Sweep sweep) {
    List<Result> results = Result.of(sweep);
    var text = new StringBuilder(line("case", "status", "time", "energy", "parameters"));
    for (Result result : results) {
      Case each = result.subject();
      text.append(line(each.name(), result.status(), time(result), energy(result), each.label()));
      result.error().ifPresent(cause -> text.append("  ").append(cause).append('\n'));
    }
    return text.append(totals(results)).append('\n').toString();
  }

  /** The members of a JSON object. A number not known is NaN. */
  public static Map<String, Object> json(Sweep sweep) {
    List<Result> results = Result.of(sweep);
    var cases = new ArrayList<Map<String, Object>>();
    for (Result result : results) {
      var json = new LinkedHashMap<String, Object>();
      json.put("case", result.subject().name());
      json.put("parameters", result.subject().values());
      json.put("status", result.status());
      result.error().ifPresent(cause -> json.put("error", cause));
      json.put("time", result.progress().time());
      json.put("end_time", result.endTime());
      json.put("steps", result.progress().steps());
      json.put("energy", result.progress().energy());
      cases.add(json);
    }
    var json = new LinkedHashMap<String, Object>();
    json.put("status", overall(results));
    json.put("counts", counts(results));
    json.put("cases", cases);
    return json;
  }

  /** The state of the whole sweep, as one of the words for the state of a run. */
  static String overall(List<Result> results) {
    var states = counts(results).keySet();
    if (states.contains("running")) {
      return "running";
    }
    if (states.size() == 1 && (states.contains("finished") || states.contains("pending"))) {
      return results.getFirst().status();
    }
    return List.of("finished", "failed", "damaged").containsAll(states) ? "failed" : "stopped";
  }

  /** The count of cases in each state: {@code 6 cases: 1 failed, 5 finished}. */
  static String totals(List<Result> results) {
    String cases = results.size() == 1 ? "1 case: " : results.size() + " cases: ";
    return counts(results).entrySet().stream()
        .map(count -> count.getValue() + " " + count.getKey())
        .collect(joining(", ", cases, ""));
  }

  static String time(Result result) {
    String reached = Units.number(result.progress().time(), 6);
    return result.isFinished() || Double.isNaN(result.endTime())
        ? reached
        : reached + " of " + Units.number(result.endTime(), 6);
  }

  static String energy(Result result) {
    double energy = result.progress().energy();
    return Double.isNaN(energy) ? "" : Units.number(energy, 10);
  }

  private static Map<String, Long> counts(List<Result> results) {
    return results.stream().collect(groupingBy(Result::status, TreeMap::new, counting()));
  }

  private static String line(String name, String status, String time, String energy, String label) {
    return "%-10s %-12s %-18s %-17s %s\n".formatted(name, status, time, energy, label);
  }
}
