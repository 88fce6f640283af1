package spfc.engine.spectral;

import static spfc.fft.simd.Simd.ELEMENT_BYTES;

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
    if (count > 1) {
      derivatives.split(tile, arrays[0], arrays[count - 1], origin);
    }
    for (int component = count - 1; component >= 0; component--) {
      axis.transform.inverse(arrays[component], origin, scratch);
      Elements.clear(arrays[component], origin + axis.points * ELEMENT_BYTES, padding);
    }
  }

  void forward(
      Operand operand, int tile, MemorySegment[] arrays, long origin, MemorySegment scratch) {
    int count = operand.components(components);
    for (int component = 0; component < count; component++) {
      axis.transform.forward(arrays[component], origin, scratch);
    }
    if (count > 1) {
      derivatives.merge(tile, arrays[0], arrays[count - 1], origin);
    }
  }
}
