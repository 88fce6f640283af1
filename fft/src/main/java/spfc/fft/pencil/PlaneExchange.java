package spfc.fft.pencil;

import static jdk.incubator.vector.DoubleVector.fromMemorySegment;
import static spfc.fft.simd.Simd.ELEMENT_BYTES;
import static spfc.fft.simd.Simd.ORDER;
import static spfc.fft.simd.Simd.SPECIES;
import static spfc.fft.simd.Simd.VECTOR_BYTES;

import java.lang.foreign.MemorySegment;

/**
 * Moves pencils that cross a stack of planes, one element in each, to consecutive tiles and back.
 * Neighbouring pencils move together, so that memory is read in long runs.
 *
 * @param planes how many planes move, which may be a part of the stack
 * @param planeBytes the distance between planes
 * @param tileBytes the distance between tiles
 */
public record PlaneExchange(int planes, long planeBytes, long tileBytes) {
  /**
   * Fills {@code count} tiles, from byte {@code origin} on, from the pencils that begin at byte
   * {@code first}.
   */
  public void load(MemorySegment stack, long first, int count, MemorySegment tiles, long origin) {
    if (planes * planeBytes > Cache.BYTES) {
      Cache.fetch(stack, first, count * ELEMENT_BYTES, planes, planeBytes);
    }
    copy(stack, first, ELEMENT_BYTES, planeBytes, tiles, origin, tileBytes, ELEMENT_BYTES, count);
  }

  /** Writes the tiles back. */
  public void store(MemorySegment tiles, long origin, MemorySegment stack, long first, int count) {
    copy(tiles, origin, tileBytes, ELEMENT_BYTES, stack, first, ELEMENT_BYTES, planeBytes, count);
  }

  /**
   * Copies in one flat loop, since C2's code would spend longer preparing a short inner loop than
   * running it.
   */
  private void copy(
      MemorySegment source,
      long from,
      long fromPencil,
      long fromPlane,
      MemorySegment target,
      long to,
      long toPencil,
      long toPlane,
      int count) {
    long read = from;
    long write = to;
    int pencil = 0;
    for (int left = planes * count; left > 0; left--) {
      var real = fromMemorySegment(SPECIES, source, read, ORDER);
      var imaginary = fromMemorySegment(SPECIES, source, read + VECTOR_BYTES, ORDER);
      real.intoMemorySegment(target, write, ORDER);
      imaginary.intoMemorySegment(target, write + VECTOR_BYTES, ORDER);
      read += fromPencil;
      write += toPencil;
      if (++pencil == count) {
        pencil = 0;
        read += fromPlane - count * fromPencil;
        write += toPlane - count * toPencil;
      }
    }
  }
}
