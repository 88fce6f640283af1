package spfc.cli.directory;

import java.io.Closeable;
import java.io.IOException;
import spfc.engine.Observer;

/**
 * The table that follows a run's steps: {@code series.csv}, or a relaxation's {@code
 * relaxation.csv}.
 */
public interface StepLog extends Observer, Closeable {
  /**
   * Forces the rows to the disk, which must happen before a checkpoint of a later step is
   * committed. Any thread may call this.
   */
  void force() throws IOException;

  /** Adds the closing row, unless the table already ends with its step, and forces the rows. */
  void conclude(SeriesRow last) throws IOException;
}
