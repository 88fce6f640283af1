package spfc.fft.algorithm;

import java.lang.foreign.MemorySegment;

/**
 * One linear operation on a whole tile, in place. A transform is a list of passes; since it is
 * unitary up to a factor, its inverse is their adjoints in reverse order.
 */
interface Pass {
  void apply(MemorySegment tile, long origin, MemorySegment scratch);

  Pass adjoint();
}
