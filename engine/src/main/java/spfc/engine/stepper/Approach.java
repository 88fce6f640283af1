package spfc.engine.stepper;

import static spfc.fft.simd.Simd.byPrecision;

import java.util.List;
import java.util.stream.DoubleStream;
import spfc.engine.field.Component;
import spfc.engine.field.Grid;
import spfc.engine.field.Strain;
import spfc.engine.model.Equation;
import spfc.engine.problem.Thermodynamics;
import spfc.engine.stepper.Relaxing.Next;

/**
 * Decides what a relaxation does next on its way to one goal. While the box is under stress, the
 * field is relaxed only to a small share of that stress, and then the box moves.
 */
final class Approach {

  private static final double ROUND_OFF = byPrecision(1e-14, 3e-7);

  /**
   * Searches that only follow the round-off of floats claim less than this share of the field's
   * square, all together.
   */
  private static final double LEAST_GAIN = byPrecision(0, 1e-8);

  /** While the box moves, the field is relaxed to this share of the stress. */
  private static final double SHARE_OF_STRESS = 1e-3;

  /**
   * A stress counts as zero below this many times the accuracy to which the field is relaxed, since
   * it is that uncertain.
   */
  private static final double STRESS_SLACK = 30;

  private final Course.ToMinimum goal;
  private final double tolerance;
  private final StrainSearch strains;
  private final Patience withField = new Patience(100);
  private final Patience withBox = new Patience(30);
  private double accuracy;

  /** The energy density when the box last moved. */
  private double density = Double.MAX_VALUE;

  private Next next = Next.SEARCH;

  Approach(Course.ToMinimum goal, Equation model) {
    // A crystal that is strained by much more at once may yield or melt.
    strains = new StrainSearch(Math.min(0.02, model.elasticRange() / 10));
    this.goal = goal;

    tolerance = Math.max(goal.tolerance(), Relaxing.leastTolerance(SpectralEvolution.PRECISION));
    accuracy = goal.freeStrains() == 0 ? tolerance : Math.max(tolerance, SHARE_OF_STRESS);
  }

  Next next() {
    return next;
  }

  /** Decides anew after a step that lowered the energy density by {@code gain}. */
  void review(Minimizer field, double gain) {
    next = goal.freeStrains() > 0 && field.isTooCoarse() ? Next.TOO_COARSE : decide(field, gain);
  }

  private Next decide(Minimizer field, double gain) {
    double square = field.size() * field.size();
    while (true) {
      double enough = Math.max(accuracy * field.size(), ROUND_OFF * field.background());
      if (field.residual() > enough) {
        return withField.isExhausted(
                field.residual(), gain, Math.max(enough * enough, LEAST_GAIN * square))
            ? Next.STALLED
            : Next.SEARCH;
      }
      if (goal.freeStrains() == 0) {
        return Next.CONVERGED;
      }
      withField.reset();
      Thermodynamics state = field.measureStress();
      // The derivative of (density − bulk)·volume by a strain, over the volume.
      double excess =
          Double.isNaN(goal.bulkDensity()) ? 0 : state.energyDensity() - goal.bulkDensity();
      double[] free =
          free(field.grid()).stream()
              .mapToDouble(
                  part -> state.stress(part.row(), part.column()) + (part.isShear() ? 0 : excess))
              .toArray();
      double[] stress = goal.uniform() ? new double[] {DoubleStream.of(free).sum()} : free;
      double relative =
          DoubleStream.of(stress)
              .map(value -> value == 0 ? 0 : Math.abs(value) / square)
              .max()
              .orElseThrow();
      boolean unstressed = relative <= STRESS_SLACK * accuracy;
      if (unstressed && accuracy == tolerance) {
        return Next.CONVERGED;
      }
      accuracy = Math.clamp(SHARE_OF_STRESS * relative, tolerance, accuracy);
      if (!unstressed) {
        double fall = density - state.energyDensity();
        density = state.energyDensity();
        strains.choose(stress);
        return withBox.isExhausted(relative, fall, ROUND_OFF * (Math.abs(density) + square))
            ? Next.STALLED
            : Next.STRETCH;
      }
    }
  }

  /** A box after the strain that comes next. */
  Grid strained(Grid grid) {
    List<Component> free = free(grid);
    return grid.strained(
        Strain.of(
            part ->
                free.contains(part)
                    ? StrictMath.expm1(strains.strain(goal.uniform() ? 0 : free.indexOf(part)))
                    : 0));
  }

  private List<Component> free(Grid grid) {
    return Component.of(grid.dimension()).subList(0, goal.freeStrains());
  }

  void save(Entries entries) {
    entries
        .put("goal", describeGoal())
        .put("next", next)
        .put("accuracy", accuracy)
        .put("density", density);
    strains.save(entries);
    withField.save(entries, "field_progress");
    withBox.save(entries, "box_progress");
  }

  /** Restores the saved state, if it was saved for the same goal. */
  void restore(Entries entries) {
    if (!describeGoal().equals(entries.asMap().get("goal"))) {
      return;
    }
    next = entries.choice("next", Next.class);
    accuracy = entries.number("accuracy");
    density = entries.number("density");
    strains.restore(entries, goal.uniform() ? 1 : goal.freeStrains());
    withField.restore(entries, "field_progress");
    withBox.restore(entries, "box_progress");
  }

  private String describeGoal() {
    return "%s with %s free axes%s"
        .formatted(tolerance, goal.freeStrains(), goal.uniform() ? " as one" : "");
  }
}
