package spfc.fft;

import java.lang.foreign.MemorySegment;
import spfc.fft.pencil.RealPencils;

/** Transforms between real rows and the rows of a half spectrum. */
final class RealRowTransform implements AxisTransform {
  private final RealPencils pencils;
  private final Rows samples;
  private final Rows frequencies;

  RealRowTransform(int height, int length) {
    var pencils = new RealPencils(length);
    this.pencils = pencils;
    samples = new Rows(height, length, 2, pencils::sampleSlot);
    frequencies =
        new Rows(
            height,
            2 * (length / 2 + 1),
            2,
            (group, index) -> pencils.frequencySlot(group, index / 2, index % 2));
  }

  @Override
  public int tasks() {
    return samples.tiles();
  }

  @Override
  public long tileBytes() {
    return pencils.tileBytes();
  }

  @Override
  public long scratchBytes() {
    return pencils.scratchBytes();
  }

  @Override
  public void run(Call call, int plane, int task, MemorySegment tile, MemorySegment scratch) {
    if (call.forward()) {
      samples.load(call.samples(), plane, task, tile);
      pencils.forward(tile, 0, scratch);
      frequencies.store(tile, call.spectrum(), plane, task);
    } else {
      frequencies.load(call.spectrum(), plane, task, tile);
      pencils.inverse(tile, 0, scratch);
      samples.store(tile, call.samples(), plane, task);
    }
  }
}
