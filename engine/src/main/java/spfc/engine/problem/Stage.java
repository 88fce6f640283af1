package spfc.engine.problem;

/** A stretch of time with one rule for the step size. It begins where the stage before ends. */
public sealed interface Stage {
  /** The time at which the stage ends. */
  double until();

  /** Constant steps of {@code dt}, or of the next smaller size that divides the stage. */
  static Fixed fixed(double until, double dt) {
    return new Fixed(until, dt);
  }

  /** Steps chosen by an error estimate, with the default tolerance and largest step. */
  static Adaptive adaptive(double until) {
    return new Adaptive(until, Adaptive.DEFAULT_TOLERANCE, Adaptive.DEFAULT_MAX_DT);
  }

  /**
   * A stage of constant steps.
   *
   * @param until the end time
   * @param dt the step asked for
   */
  record Fixed(double until, double dt) implements Stage {
    /**
     * A step divides a stage if a whole number of steps misses the end time by at most this share
     * of that time.
     */
    private static final double ROUNDING = 1e-12;

    /** Checks that the end time and the step are positive and finite. */
    public Fixed {
      RangeChecks.positive("until", until);
      RangeChecks.positive("dt", dt);
    }

    /** The number of steps when the stage begins at {@code from}. */
    public long steps(double from) {
      double steps = (until - from) / dt;
      return Math.max(1, divides(from) ? Math.round(steps) : (long) Math.ceil(steps));
    }

    /** The step taken when the stage begins at {@code from}: {@code dt} itself if it divides. */
    public double stepSize(double from) {
      return divides(from) ? dt : (until - from) / steps(from);
    }

    private boolean divides(double from) {
      double steps = Math.rint((until - from) / dt);
      return steps >= 1 && Math.abs(from + steps * dt - until) <= ROUNDING * until;
    }
  }

  /**
   * A stage of variable steps.
   *
   * @param until the end time
   * @param tolerance the local error allowed in a step, relative to {@code rms(φ − mean)}
   * @param maxDt the largest step
   */
  record Adaptive(double until, double tolerance, double maxDt) implements Stage {
    private static final double DEFAULT_TOLERANCE = 1e-4;
    private static final double LEAST_TOLERANCE = 1e-13;
    private static final double DEFAULT_MAX_DT = 100;

    /**
     * Checks that all values are positive and finite, and that the tolerance lies between 1e-13 and
     * 1.
     */
    public Adaptive {
      RangeChecks.positive("until", until);
      if (RangeChecks.fraction("tolerance", tolerance) < LEAST_TOLERANCE) {
        throw new IllegalArgumentException(
            "tolerance must be at least 1e-13, below which it would measure round-off, not "
                + tolerance);
      }
      RangeChecks.positive("max_dt", maxDt);
    }
  }
}
