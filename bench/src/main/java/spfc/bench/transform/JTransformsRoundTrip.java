package spfc.bench.transform;

import java.util.function.Consumer;
import org.jtransforms.fft.DoubleFFT_2D;
import org.jtransforms.fft.DoubleFFT_3D;
import org.visnow.jlargearrays.ConcurrencyUtils;

/** JTransforms. Its half spectra need powers of two, so this computes the full spectrum. */
final class JTransformsRoundTrip implements RoundTrip {
  private final int length;
  private final Consumer<double[]> forward;
  private final Consumer<double[]> inverse;
  private double[] samples = {};
  private double[] array = {};

  JTransformsRoundTrip(int[] shape, int threads) {
    ConcurrencyUtils.setNumberOfThreads(threads);
    length = shape[shape.length - 1];
    if (shape.length == 2) {
      var fft = new DoubleFFT_2D(shape[0], shape[1]);
      forward = fft::realForwardFull;
      inverse = values -> fft.complexInverse(values, false);
    } else {
      var fft = new DoubleFFT_3D(shape[0], shape[1], shape[2]);
      forward = fft::realForwardFull;
      inverse = values -> fft.complexInverse(values, false);
    }
  }

  @Override
  public void load(double[] values) {
    samples = values;
    array = new double[2 * values.length];
  }

  @Override
  public void forward() {
    System.arraycopy(samples, 0, array, 0, samples.length);
    forward.accept(array);
  }

  @Override
  public double coefficient(int row, int k, int part) {
    return array[2 * (row * length + k) + part];
  }

  @Override
  public void inverse() {
    inverse.accept(array);
  }

  @Override
  public double result(int index) {
    return array[2 * index];
  }

  @Override
  public void close() {
    ConcurrencyUtils.shutdownThreadPoolAndAwaitTermination();
  }
}
