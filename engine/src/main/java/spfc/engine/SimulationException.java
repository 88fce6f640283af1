package spfc.engine;

/** A step could not be taken. The message names the step, its time and the cause. */
public final class SimulationException extends RuntimeException {
  private static final long serialVersionUID = 1;

  SimulationException(String message, Throwable cause) {
    super(message, cause);
  }
}
