package spfc.bench.transform;

import java.util.Arrays;
import java.util.Random;

/** The libraries that are compared. */
public enum Library {
  SPFC,
  FFTW,
  JTRANSFORMS;

  private static final int CHECKED_MODES = 4;

  boolean isInstalled() {
    return this != FFTW || FftwRoundTrip.isInstalled();
  }

  /** A transform of seeded noise, whose answers have been checked. */
  RoundTrip open(int[] shape, int threads) {
    RoundTrip trip =
        switch (this) {
          case SPFC -> new SpfcRoundTrip(shape, threads);
          case FFTW -> new FftwRoundTrip(shape, threads);
          case JTRANSFORMS -> new JTransformsRoundTrip(shape, threads);
        };
    check(trip, shape);
    return trip;
  }

  /** Compares some modes with their defining sums, and every sample after the round trip. */
  static void check(RoundTrip trip, int[] shape) {
    var random = new Random(1);
    int points = Arrays.stream(shape).reduce(1, Math::multiplyExact);
    int length = shape[shape.length - 1];
    double[] samples = random.doubles(points, -1, 1).toArray();
    trip.load(samples);
    trip.forward();
    for (int trial = 0; trial < CHECKED_MODES; trial++) {
      int row = random.nextInt(points / length);
      int k = random.nextInt(length / 2 + 1);
      double real = 0;
      double imaginary = 0;
      for (int index = 0; index < points; index++) {
        double phase = phase(shape, index, row * length + k);
        real += samples[index] * Math.cos(phase);
        imaginary -= samples[index] * Math.sin(phase);
      }
      require(
          Math.hypot(trip.coefficient(row, k, 0) - real, trip.coefficient(row, k, 1) - imaginary)
              / Math.sqrt(points));
    }
    trip.inverse();
    for (int index = 0; index < points; index++) {
      require(Math.abs(trip.result(index) / points - samples[index]));
    }
  }

  private static double phase(int[] shape, int point, int mode) {
    double turns = 0;
    int stride = 1;
    for (int axis = shape.length - 1; axis >= 0; axis--) {
      int side = shape[axis];
      turns += (double) ((long) (point / stride % side) * (mode / stride % side) % side) / side;
      stride *= side;
    }
    return 2 * Math.PI * turns;
  }

  private static void require(double error) {
    if (!(error < 1e-11)) {
      throw new IllegalStateException("the transform is wrong by " + error);
    }
  }
}
