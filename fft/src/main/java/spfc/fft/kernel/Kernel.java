package spfc.fft.kernel;

import java.lang.foreign.MemorySegment;
import java.util.List;
import spfc.fft.simd.Simd;

/** A loop of identical straight-line butterflies, in place on a tile. */
public abstract class Kernel {
  /** The class of the segments that an arena allocates. */
  static final Class<?> ALLOCATED = MemorySegment.NULL.getClass();

  /** The lengths that have a whole transform as one butterfly. */
  public static final List<Integer> LEAVES = List.of(2, 3, 4, 5, 7, 8, 9, 11, 13, 15, 16, 17);

  /** The primes that have a butterfly with its twiddle factors built in. */
  public static final List<Integer> RADICES = List.of(5, 7);

  /** Well beyond the calls after which HotSpot's default settings compile a method. */
  private static final int HOT_CALLS = 50_000;

  private static final int[] NO_STARTS = {};

  /**
   * The calls that {@link #callEmpty} has made. Threads may lose each other's counts, which only
   * adds empty calls.
   */
  private int emptyCalls;

  Kernel() {}

  /**
   * Runs one butterfly per entry of {@code starts}.
   *
   * @param real the byte offset of the real part of element 0
   * @param imaginary the byte offset of its imaginary part; swapping the two reverses a leaf's
   *     direction
   * @param starts the first element of each butterfly
   * @param twiddles the cosine, sine and negated sine of each factor, taken in turn and cyclically
   */
  public final void apply(
      MemorySegment tile, long real, long imaginary, int[] starts, MemorySegment twiddles) {
    if (emptyCalls < HOT_CALLS) {
      callEmpty(tile, 2 * starts.length, twiddles);
    }
    run(tile, real, imaginary, starts, twiddles);
  }

  abstract void run(
      MemorySegment tile, long real, long imaginary, int[] starts, MemorySegment twiddles);

  /**
   * Calls the kernel with no work, to get it compiled sooner. HotSpot compiles a method that is
   * called often as a whole. One that only loops often is compiled from within its loop, which
   * comes later and can take C2 forty times as long. So a new kernel is made to be called more
   * often than it loops.
   */
  private void callEmpty(MemorySegment tile, int calls, MemorySegment twiddles) {
    emptyCalls += calls;
    for (int call = 0; call < calls; call++) {
      run(tile, 0, 0, NO_STARTS, twiddles);
    }
  }

  /** The forward transform of a length in {@link #LEAVES}, on points {@code stride} bytes apart. */
  public static Kernel leaf(int length, long stride) {
    return named("Leaf" + length, stride);
  }

  /** The p/p² split for {@code p} of 2 or 3, or its adjoint. */
  public static Kernel split(int p, boolean forward, long stride) {
    return named((forward ? "SplitForward" : "SplitInverse") + p, stride);
  }

  /** The Cooley–Tukey step for a prime in {@link #RADICES}, or its adjoint. */
  public static Kernel radix(int p, boolean forward, long stride) {
    return named((forward ? "RadixForward" : "RadixInverse") + p, stride);
  }

  private static Kernel named(String name, long stride) {
    String dialect = !Simd.FMA ? "Unfused" : Simd.AVX2 ? "Shared" : "Fused";
    return Specializer.kernel(dialect + name + (Simd.SINGLE ? "F32" : ""), stride);
  }
}
