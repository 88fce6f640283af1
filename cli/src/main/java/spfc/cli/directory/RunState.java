package spfc.cli.directory;

import spfc.cli.support.Names;

/**
 * Where a run stands. A summary records only {@link #STOPPED}, {@link #FINISHED} or {@link
 * #FAILED}.
 */
public enum RunState {
  /** It has been made, as for a job in a queue, and no process has begun it. */
  PENDING,

  /** A process is working on it. */
  RUNNING,

  /** Its process died without a word, as by {@code kill -9} or a power cut. It can be resumed. */
  INTERRUPTED,

  /** It stopped early with a checkpoint. */
  STOPPED,

  /** It reached its end time. */
  FINISHED,

  /** A step could not be taken or a file could not be written. */
  FAILED;

  /** The name in files and messages. */
  public String label() {
    return Names.of(this);
  }
}
