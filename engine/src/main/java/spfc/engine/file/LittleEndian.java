package spfc.engine.file;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.ByteOrder;
import spfc.engine.problem.Precision;

/** Numbers as all of spfc's own files store them. */
public final class LittleEndian {
  private static final ValueLayout.OfDouble DOUBLE =
      ValueLayout.JAVA_DOUBLE_UNALIGNED.withOrder(ByteOrder.LITTLE_ENDIAN);
  private static final ValueLayout.OfFloat FLOAT =
      ValueLayout.JAVA_FLOAT_UNALIGNED.withOrder(ByteOrder.LITTLE_ENDIAN);

  private LittleEndian() {}

  /** The number at a byte offset. */
  public static double get(MemorySegment data, long offset, Precision precision) {
    return precision == Precision.DOUBLE ? data.get(DOUBLE, offset) : data.get(FLOAT, offset);
  }

  /** Sets the number at a byte offset. */
  public static void set(MemorySegment data, long offset, Precision precision, double value) {
    if (precision == Precision.DOUBLE) {
      data.set(DOUBLE, offset, value);
    } else {
      data.set(FLOAT, offset, (float) value);
    }
  }
}
