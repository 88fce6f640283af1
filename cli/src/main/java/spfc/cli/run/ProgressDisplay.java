package spfc.cli.run;

import java.time.Duration;
import java.util.Locale;
import spfc.cli.directory.Progress;
import spfc.cli.support.Units;

/** Shows progress: as a bar on a terminal, and in a log as a line for each tenth of the work. */
final class ProgressDisplay {
  private static final int BAR_WIDTH = 20;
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

  void show(double seconds, double fraction, Progress progress) {
    if (messages.isTerminal()) {
      int filled = (int) (BAR_WIDTH * fraction);
      String bar = "#".repeat(filled) + "-".repeat(BAR_WIDTH - filled);
      messages.showLiveLine("[" + bar + "] " + describe(fraction, progress));
      return;
    }
    int tenths = (int) (LOG_LINES * fraction);
    double gap = tenths > loggedTenths ? SHORTEST_LOG_GAP_SECONDS : LONGEST_LOG_GAP_SECONDS;
    if (seconds - loggedSeconds >= gap) {
      messages.say(describe(fraction, progress));
      loggedSeconds = seconds;
      loggedTenths = tenths;
    }
  }

  private String describe(double fraction, Progress progress) {
    var text = new StringBuilder(String.format(Locale.ROOT, "%3d%%", (int) (100 * fraction)));
    text.append("  t = ").append(Units.number(progress.time(), 5));
    text.append(" of ").append(Units.number(endTime));
    if (!Double.isNaN(progress.energy())) {
      text.append("  energy ").append(Units.number(progress.energy(), 6));
    }
    if (!Double.isNaN(progress.secondsLeft())) {
      var left = Duration.ofSeconds((long) Math.ceil(progress.secondsLeft()));
      text.append("  ").append(Units.duration(left)).append(" left");
    }
    return text.toString();
  }
}
