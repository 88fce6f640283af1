package spfc.engine.rank;

import java.io.Serializable;

/** Work that the first rank asks all to join. Paths are absolute. */
@SuppressWarnings("ArrayRecordComponent") // Orders are sent, and never compared.
public sealed interface Order extends Serializable {
  /**
   * Take up the configuration with this text and this seed of its thermal noise, on so many
   * threads.
   */
  record Configure(String text, long noiseSeed, int threads) implements Order {}

  /** Make sure of seeing this file. */
  record Find(String path) implements Order {}

  /** Build the start field. */
  record Fill() implements Order {}

  /** Begin from the start field, and free it. */
  record Start() implements Order {}

  /** Go on from a checkpoint. */
  record Restore(String path) implements Order {}

  /** Take a step, which does not pass {@code landing} if it is adaptive. */
  record Step(double landing) implements Order {}

  /** Measure the newest level. */
  enum Measure implements Order {
    ENERGY,
    MODIFIED_ENERGY,
    MASS,
    THERMODYNAMICS
  }

  /** Compute the field at the time {@code back} before the newest level. */
  record Copy(double back) implements Order {}

  /** Write that field into a file, between these bytes. */
  record Write(String path, byte[] header, byte[] trailer) implements Order {}

  /** Send the first rank that field's values at these indices along each axis. */
  record Gather(int[][] indices) implements Order {}

  /** Write a checkpoint. */
  record Save(String path) implements Order {}

  /** Free the simulation. */
  record Close() implements Order {}

  /** Take no more orders. */
  record Leave() implements Order {}
}
