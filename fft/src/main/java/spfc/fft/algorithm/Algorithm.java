package spfc.fft.algorithm;

import java.util.List;
import spfc.fft.plan.Recipe;

/**
 * A recipe made ready to run. No algorithm moves data into natural order: each says at which
 * position it wants a sample and leaves a frequency, and whoever fills a tile follows that. By
 * default both positions are those of natural order.
 */
interface Algorithm {
  int length();

  /** The element that holds sample {@code index} before the forward transform. */
  default int samplePosition(int index) {
    return index;
  }

  /** The element that holds frequency {@code index} after the forward transform. */
  default int frequencyPosition(int index) {
    return index;
  }

  /** Appends the passes of the forward transform for every pencil of the batch. */
  void schedule(Batch batch, List<Pass> passes);

  /** The elements of scratch space that the passes need. */
  default int scratchElements() {
    return 0;
  }

  static Algorithm of(Recipe recipe) {
    return switch (recipe) {
      case Recipe.Leaf(int length) -> new Leaf(length);
      case Recipe.SplitRadix(int p, Recipe major, Recipe minor) ->
          new SplitRadix(p, of(major), of(minor));
      case Recipe.CooleyTukey(Recipe outer, Recipe inner) -> new CooleyTukey(of(outer), of(inner));
      case Recipe.GoodThomas(Recipe outer, Recipe inner) -> new GoodThomas(of(outer), of(inner));
      case Recipe.Rader(Recipe convolution) -> new Rader(of(convolution));
      case Recipe.Bluestein(int length, Recipe convolution) ->
          new Bluestein(length, of(convolution));
    };
  }
}
