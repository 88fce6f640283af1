package spfc.fft.simd;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.foreign.ValueLayout;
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
 *
 * <p>The build writes a single-precision twin of this class, and of each that depends on it; see
 * {@link Real}.
 */
public final class Simd {

  /**
   * The bytes in a vector: 16, 32 or 64. Tests ask for another width by a property, which counts
   * doubles.
   */
  private static final int WIDTH =
      Integer.highestOneBit(
          Math.clamp(
              Double.BYTES
                  * Integer.getInteger(
                      "spfc.lanes", DoubleVector.SPECIES_PREFERRED.vectorByteSize() / Double.BYTES),
              16,
              64));

  /** The one species of all kernels. */
  public static final VectorSpecies<@Real Double> SPECIES =
      switch (WIDTH) {
        case 16 -> DoubleVector.SPECIES_128;
        case 32 -> DoubleVector.SPECIES_256;
        default -> DoubleVector.SPECIES_512;
      };

  /** The numbers in a vector. */
  public static final int LANES = SPECIES.length();

  /** The size of one of them. */
  public static final long SCALAR_BYTES = WIDTH / LANES;

  /** How one of them lies in a buffer. */
  public static final ValueLayout.OfDouble SCALAR = ValueLayout.JAVA_DOUBLE_UNALIGNED;

  /** Whether this is the single-precision twin. */
  public static final boolean SINGLE = SCALAR_BYTES == Float.BYTES;

  /** The byte order of every buffer. */
  public static final ByteOrder ORDER = ByteOrder.nativeOrder();

  /** The size of a vector, and so the distance from an element's real to its imaginary part. */
  public static final long VECTOR_BYTES = WIDTH;

  /** The size of an element. */
  public static final long ELEMENT_BYTES = 2 * VECTOR_BYTES;

  /** The alignment of every buffer. */
  public static final long CACHE_LINE = 64;

  /** Whether the hardware fuses multiply-adds; emulating them is thousands of times slower. */
  public static final boolean FMA = option("UseFMA").map(Boolean::parseBoolean).orElse(false);

  /**
   * Whether vectors have 256 bits, as with AVX2: it has only sixteen registers, and like SVE it has
   * no shuffle of two vectors.
   */
  public static final boolean AVX2 = WIDTH == 32;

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

  /** A number in the precision of the vectors. */
  public static @Real double rounded(double value) {
    return (@Real double) value;
  }

  /** One of two limits, which differ because round-off does. */
  public static double byPrecision(double inDouble, double inSingle) {
    return SINGLE ? inSingle : inDouble;
  }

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
