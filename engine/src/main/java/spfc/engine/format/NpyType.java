package spfc.engine.format;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** The real number types of NumPy, each named by its kind and its size in bytes. */
public enum NpyType {
  F2,
  F4,
  F8,
  I1,
  I2,
  I4,
  I8,
  U1,
  U2,
  U4,
  U8,
  B1;

  private final int bytes = name().charAt(1) - '0';

  /** The type of a code without its byte order, such as {@code f8}. */
  public static Optional<NpyType> of(String code) {
    return Arrays.stream(values())
        .filter(type -> code.equals(type.name().toLowerCase(Locale.ROOT)))
        .findFirst();
  }

  /** The size of a value. */
  public int bytes() {
    return bytes;
  }

  /** Takes the next value from {@code data}. */
  public double read(ByteBuffer data) {
    return switch (this) {
      case F2 -> Float.float16ToFloat(data.getShort());
      case F4 -> data.getFloat();
      case F8 -> data.getDouble();
      case I1 -> data.get();
      case I2 -> data.getShort();
      case I4 -> data.getInt();
      case I8 -> (double) data.getLong();
      case U1, B1 -> Byte.toUnsignedInt(data.get());
      case U2 -> Short.toUnsignedInt(data.getShort());
      case U4 -> (double) Integer.toUnsignedLong(data.getInt());
      case U8 -> unsigned(data.getLong());
    };
  }

  /**
   * Converts an unsigned long. A large one is halved first, keeping its lowest bit, so that the
   * result is still rounded correctly.
   */
  private static double unsigned(long bits) {
    return bits >= 0 ? (double) bits : 2 * (double) (bits >>> 1 | (bits & 1));
  }
}
