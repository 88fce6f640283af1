package spfc.fft;

import java.util.Random;

/** The definition of the transform, summed with compensation, on interleaved complex arrays. */
final class Reference {
  private Reference() {}

  static double[] transform(double[] array, int[] shape) {
    double[] result = array;
    int stride = 1;
    for (int axis = shape.length - 1; axis >= 0; axis--) {
      result = alongAxis(result, shape[axis], stride);
      stride *= shape[axis];
    }
    return result;
  }

  private static double[] alongAxis(double[] array, int n, int stride) {
    var cosine = new double[n];
    var sine = new double[n];
    for (int j = 0; j < n; j++) {
      double angle = 2 * Math.PI * (2 * j > n ? j - n : j) / n;
      cosine[j] = Math.cos(angle);
      sine[j] = -Math.sin(angle);
    }
    var result = new double[array.length];
    for (int index = 0; index < array.length / 2; index++) {
      int k = index / stride % n;
      var real = new Sum();
      var imaginary = new Sum();
      for (int j = 0, power = 0; j < n; j++, power = (power + k) % n) {
        int at = 2 * (index + (j - k) * stride);
        real.add(array[at] * cosine[power] - array[at + 1] * sine[power]);
        imaginary.add(array[at] * sine[power] + array[at + 1] * cosine[power]);
      }
      result[2 * index] = real.total;
      result[2 * index + 1] = imaginary.total;
    }
    return result;
  }

  static double[] noise(int count, long seed) {
    return new Random(seed).doubles(count, -1, 1).toArray();
  }

  /** The relative ℓ² distance of {@code scale·actual} from {@code expected}. */
  static double error(double[] actual, double scale, double[] expected) {
    double distance = 0;
    double size = 0;
    for (int index = 0; index < expected.length; index++) {
      distance += Math.pow(scale * actual[index] - expected[index], 2);
      size += expected[index] * expected[index];
    }
    return Math.sqrt(distance / size);
  }

  /** Kahan's sum. */
  private static final class Sum {
    private double total;
    private double lost;

    void add(double term) {
      double corrected = term - lost;
      double next = total + corrected;
      lost = (next - total) - corrected;
      total = next;
    }
  }
}
