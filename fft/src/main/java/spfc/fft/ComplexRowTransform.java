package spfc.fft;

import static spfc.fft.simd.Simd.ELEMENT_BYTES;
import static spfc.fft.simd.Simd.VECTOR_BYTES;

import java.lang.foreign.MemorySegment;
import java.util.function.IntUnaryOperator;
import spfc.fft.algorithm.PencilTransform;

/** Transforms the rows of a complex matrix in place. */
final class ComplexRowTransform implements AxisTransform {
  private final PencilTransform transform;
  private final Rows samples;
  private final Rows frequencies;

  ComplexRowTransform(int height, int length) {
    transform = PencilTransform.of(length);
    samples = rows(height, length, transform::samplePosition);
    frequencies = rows(height, length, transform::frequencyPosition);
  }

  private static Rows rows(int height, int length, IntUnaryOperator position) {
    return new Rows(
        height,
        2 * length,
        1,
        (_, index) -> position.applyAsInt(index / 2) * ELEMENT_BYTES + index % 2 * VECTOR_BYTES);
  }

  @Override
  public int tasks() {
    return samples.tiles();
  }

  @Override
  public long tileBytes() {
    return transform.length() * ELEMENT_BYTES;
  }

  @Override
  public long scratchBytes() {
    return transform.scratchBytes();
  }

  @Override
  public void run(Call call, int plane, int task, MemorySegment tile, MemorySegment scratch) {
    (call.forward() ? samples : frequencies).load(call.spectrum(), plane, task, tile);
    if (call.forward()) {
      transform.forward(tile, 0, scratch);
    } else {
      transform.inverse(tile, 0, scratch);
    }
    (call.forward() ? frequencies : samples).store(tile, call.spectrum(), plane, task);
  }
}
