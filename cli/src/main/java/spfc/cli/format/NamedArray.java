package spfc.cli.format;

import java.io.IOException;
import java.nio.ByteOrder;
import java.util.List;
import java.util.stream.IntStream;
import spfc.cli.support.Names;
import spfc.cli.text.Expected;
import spfc.engine.format.NpyType;
import spfc.engine.format.PackedValues;
import spfc.engine.format.StoredArray;

/**
 * One of the arrays of real numbers in a file that can hold several.
 *
 * @param sides its shape as NumPy gives it, which the file only claims
 * @param box the sides of its box, x first, or none
 */
record NamedArray(
    String name, List<Long> sides, List<Double> box, List<Double> tilts, Reader reader)
    implements StoredArray {
  /** An array whose file does not give its box. */
  NamedArray(String name, List<Long> sides, Reader reader) {
    this(name, sides, List.of(), List.of(), reader);
  }

  /** Reads the values through. */
  interface Reader {
    void read(NamedArray array, Sink sink) throws IOException;
  }

  @Override
  public int[] shape() {
    return sides.stream().mapToInt(Math::toIntExact).toArray();
  }

  @Override
  public void forEach(Sink sink) throws IOException {
    reader.read(this, sink);
  }

  /** The name and the shape, for a message. */
  String describe() {
    return Names.shorten(name + " " + Expected.describe(sides.reversed()));
  }

  /** The values packed as this type, in C order or with the first axis fastest. */
  PackedValues packed(NpyType type, ByteOrder order, boolean fortran) {
    return new PackedValues(type, order, fortran, IntStream.of(shape()).boxed().toList());
  }
}
