package spfc.cli.directory;

/**
 * How far a run has come. A value that is not known is NaN.
 *
 * @param steps the steps taken since time 0
 * @param time the simulated time
 * @param energy the energy in the newest row of the series
 * @param secondsLeft the wall-clock time that the rest will take at the recent pace
 */
public record Progress(long steps, double time, double energy, double secondsLeft) {
  /** Before the first row of the series. */
  public static final Progress NONE = new Progress(0, 0, Double.NaN, Double.NaN);
}
