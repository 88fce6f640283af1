package spfc.engine.problem;

/** The formula of adaptive steps. Either way, a step that would raise the energy is not taken. */
public enum AdaptiveScheme {
  /** The split, stabilised {@link Scheme} of fixed steps, with variable weights. */
  BDF2,
  /** Fully implicit and of third order, which gives a far smaller error for the same work. */
  BDF3
}
