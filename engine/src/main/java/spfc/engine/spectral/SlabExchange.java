package spfc.engine.spectral;

import java.lang.foreign.MemorySegment;

/**
 * Where the passes over the modes and those over the points meet. The former need whole pencils
 * along the last axis, and the latter whole planes or rows. If machines share a field, each side
 * has its own work arrays, and this moves the data between them.
 */
interface SlabExchange {
  /** The work arrays that the passes over the modes use, one for each component. */
  MemorySegment[] modeSide();

  /** Those that the passes over the points use. */
  MemorySegment[] pointSide();

  /** Makes what a pass wrote on the side of the modes readable on that of the points. */
  void toPoints(Operand operand);

  /** The other way. */
  void toModes(Operand operand);

  /** In one process both sides are the same arrays, so nothing moves. */
  static SlabExchange inProcess(MemorySegment[] work) {
    return new SlabExchange() {
      @Override
      public MemorySegment[] modeSide() {
        return work;
      }

      @Override
      public MemorySegment[] pointSide() {
        return work;
      }

      @Override
      public void toPoints(Operand operand) {}

      @Override
      public void toModes(Operand operand) {}
    };
  }
}
