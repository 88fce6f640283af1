package spfc.fft;

import spfc.fft.plan.Planner;
import spfc.fft.simd.Simd;

/** What the library will do on this machine, and for a given length. */
public final class Transforms {
  private Transforms() {}

  /** The number of doubles in a SIMD vector. */
  public static int lanes() {
    return Simd.LANES;
  }

  /** Whether the kernels use fused multiply-add instructions. */
  public static boolean usesFma() {
    return Simd.FMA;
  }

  /** Whether this JVM compiles vector code; if not, transforms are right but very slow. */
  public static boolean isAccelerated() {
    return Simd.isCompiled();
  }

  /** The algorithm for {@code length}, as a nested expression. */
  public static String describe(int length) {
    return Planner.plan(length).toString();
  }

  /** Whether {@code length} has small factors only, which is the fast case. */
  public static boolean isFast(int length) {
    return Planner.isSmooth(length);
  }
}
