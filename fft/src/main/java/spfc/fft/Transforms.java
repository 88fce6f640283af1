package spfc.fft;

/** What the library will do on this machine, and for a given length. */
public final class Transforms {
  private Transforms() {}

  /** The number of doubles in a SIMD vector. */
  public static int lanes() {
    throw new UnsupportedOperationException();
  }

  /** Whether the kernels use fused multiply-add instructions. */
  public static boolean usesFma() {
    throw new UnsupportedOperationException();
  }

  /** Whether this JVM compiles vector code; if not, transforms are right but very slow. */
  public static boolean isAccelerated() {
    throw new UnsupportedOperationException();
  }

  /** The algorithm for {@code length}, as a nested expression. */
  public static String describe(int length) {
    throw new UnsupportedOperationException();
  }

  /** Whether {@code length} has small factors only, which is the fast case. */
  public static boolean isFast(int length) {
    throw new UnsupportedOperationException();
  }
}
