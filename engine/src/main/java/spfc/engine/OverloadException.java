package spfc.engine;

/**
 * The specimen cannot bear a stress that a stage holds. The simulation stays at its last good step,
 * and can be saved but not run.
 */
public final class OverloadException extends SimulationException {
  private static final long serialVersionUID = 1;

  OverloadException(String message, Throwable cause) {
    super(message, cause);
  }
}
