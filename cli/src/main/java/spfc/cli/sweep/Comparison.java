package spfc.cli.sweep;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.util.List;
import spfc.cli.page.Page;
import spfc.cli.support.AtomicFiles;

/** Rebuilds a sweep's table and page from the files of its cases. */
public final class Comparison {
  /** The rows that are kept of the cases' curves, which bound the heap and the page. */
  private static final int ROWS_IN_ALL = 30_000;

  private static final int FEWEST_ROWS = 30;
  private static final int MOST_ROWS = 400;

  private Comparison() {}

  /**
   * Tasks that end together on a cluster take turns here. Otherwise one that had read an older
   * state could be the last to write.
   */
  public static synchronized void write(Sweep sweep) throws IOException {
    try (var turn = FileChannel.open(sweep.path().resolve(".comparison.lock"), CREATE, WRITE)) {
      await(turn);
      int rows = Math.clamp(ROWS_IN_ALL / sweep.cases().size(), FEWEST_ROWS, MOST_ROWS);
      List<Findings> cases =
          Result.of(sweep).stream().map(each -> Findings.of(each, rows)).toList();
      AtomicFiles.writeString(sweep.table(), ResultTable.csv(sweep.keys(), cases));
      Page.write(sweep.page(), sweep.name() + " sweep", ComparisonPage.body(sweep, cases));
    }
  }

  private static void await(FileChannel turn) {
    try {
      turn.lock();
    } catch (IOException unsupported) {
      // Without locks both files are still whole, and `spfc report` brings them up to date.
    }
  }
}
