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
    for (int plane = 0; plane < planes; plane++) {
      long inStack = first + plane * planeBytes;
      copy(
          stack,
          inStack,
          ELEMENT_BYTES,
          tiles,
          plane * ELEMENT_BYTES,
          planes * ELEMENT_BYTES,
          count);
    }
  }

  /** Writes the tiles back. */
  public void store(MemorySegment tiles, MemorySegment stack, long first, int count) {
    for (int plane = 0; plane < planes; plane++) {
      long inStack = first + plane * planeBytes;
      copy(
          tiles,
          plane * ELEMENT_BYTES,
          planes * ELEMENT_BYTES,
          stack,
          inStack,
          ELEMENT_BYTES,
          count);
    }
  }

  private static void copy(
      MemorySegment source,
      long from,
      long fromStep,
      MemorySegment target,
      long to,
      long toStep,
      int count) {
    long end = from + count * fromStep;
    for (long read = from, write = to; read < end; read += fromStep, write += toStep) {
      fromMemorySegment(SPECIES, source, read, ORDER).intoMemorySegment(target, write, ORDER);
      fromMemorySegment(SPECIES, source, read + VECTOR_BYTES, ORDER)
          .intoMemorySegment(target, write + VECTOR_BYTES, ORDER);
    }
  }
}
