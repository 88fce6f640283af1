package spfc.engine.random;

/** Any member of a SplitMix64 sequence, without those before it. */
public final class SplitMix {
  private SplitMix() {}

  /** Number {@code index} of the sequence of a seed. */
  public static long bits(long seed, long index) {
    long bits = seed + (index + 1) * 0x9e3779b97f4a7c15L;
    bits = (bits ^ (bits >>> 30)) * 0xbf58476d1ce4e5b9L;
    bits = (bits ^ (bits >>> 27)) * 0x94d049bb133111ebL;
    return bits ^ (bits >>> 31);
  }

  /** Number {@code index} of the sequence of a seed, as a double in {@code [0, 1)}. */
  public static double uniform(long seed, long index) {
    return (bits(seed, index) >>> 11) * 0x1p-53;
  }
}
