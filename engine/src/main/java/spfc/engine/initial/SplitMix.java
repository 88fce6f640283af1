package spfc.engine.initial;

/** The SplitMix64 generator of Steele, Lea and Flood, with random access to its sequence. */
final class SplitMix {
  private static final long GOLDEN_GAMMA = 0x9e3779b97f4a7c15L;

  private SplitMix() {}

  /** Number {@code index} of the sequence that begins at {@code seed}, uniform in [0, 1). */
  static double uniform(long seed, long index) {
    long bits = seed + (index + 1) * GOLDEN_GAMMA;
    bits = (bits ^ (bits >>> 30)) * 0xbf58476d1ce4e5b9L;
    bits = (bits ^ (bits >>> 27)) * 0x94d049bb133111ebL;
    return ((bits ^ (bits >>> 31)) >>> 11) * 0x1p-53;
  }
}
