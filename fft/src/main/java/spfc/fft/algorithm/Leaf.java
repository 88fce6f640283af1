package spfc.fft.algorithm;

import java.util.List;
import spfc.fft.kernel.Kernel;

/** A whole transform as one butterfly, in natural order. */
record Leaf(int length) implements Algorithm {
  @Override
  public void schedule(Batch batch, List<Pass> passes) {
    if (length > 1) {
      passes.add(new ButterflyPass(Kernel.leaf(length, batch.strideBytes()), batch));
    }
  }
}
