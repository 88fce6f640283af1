package spfc.cli.run;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Locale;
import spfc.cli.directory.RunState;
import spfc.cli.directory.Writer;
import spfc.cli.support.Units;

/** A run's status for people. */
public final class StatusFormat {
  private StatusFormat() {}

  /** The status as text, with one fact on each line. */
  public static String text(LiveStatus status) {

    var lines = new LinkedHashMap<String, String>();
    lines.put("status", status.status().label() + remark(status));
    status.error().ifPresent(cause -> lines.put("error", cause));
    if (status.endTime() == 0) {
      lines.put("kind", "a relaxation");
      status.relaxation().ifPresent(row -> lines.put("progress", row.describe()));
    } else {
      lines.put("time", time(status.time(), status.endTime()));
      lines.put("steps", Long.toString(status.steps()));
    }
    if (!Double.isNaN(status.energy())) {
      String when = status.status() == RunState.RUNNING ? ", in the last row of the series" : "";
      lines.put("energy", Units.number(status.energy(), 10) + when);
    }
    if (!Double.isNaN(status.secondsLeft())) {
      lines.put("time left", Units.duration(Duration.ofSeconds((long) status.secondsLeft())));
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

  private static String remark(LiveStatus status) {
    var writer = status.pid().flatMap(pid -> status.host().map(host -> Writer.describe(host, pid)));
    return switch (status.status()) {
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
