package spfc.engine.problem;

/**
 * A peak {@code height·exp(−(k − waveNumber)²/(2·width²))} of XPFC's direct correlation function.
 *
 * @param waveNumber where it stands
 * @param height above 1, a melt of mean 0 is unstable
 * @param width a narrower peak makes a stiffer crystal with wider interfaces
 */
public record CorrelationPeak(double waveNumber, double height, double width) {
  /** Checks that the wave number, the height and the width are positive and finite. */
  public CorrelationPeak {
    RangeChecks.positive("wave_number", waveNumber);
    RangeChecks.positive("height", height);
    RangeChecks.positive("width", width);
  }

  double at(double k) {
    double widths = (k - waveNumber) / width;
    return height * StrictMath.exp(-widths * widths / 2);
  }
}
