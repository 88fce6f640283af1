package spfc.fft.algorithm;

import java.lang.foreign.MemorySegment;
import java.util.List;
import spfc.fft.kernel.Kernel;

/**
 * The p/p² split: 2/4 for powers of two, 3/9 for powers of three. One sweep of p²-point butterflies
 * leaves a transform of length N/p, for the frequencies {@code pk}, and p² − p of length N/p², one
 * for each other residue modulo p². The first needs no twiddle factors, which is the saving over a
 * fixed radix.
 */
final class SplitRadix implements Algorithm {
  private final int p;
  private final Algorithm major;
  private final Algorithm minor;
  private final int minors;
  private final MemorySegment twiddles;

  SplitRadix(int p, Algorithm major, Algorithm minor) {
    this.p = p;
    this.major = major;
    this.minor = minor;
    minors = p * p - p;
    twiddles =
        Roots.twiddles(
            minor.length() * minors,
            length(),
            index -> (long) (index / minors) * swapDigits(p + index % minors));
  }

  @Override
  public int length() {
    return p * major.length();
  }

  @Override
  public int frequencyPosition(int index) {
    if (index % p == 0) {
      return major.frequencyPosition(index / p);
    }
    return swapDigits(index % (p * p)) * minor.length() + minor.frequencyPosition(index / (p * p));
  }

  @Override
  public void schedule(Batch batch, List<Pass> passes) {
    Batch butterflies = batch.interleaved(minor.length());
    long stride = butterflies.strideBytes();
    passes.add(
        new ButterflyPass(
            Kernel.split(p, true, stride), Kernel.split(p, false, stride), butterflies, twiddles));
    batch.blocks(major.length(), minors, minor.length()).schedule(minor, passes);
    batch.schedule(major, passes);
  }

  /** Block {@code pr + s} holds the residue {@code ps + r}, and the other way round. */
  private int swapDigits(int number) {
    return number % p * p + number / p;
  }
}
