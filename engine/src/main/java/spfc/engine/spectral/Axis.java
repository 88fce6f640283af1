package spfc.engine.spectral;

import spfc.engine.field.Grid;
import spfc.fft.algorithm.PencilTransform;

/** A complex axis: its transform, and its wave numbers in the transform's order. */
final class Axis {
  final PencilTransform transform;
  final int points;

  /** The frequency index at each position. */
  final int[] indices;

  /** The symbol of the first derivative over i, which is 0 for the Nyquist mode. */
  final double[] waves;

  /** The full k². */
  final double[] squares;

  Axis(Grid grid, int axis) {
    points = grid.points(axis);
    transform = PencilTransform.of(points);
    indices = new int[points];
    waves = new double[points];
    squares = new double[points];
    for (int index = 0; index < points; index++) {
      int position = transform.frequencyPosition(index);
      double wave = wave(grid, axis, index);
      indices[position] = index;
      waves[position] = isOwnMirror(index, points) ? 0 : wave;
      squares[position] = wave * wave;
    }
  }

  /** The frequency at a position, with its sign. */
  long signedIndex(int position) {
    return 2 * indices[position] > points ? indices[position] - points : indices[position];
  }

  static double wave(Grid grid, int axis, int index) {
    int points = grid.points(axis);
    return 2 * Math.PI / grid.length(axis) * (2 * index > points ? index - points : index);
  }

  /** Whether k and −k are the same mode: true of 0 and of the Nyquist mode. */
  static boolean isOwnMirror(int index, int points) {
    return index == 0 || 2 * index == points;
  }
}
