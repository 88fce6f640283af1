package spfc.cli.report;

/**
 * How much work a report may do on a large run. The last field is always shown.
 *
 * @param pixels the pixels of all the pictures of the field
 * @param bytesRead the sizes of the files that they are made from
 * @param largestAnalysed the points of the largest grid that is analysed
 * @param pointsAnalysed the points of all the fields that are analysed, if there are several
 */
record Effort(long pixels, long bytesRead, long largestAnalysed, long pointsAnalysed) {
  /** The effort after a signal, when a scheduler may be about to kill the process. */
  static final Effort HASTY = new Effort(1_000_000, 1L << 26, 250_000, 250_000);

  /** The effort at the end of a run. */
  static final Effort BRIEF = new Effort(8_000_000, 1L << 30, 5_000_000, 1_000_000);

  /** The effort when the report is all that was asked for. */
  static final Effort THOROUGH = new Effort(16_000_000, 1L << 36, Long.MAX_VALUE, 100_000_000);
}
