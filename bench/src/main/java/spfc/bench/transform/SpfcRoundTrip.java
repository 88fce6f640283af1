package spfc.bench.transform;

import spfc.fft.RealFft;

/** Our public transform. */
final class SpfcRoundTrip extends NativeRoundTrip {
  private final RealFft fft;

  SpfcRoundTrip(int[] shape, int threads) {
    super(shape);
    fft = RealFft.plan(shape, threads);
  }

  @Override
  public void forward() {
    fft.forward(samples, spectrum);
  }

  @Override
  public void inverse() {
    fft.inverse(spectrum, results);
  }

  @Override
  public void close() {
    fft.close();
    arena.close();
  }
}
