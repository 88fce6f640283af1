package spfc.engine.spectral;

import spfc.engine.field.Grid;
import spfc.fft.algorithm.PencilTransform;

/**
 * A complex axis: its transform, and which frequency lies at each position of a transformed pencil.
 */
final class Axis {
  final PencilTransform transform;
  final int points;

  /** The frequency index at each position, from 0 to {@code points − 1}. */
  final int[] indices;

  Axis(Grid grid, int axis) {
    points = grid.points(axis);
    transform = PencilTransform.of(points);
    indices = new int[points];
    for (int index = 0; index < points; index++) {
      indices[transform.frequencyPosition(index)] = index;
    }
  }

  /** The frequency at a position, with its sign. */
  long signedIndex(int position) {
    return 2 * indices[position] > points ? indices[position] - points : indices[position];
  }

  /** Whether k and −k are the same mode: true of 0 and of the Nyquist mode. */
  static boolean isOwnMirror(int index, int points) {
    return index == 0 || 2 * index == points;
  }
}
