package spfc.fft.generator;

import java.util.List;

/**
 * One vector operation of a butterfly.
 *
 * @param format its source, with {@code %s} for each value that it reads
 * @param after the statements that must come first: those that it reads, and for a store then the
 *     load of the value that it overwrites
 */
record Statement(Kind kind, String format, List<Integer> after) {
  /** What a statement does. */
  enum Kind {
    LOAD,
    BROADCAST,
    ARITHMETIC,
    STORE
  }

  /** The statements whose values this one reads. */
  List<Integer> reads() {
    return kind == Kind.STORE ? after.subList(0, 1) : after;
  }
}
