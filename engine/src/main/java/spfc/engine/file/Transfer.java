package spfc.engine.file;

import java.lang.foreign.MemorySegment;

/** Moves ranges of memory to a file, or from one. Several threads may call it at once. */
@FunctionalInterface
public interface Transfer {
  /** Writes or fills {@code memory}, which belongs at {@code offset}. */
  void move(long offset, MemorySegment memory);

  /** This transfer for a part of the file that begins at {@code origin}. */
  default Transfer from(long origin) {
    return (offset, memory) -> move(origin + offset, memory);
  }
}
