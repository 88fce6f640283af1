package spfc.cli.run;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import spfc.cli.directory.Progress;
import spfc.cli.directory.RunState;
import spfc.cli.directory.Writer;
import spfc.cli.support.Units;

/** A run's status for people and for scripts. */
public final class StatusFormat {
  private StatusFormat() {}

  /** A fact a line. */
  public static String text(RunStatus status) {
    Progress progress = status.progress();
    var lines = new LinkedHashMap<String, String>();
    lines.put("status", status.state().label() + remark(status));
    status.error().ifPresent(cause -> lines.put("error", cause));
    lines.put("time", time(progress.time(), status.endTime()));
    lines.put("steps", Long.toString(progress.steps()));
    if (!Double.isNaN(progress.energy())) {
      String when = status.state() == RunState.RUNNING ? ", in the last row of the series" : "";
      lines.put("energy", Units.number(progress.energy(), 10) + when);
    }
    if (!Double.isNaN(progress.secondsLeft())) {
      lines.put("time left", Units.duration(Duration.ofSeconds((long) progress.secondsLeft())));
    }
    var snapshots = status.snapshots();
    lines.put(
        "snapshots",
        snapshots.isEmpty()
            ? "none"
            : snapshots.size() + ", the last at t = " + Units.number(snapshots.getLast()));
    lines.put(
        "checkpoints",
        status.checkpoints().isEmpty() ? "none" : String.join(", ", status.checkpoints()));
    var text = new StringBuilder();
    lines.forEach((name, value) -> text.append("%-13s%s\n".formatted(name, value)));
    return text.toString();
  }

  /** The members of a JSON object, named as in the summary. A number not known is NaN. */
  public static Map<String, Object> json(RunStatus status) {
    var json = new LinkedHashMap<String, Object>();
    json.put("status", status.state().label());
    status.error().ifPresent(cause -> json.put("error", cause));
    json.put("time", status.progress().time());
    json.put("end_time", status.endTime());
    json.put("steps", status.progress().steps());
    json.put("energy", status.progress().energy());
    json.put("seconds_left", status.progress().secondsLeft());
    json.put("snapshots", status.snapshots());
    json.put("checkpoints", status.checkpoints());
    status
        .writer()
        .ifPresent(
            writer -> {
              json.put("host", writer.host());
              json.put("pid", writer.pid());
            });
    return json;
  }

  private static String remark(RunStatus status) {
    var writer = status.writer().map(Writer::describe);
    return switch (status.state()) {
      case RUNNING -> writer.map(process -> " as " + process).orElse("");
      case PENDING, STOPPED, INTERRUPTED ->
          writer.map(process -> " (" + process + " died)").orElse("")
              + "; `spfc resume` continues it";
      case FINISHED, FAILED -> "";
    };
  }

  private static String time(double time, double endTime) {
    String reached = Units.number(time, 10);
    return Double.isNaN(endTime)
        ? reached + " (config.toml cannot be read; `spfc resume` says why)"
        : String.format(
            Locale.ROOT,
            "%s of %s (%d%%)",
            reached,
            Units.number(endTime),
            (int) (100 * (time / endTime)));
  }
}
