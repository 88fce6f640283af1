package spfc.bench.transform;

/** One library's real transform, forward and back, on arrays of its own. */
interface RoundTrip extends AutoCloseable {
  /** Sets the samples, in C order. */
  void load(double[] samples);

  void forward();

  /** A part, 0 for real and 1 for imaginary, of entry k in a row of the last forward transform. */
  double coefficient(int row, int k, int part);

  void inverse();

  /** A sample of the last inverse transform, which is not normalised. */
  double result(int index);

  @Override
  void close();
}
