package spfc.engine.stepper;

import spfc.engine.model.Symbol;

/**
 * Keeps adaptive steps short enough for a disturbance that grows while it is too faint for the
 * error estimate to see. A long implicit step would damp it, and an unstable state would then
 * outlive its time, or last for ever.
 *
 * <p>The rate of growth σ is bracketed by tests of convexity, of some tens of evaluations each. A
 * field at rest is tested whenever its steps outgrow what the last test showed to be safe. A field
 * that changes visibly seldom hides a faint disturbance, so it may spend only a small share of its
 * work on tests.
 */
final class GrowthLimit {

  /** A test covers steps this many times the proposed one, so that lengthening steps need few. */
  private static final double FORESIGHT = 3;

  /** A field is at rest if a step changes it by less than this many tolerances. */
  private static final double AT_REST = 10;

  /**
   * That is limited to this share of the field, or one tolerance, since ordinary coarsening changes
   * it more.
   */
  private static final double MOST_AT_REST = 1e-3;

  /** A field that only follows its drive changes by less than this many times as much. */
  private static final double FOLLOWING = 3;

  /** The evaluations that each step earns for tests: about 3% of its own. */
  private static final double CREDIT_PER_STEP = 0.1;

  private final Stepper stepper;

  private final GrowthRate inMelt;

  /** The largest {@code σ·dt} that is allowed. The formula then errs in the rate by about 1%. */
  private final double growthPerStep;

  private GrowthBounds bounds;

  GrowthLimit(Stepper stepper, GrowthRate inMelt, GrowthBounds bounds) {
    this.stepper = stepper;
    this.inMelt = inMelt;
    growthPerStep = stepper.implicitOrder() == 3 ? 0.4 : 0.17;
    this.bounds = bounds;
  }

  GrowthBounds bounds() {
    return bounds;
  }

  /**
   * Takes note of the step just solved for, and tests its level if the next step could be too long.
   *
   * @param driven how far the step has moved the equation, in units that move σ by its own scale
   */
  void update(double proposal, double tolerance, Energy energy, double driven) {
    double size = stepper.descent().size();
    // No state is less stable than a melt without the nonlinear term, which is convex.
    double fastest = inMelt.largest(stepper.model(), Symbol.ZERO);
    if (proposal * fastest <= growthPerStep || size == 0) {
      return;
    }
    double change = stepper.change() / size;
    double upper = bounds.upper();
    double drift = Math.min(fastest, bounds.drift() + fastest * (change + 2 * driven));
    double credit = Math.min(0, bounds.credit() + CREDIT_PER_STEP);
    boolean unstable = bounds.unstable() && drift < upper;
    boolean atRest =
        change
            < Math.max(tolerance, Math.min(AT_REST * tolerance, MOST_AT_REST)) + FOLLOWING * driven;
    bounds = new GrowthBounds(unstable, atRest, upper, drift, credit);
    boolean known = proposal * (upper + drift) <= growthPerStep || (unstable && drift < upper / 2);
    if (!known && (atRest || credit == 0)) {
      test(growthPerStep / (FORESIGHT * proposal), fastest, energy);
    }
  }

  /** The longest step that follows a disturbance found to be growing, or else infinity. */
  double longestStep() {
    return bounds.unstable() ? growthPerStep / bounds.upper() : Double.POSITIVE_INFINITY;
  }

  /** Doubles {@code least} until it bounds the rate. */
  private void test(double least, double fastest, Energy energy) {
    long before = stepper.descent().evaluations();
    double upper = least;
    while (upper < fastest && !stepper.growsSlowerThan(upper, energy)) {
      upper *= 2;
    }

    bounds =
        new GrowthBounds(
            upper > least, bounds.atRest(), upper, 0, before - stepper.descent().evaluations());
  }
}
