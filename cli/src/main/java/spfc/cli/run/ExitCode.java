package spfc.cli.run;

/** The exit codes that every command shares. */
public final class ExitCode {
  /** The work is done. */
  public static final int FINISHED = 0;

  /** The run failed, or a file could not be read or written. */
  public static final int FAILED = 1;

  /** Bad usage or input; nothing was changed. */
  public static final int BAD_INPUT = 2;

  /** Stopped early with a checkpoint, ready to resume: {@code EX_TEMPFAIL} of sysexits.h. */
  public static final int STOPPED = 75;

  private ExitCode() {}
}
