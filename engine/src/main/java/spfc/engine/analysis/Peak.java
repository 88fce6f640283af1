package spfc.engine.analysis;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;

/**
 * A local maximum of a field whose mean has been taken away.
 *
 * @param z 0 in two dimensions
 * @param height as it is judged: the true one times {@code gain}
 */
record Peak(double x, double y, double z, double height, Shape shape, double gain) {
  Peak(double x, double y, double z, double height, Shape shape) {
    this(x, y, z, height, shape, 1);
  }

  /** How the field falls away from a peak. */
  enum Shape {
    /** Hardly at all in some direction, as on the crest of a stripe. */
    RIDGE,
    /** In all directions, but a ridge joins it to a neighbour. */
    JOINED,
    /** Far down on every side, as around an atom of a crystal. */
    ISOLATED
  }

  /** The {@link #weightedMean} of the heights, or 0 without peaks. */
  static double typicalHeight(List<Peak> peaks) {
    return peaks.isEmpty() ? 0 : weightedMean(peaks, Peak::height);
  }

  /** The mean of a value, weighted by the square of the height so that a seed outweighs a melt. */
  static double weightedMean(List<Peak> peaks, ToDoubleFunction<Peak> value) {
    IntToDoubleFunction weight = peak -> peaks.get(peak).height() * peaks.get(peak).height();
    return Parallel.sum(
            peaks.size(), peak -> weight.applyAsDouble(peak) * value.applyAsDouble(peaks.get(peak)))
        / Parallel.sum(peaks.size(), weight);
  }

  double position(int axis) {
    return axis == 0 ? x : axis == 1 ? y : z;
  }
}
