package spfc.engine.analysis;

import java.lang.foreign.Arena;
import java.util.function.LongToDoubleFunction;
import java.util.stream.IntStream;
import spfc.engine.field.Field;
import spfc.engine.field.Grid;
import spfc.engine.initial.Crystal;
import spfc.engine.initial.Lattice;
import spfc.engine.model.Cooled;
import spfc.engine.model.CrystalSearch;
import spfc.engine.problem.FreeEnergy;
import spfc.engine.problem.Parameter;
import spfc.engine.problem.Problem;
import spfc.engine.problem.SpacePattern;
import spfc.engine.slab.Extremes;
import spfc.fft.team.Buffers;
import spfc.fft.team.Team;

/**
 * The crystal that a model would form at one time, where it is coldest. A crystal in a warmer place
 * is weaker, so its peaks get a {@link #gain} before they are judged. Where no crystal can last
 * they get none, and what is left there of a front counts as ripple.
 */
final class ExpectedCrystal {
  /** The gain is limited, since it also raises the ripple just where a crystal is about to melt. */
  static final double MOST_GAIN = 4;

  private static final int TEMPERATURES = 32;

  private final FreeEnergy coldest;
  private final Crystal crystal;
  private final boolean noisy;

  /** The gain by the flat index of a grid point. */
  private final LongToDoubleFunction gain;

  /** The undercooling's values live in {@code arena}. */
  ExpectedCrystal(Problem problem, double time, double mean, Arena arena) {
    Grid first = problem.grid();
    double ramped = problem.valueAt(Parameter.EPSILON, time) - problem.epsilon();
    SpacePattern pattern = problem.flow().undercooling().orElse(null);
    noisy = problem.isNoisy();
    if (pattern == null) {
      coldest = new Cooled(problem.freeEnergy(), ramped);
      crystal = Crystal.of(Lattice.of(coldest, Analysis.dimension(first), mean), coldest, mean);
      gain = _ -> 1;
      return;
    }
    Field values =
        Field.over(first, Buffers.zeros(arena, Team.current(), Double.BYTES * first.size()));
    pattern.source().fill(values);
    Extremes range = Extremes.gather(values);
    coldest = new Cooled(problem.freeEnergy(), ramped + range.greatest());
    crystal = Crystal.of(Lattice.of(coldest, Analysis.dimension(first), mean), coldest, mean);
    double step = (range.greatest() - range.least()) / TEMPERATURES;
    double[] gains = gains(step, mean);
    gain =
        index ->
            gains[
                (int)
                    Math.round(
                        (range.greatest() - values.get(origin(pattern, first, time, index)))
                            / step)];
  }

  /** The gain where it is warmer by each multiple of {@code step}. */
  private double[] gains(double step, double mean) {

    return IntStream.rangeClosed(0, TEMPERATURES)
        .mapToObj(
            warmer ->
                new CrystalSearch(new Cooled(coldest, -warmer * step), mean)
                    .best(crystal.lattice().reciprocal()))
        .mapToDouble(
            local ->
                local.fallsToZeroFrom(local.amplitude())
                    ? 1
                    : Math.clamp(crystal.amplitude() / local.amplitude(), 1, MOST_GAIN))
        .toArray();
  }

  /** The grid point nearest to where the pattern's part at a point was at time 0. */
  private static long origin(SpacePattern pattern, Grid first, double time, long index) {
    long origin = 0;
    long stride = 1;
    for (int axis = 0; axis < first.dimension(); axis++) {
      int points = first.points(axis);
      long moved = Math.round(pattern.shift(first, axis, time) * points);
      origin += stride * Math.floorMod(index / stride - moved, points);
      stride *= points;
    }
    return origin;
  }

  FreeEnergy energy() {
    return coldest;
  }

  Crystal crystal() {
    return crystal;
  }

  /** Whether the run has thermal noise. */
  boolean isNoisy() {
    return noisy;
  }

  /** How many times weaker the crystal is at a grid point, by its flat index. */
  double gain(long index) {
    return gain.applyAsDouble(index);
  }
}
