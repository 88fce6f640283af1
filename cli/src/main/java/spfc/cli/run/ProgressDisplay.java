package spfc.cli.run;

import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import spfc.cli.directory.Progress;
import spfc.cli.directory.SeriesRow;
import spfc.cli.support.Units;

/** Shows progress: as a bar on a terminal, and in a log as a line for each tenth of the work. */
final class ProgressDisplay {
  /**
   * The widest line. It is one under the usual 80 columns, since writing in the last would wrap the
   * cursor.
   */
  private static final int COLUMNS = 79;

  private static final int BAR_WIDTH = 10;
  private static final int LOG_LINES = 10;
  private static final double SHORTEST_LOG_GAP_SECONDS = 5;
  private static final double LONGEST_LOG_GAP_SECONDS = 3600;

  private final Messages messages;
  private final double endTime;
  private double loggedSeconds;
  private int loggedTenths;

  /** Begins with {@code fraction} of the work done and the clock at zero seconds. */
  ProgressDisplay(Messages messages, double endTime, double fraction) {
    this.messages = messages;
    this.endTime = endTime;
    loggedTenths = (int) (LOG_LINES * fraction);
  }

  void show(double seconds, double fraction, Progress progress, Optional<SeriesRow> row) {
    String text = describe(fraction, progress, row);
    if (messages.isTerminal()) {
      int filled = (int) (BAR_WIDTH * fraction);
      String bar = "[" + "#".repeat(filled) + "-".repeat(BAR_WIDTH - filled) + "] ";
      messages.showLiveLine(bar.length() + text.length() <= COLUMNS ? bar + text : text);
      return;
    }
    int tenths = (int) (LOG_LINES * fraction);
    double gap = tenths > loggedTenths ? SHORTEST_LOG_GAP_SECONDS : LONGEST_LOG_GAP_SECONDS;
    if (seconds - loggedSeconds >= gap) {
      messages.say(text);
      loggedSeconds = seconds;
      loggedTenths = tenths;
    }
  }

  /**
   * The line of progress. The energy comes from the newest row of the series, so its time is shown
   * if that is not the current one.
   */
  private String describe(double fraction, Progress progress, Optional<SeriesRow> row) {
    String now = Units.number(progress.time(), 5);
    String reached =
        String.format(
            Locale.ROOT,
            "%3d%%  t = %s of %s",
            (int) (100 * fraction),
            now,
            Units.number(endTime, 7));
    String left =
        Double.isNaN(progress.secondsLeft())
            ? ""
            : "  "
                + Units.duration(Duration.ofSeconds((long) Math.ceil(progress.secondsLeft())))
                + " left";
    String energy =
        row.map(
                last -> {
                  String then = Units.number(last.time(), 5);
                  return "  energy "
                      + Units.number(last.energy(), 6)
                      + (then.equals(now) ? "" : " at t = " + then);
                })
            .orElse("");
    String all = reached + energy + left;
    return all.length() <= COLUMNS ? all : reached + left;
  }
}
