package spfc.cli.run;

import java.io.Console;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** What a run tells its user. On a terminal, lines scroll past above one live line. Thread-safe. */
public final class Messages {
  private static final String ERASE_LINE = "\r\033[K";

  /** Without wrapping, a narrow terminal cuts the live line off instead of scrolling it. */
  private static final String WRAP_OFF = "\033[?7l";

  private static final String WRAP_ON = "\033[?7h";

  private final PrintWriter out;
  private final PrintWriter err;
  private final boolean terminal;
  private boolean liveLineShown;

  private Messages(PrintWriter out, PrintWriter err, boolean terminal) {
    this.out = out;
    this.err = err;
    this.terminal = terminal;
  }

  /** For the process's own standard output and standard error. */
  public static Messages standard(PrintWriter out, PrintWriter err) {
    return new Messages(out, err, standardErrorIsTerminal());
  }

  /** Plain lines only, as for a log. */
  public static Messages plain(PrintWriter out, PrintWriter err) {
    return new Messages(out, err, false);
  }

  static Messages terminal(PrintWriter out, PrintWriter err) {
    return new Messages(out, err, true);
  }

  /** Tells of something that may not be what the user wants. */
  public void warn(String text) {
    say("warning: " + text);
  }

  /** Tells of progress. */
  public void say(String text) {
    print(err, text);
  }

  void result(String text) {
    print(out, text);
  }

  boolean isTerminal() {
    return terminal;
  }

  synchronized void showLiveLine(String text) {
    err.print(ERASE_LINE + WRAP_OFF + text + WRAP_ON);
    err.flush();
    liveLineShown = true;
  }

  synchronized void eraseLiveLine() {
    if (liveLineShown) {
      err.print(ERASE_LINE);
      err.flush();
      liveLineShown = false;
    }
  }

  private synchronized void print(PrintWriter writer, String text) {
    eraseLiveLine();
    writer.println(text);
    writer.flush();
  }

  /**
   * Asks Linux's {@code /proc} first, since {@code System.console} tells only of standard input and
   * output.
   */
  private static boolean standardErrorIsTerminal() {
    if (System.getenv().getOrDefault("TERM", "dumb").equals("dumb")) {
      return false;
    }
    try {
      String device = Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString();
      return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
    } catch (IOException _) {
      return Optional.ofNullable(System.console()).filter(Console::isTerminal).isPresent();
    }
  }
}
