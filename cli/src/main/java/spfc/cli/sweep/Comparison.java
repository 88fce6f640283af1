package spfc.cli.sweep;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import spfc.cli.page.Page;
import spfc.cli.support.AtomicFiles;

/** Rebuilds a sweep's table and page from the files of its cases. */
public final class Comparison {
  /** The rows that are kept of the cases' curves, which bound the heap and the page. */
  private static final int ROWS_IN_ALL = 30_000;

  private static final int FEWEST_ROWS = 30;
  private static final int MOST_ROWS = 400;

  /**
   * How long to wait for the lock: several times what a rebuild takes. A lock that is held for
   * longer belongs to a host that is down.
   */
  private static final Duration PATIENCE = Duration.ofSeconds(30);

  private static final Duration PATIENCE_PER_CASE = Duration.ofMillis(50);
  private static final Duration POLL = Duration.ofMillis(50);

  private Comparison() {}

  /**
   * Writes the table and the page. Cluster tasks that end together take turns under a lock, or one
   * that had read an older state could be the last to write.
   */
  public static void write(Sweep sweep) throws IOException {
    write(sweep, PATIENCE.plus(PATIENCE_PER_CASE.multipliedBy(sweep.cases().size())));
  }

  static synchronized void write(Sweep sweep, Duration patience) throws IOException {
    try (var _ = awaitTurn(sweep.path().resolve(".comparison.lock"), patience)) {
      int rows = Math.clamp(ROWS_IN_ALL / sweep.cases().size(), FEWEST_ROWS, MOST_ROWS);
      List<CaseCurves> cases =
          Result.of(sweep).stream().map(each -> CaseCurves.of(each, rows)).toList();
      AtomicFiles.writeString(sweep.table(), ResultTable.csv(sweep.keys(), cases));
      Page.write(sweep.page(), sweep.name() + " sweep", ComparisonPage.body(sweep, cases));
    }
  }

  private static FileChannel awaitTurn(Path file, Duration patience) throws IOException {
    var turn = FileChannel.open(file, CREATE, WRITE);
    if (await(turn, patience)) {
      return turn;
    }
    turn.close();
    Files.deleteIfExists(file);
    return awaitTurn(file, patience);
  }

  private static boolean await(FileChannel turn, Duration patience) {
    long began = System.nanoTime();
    try {
      while (turn.tryLock() == null) {
        if (System.nanoTime() - began > patience.toNanos()) {
          return false;
        }
        LockSupport.parkNanos(POLL.toNanos());
      }
    } catch (IOException unsupported) {
      // Without locks both files are still whole, and `spfc report` brings them up to date.
    }
    return true;
  }
}
