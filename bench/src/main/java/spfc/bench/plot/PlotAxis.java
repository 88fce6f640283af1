package spfc.bench.plot;

/**
 * One axis of a {@link Plot}. Its range follows the data.
 *
 * @param label what it measures
 * @param logarithmic whether equal distances are equal ratios; values up to 0 are then left out
 */
public record PlotAxis(String label, boolean logarithmic) {
  /** An axis on which equal distances are equal differences. */
  public static PlotAxis linear(String label) {
    return new PlotAxis(label, false);
  }

  /** An axis on which equal distances are equal ratios. */
  public static PlotAxis logarithmic(String label) {
    return new PlotAxis(label, true);
  }

  /** Where a value lies, in the axis's own units; not finite if it cannot be shown. */
  double coordinate(double value) {
    return logarithmic ? Math.log10(value) : value;
  }
}
