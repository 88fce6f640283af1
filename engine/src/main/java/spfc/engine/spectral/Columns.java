package spfc.engine.spectral;

import static jdk.incubator.vector.DoubleVector.fromMemorySegment;
import static spfc.fft.simd.Simd.ELEMENT_BYTES;
import static spfc.fft.simd.Simd.ORDER;
import static spfc.fft.simd.Simd.SPECIES;
import static spfc.fft.simd.Simd.VECTOR_BYTES;

import java.lang.foreign.MemorySegment;
import spfc.engine.model.Operand;
import spfc.fft.kernel.Elements;

/**
 * The transforms along y or z of all components of one tile, with that axis's derivatives.
 *
 * @param components how many the gradient has on the side of the points
 * @param padding the elements after a pencil that must be zero on that side
 */
record Columns(Axis axis, Derivatives derivatives, int components, int padding) {
  void inverse(
      Operand operand, int tile, MemorySegment[] arrays, long origin, MemorySegment scratch) {
    int count = operand.components(components);
    if (hasValue(operand)) {
      Elements.copy(arrays[0], origin, arrays[count], origin, axis.points);
    }
    if (count > 1) {
      derivatives.split(tile, arrays[0], arrays[count - 1], origin);
    }
    for (int component = count - (hasValue(operand) ? 0 : 1); component >= 0; component--) {
      axis.transform.inverse(arrays[component], origin, scratch);
      Elements.clear(arrays[component], origin + axis.points * ELEMENT_BYTES, padding);
    }
  }

  void forward(
      Operand operand, int tile, MemorySegment[] arrays, long origin, MemorySegment scratch) {
    int count = operand.components(components);
    for (int component = 0; component < count + (hasValue(operand) ? 1 : 0); component++) {
      axis.transform.forward(arrays[component], origin, scratch);
    }
    if (count > 1) {
      derivatives.merge(tile, arrays[0], arrays[count - 1], origin);
    }
    if (hasValue(operand)) {
      add(arrays[count], arrays[0], origin);
    }
  }

  /** Whether the field needs an array of its own, since its derivative along x replaces it here. */
  private boolean hasValue(Operand operand) {
    return operand == Operand.GRADIENT_AND_VALUE && derivatives.replacesField();
  }

  private void add(MemorySegment term, MemorySegment sum, long origin) {
    for (int index = 0, vectors = 2 * axis.points; index < vectors; index++) {
      long at = origin + index * VECTOR_BYTES;
      fromMemorySegment(SPECIES, sum, at, ORDER)
          .add(fromMemorySegment(SPECIES, term, at, ORDER))
          .intoMemorySegment(sum, at, ORDER);
    }
  }
}
