package spfc.cli.input;

import java.io.IOException;

/** An array of numbers in a file, of known shape, whose values are streamed and never held. */
sealed interface StoredArray permits NpyArray, TextMatrix {
  /** Takes the values, in any order. */
  @FunctionalInterface
  interface Sink {
    /** Takes the finite {@code value} whose flat index in C order is {@code index}. */
    void accept(long index, double value);
  }

  /** The length of each axis, slowest first. */
  int[] shape();

  /** Reads the file through. */
  void forEach(Sink sink) throws IOException;
}
