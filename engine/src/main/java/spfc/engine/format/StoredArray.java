package spfc.engine.format;

import java.io.IOException;
import java.util.List;

/** An array of numbers in a file, of known shape, whose values are streamed and never held. */
public interface StoredArray {
  /** Takes the values, in any order and from several threads at once. */
  @FunctionalInterface
  interface Sink {
    /** Takes the finite {@code value} whose flat index in C order is {@code index}. */
    void accept(long index, double value);
  }

  /** The length of each axis, slowest first. */
  int[] shape();

  /** The sides of the box, x first, or none if the file does not give them. */
  default List<Double> box() {
    return List.of();
  }

  /** Reads the file through. */
  void forEach(Sink sink) throws IOException;
}
