package spfc.fft;

import java.lang.foreign.MemorySegment;

/** The transforms along one axis of a matrix, cut into independent tasks. */
interface AxisTransform {
  int tasks();

  long tileBytes();

  long scratchBytes();

  /** Does one task on matrix number {@code plane} of a stack. */
  void run(Call call, int plane, int task, MemorySegment tile, MemorySegment scratch);

  /** The arrays of one transform, which are the same segment if it is in place. */
  record Call(MemorySegment samples, MemorySegment spectrum, boolean forward) {}
}
