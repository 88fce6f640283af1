package spfc.engine.stepper;

import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import spfc.engine.spectral.Blend;

/** The newest time levels of the current stage, as a ring of spectra with one more for the next. */
public final class History {
  /** The levels that a step reads: two for BDF2, and four for a cubic first guess. */
  public static final int LEVELS = 4;

  private final MemorySegment[] ring;
  private final double[] intervals = new double[LEVELS - 1];
  private int newest;
  private int depth = 1;

  History(MemorySegment[] ring) {
    this.ring = ring;
  }

  /** The number of levels that are known. */
  public int depth() {
    return depth;
  }

  /** {@code φᵏ⁻ᵃᵍᵉ}, or the oldest level if there is none so old. */
  public MemorySegment level(int age) {
    return ring[(newest + Math.min(age, depth - 1)) % ring.length];
  }

  /** The steps between the known levels, newest first. */
  public List<Double> intervals() {
    return Arrays.stream(intervals, 0, depth - 1).boxed().toList();
  }

  /** Declares levels this far apart to be known; the caller fills them. */
  public void reset(List<Double> steps) {
    depth = steps.size() + 1;
    for (int age = 0; age < steps.size(); age++) {
      intervals[age] = steps.get(age);
    }
  }

  /** The last step, or {@code otherwise} if only one level is known. */
  double lastInterval(double otherwise) {
    return depth > 1 ? intervals[0] : otherwise;
  }

  /** How much older than the newest level another is. */
  double timeSince(int age) {
    double time = 0;
    for (int younger = 0; younger < age; younger++) {
      time += intervals[younger];
    }
    return time;
  }

  /**
   * The spectrum in which the next level is made. Until then it holds the level that {@link #push}
   * last dropped.
   */
  MemorySegment next() {
    return ring[(newest + LEVELS) % ring.length];
  }

  /** Makes the next level the newest. */
  void push(double dt) {
    newest = (newest + LEVELS) % ring.length;
    System.arraycopy(intervals, 0, intervals, 1, intervals.length - 1);
    intervals[0] = dt;
    depth = Math.min(depth + 1, LEVELS);
  }

  /** This history as it will be after a push. */
  History after(double dt) {
    History later = copy();
    later.push(dt);
    return later;
  }

  /** Another view of the same spectra. */
  History copy() {
    var copy = new History(ring);
    copy.newest = newest;
    copy.depth = depth;
    System.arraycopy(intervals, 0, copy.intervals, 0, intervals.length);
    return copy;
  }

  /** The value, {@code offset} after the newest level, of the polynomial through the newest few. */
  Blend polynomial(int degree, double offset) {
    double[] weights = weights(degree, offset);
    var terms = new ArrayList<Blend.Term>(weights.length);
    for (int age = 0; age < weights.length; age++) {
      terms.add(new Blend.Term(weights[age], level(age)));
    }
    return new Blend(terms);
  }

  /** Lagrange's weight of each level in that polynomial, newest first. */
  double[] weights(int degree, double offset) {
    int last = Math.min(degree, depth - 1);
    // Measured in steps, equal steps give whole weights.
    double unit = lastInterval(1);
    var nodes = new double[last + 1];
    for (int age = 1; age <= last; age++) {
      nodes[age] = nodes[age - 1] - intervals[age - 1] / unit;
    }
    var weights = new double[last + 1];
    for (int age = 0; age <= last; age++) {
      double numerator = 1;
      double denominator = 1;
      for (int other = 0; other <= last; other++) {
        if (other != age) {
          numerator *= offset / unit - nodes[other];
          denominator *= nodes[age] - nodes[other];
        }
      }
      weights[age] = numerator / denominator;
    }
    return weights;
  }
}
