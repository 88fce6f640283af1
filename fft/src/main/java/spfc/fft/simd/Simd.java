package spfc.fft.simd;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Optional;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The vector shape of this JVM, as constants that the compiler folds.
 *
 * <p>Kernels work on <em>tiles</em>: one pencil per lane, as a row of <em>elements</em>, each a
 * vector of real parts followed by a vector of imaginary parts.
 */
public final class Simd {
  /**
   * The doubles in a vector: 2, 4 or 8. The property {@code spfc.lanes} lets tests ask for more
   * than the machine has.
   */
  public static final int LANES =
      Integer.highestOneBit(
          Math.clamp(
              Integer.getInteger("spfc.lanes", DoubleVector.SPECIES_PREFERRED.length()), 2, 8));

  /** The one species of all kernels. */
  public static final VectorSpecies<Double> SPECIES =
      switch (LANES) {
        case 2 -> DoubleVector.SPECIES_128;
        case 4 -> DoubleVector.SPECIES_256;
        default -> DoubleVector.SPECIES_512;
      };

  /** The byte order of every buffer. */
  public static final ByteOrder ORDER = ByteOrder.nativeOrder();

  /** The size of a vector, and so the distance from an element's real to its imaginary part. */
  public static final long VECTOR_BYTES = (long) LANES * Double.BYTES;

  /** The size of an element. */
  public static final long ELEMENT_BYTES = 2 * VECTOR_BYTES;

  /** The alignment of every buffer. */
  public static final long CACHE_LINE = 64;

  /** Whether the hardware fuses multiply-adds; emulating them is thousands of times slower. */
  public static final boolean FMA = option("UseFMA").map(Boolean::parseBoolean).orElse(false);

  static {
    // Load the other kinds of segment now. The JIT assumes that classes not yet loaded do not
    // exist, and would compile every kernel again when the first file is mapped or an array is
    // wrapped.
    for (String kind : List.of("MappedMemorySegmentImpl", "HeapMemorySegmentImpl$OfByte")) {
      try {
        Class.forName("jdk.internal.foreign." + kind);
      } catch (ClassNotFoundException renamed) {
        // If the JDK has renamed the class, the only cost is the second compilation.
      }
    }
  }

  private Simd() {}

  /** Whether the optimising compiler, which alone emits vector instructions, is on. */
  public static boolean isCompiled() {
    return option("UseCompiler").equals(Optional.of("true"))
        && option("TieredStopAtLevel").equals(Optional.of("4"));
  }

  private static Optional<String> option(String name) {
    try {
      return Optional.ofNullable(ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class))
          .map(diagnostics -> diagnostics.getVMOption(name).getValue());
    } catch (IllegalArgumentException notHotSpot) {
      return Optional.empty();
    }
  }
}
