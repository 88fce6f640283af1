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
 * @param planes the length of a pencil
 * @param planeBytes the distance between planes
 */
public record PlaneExchange(int planes, long planeBytes) {
  /** Fills {@code count} tiles from the pencils that begin at byte {@code first}. */
  public void load(MemorySegment stack, long first, int count, MemorySegment tiles) {
    if (planes * planeBytes > Cache.BYTES) {
      Cache.fetch(stack, first, count * ELEMENT_BYTES, planes, planeBytes);
    }
    copy(
        stack,
        first,
        ELEMENT_BYTES,
        planeBytes,
        tiles,
        0,
        planes * ELEMENT_BYTES,
        ELEMENT_BYTES,
        count);
  }

  /** Writes the tiles back. */
  public void store(MemorySegment tiles, MemorySegment stack, long first, int count) {
    copy(
        tiles,
        0,
        planes * ELEMENT_BYTES,
        ELEMENT_BYTES,
        stack,
        first,
        ELEMENT_BYTES,
        planeBytes,
        count);
  }

  /** One flat loop, for C2 would spend longer preparing a short inner one than running it. */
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
