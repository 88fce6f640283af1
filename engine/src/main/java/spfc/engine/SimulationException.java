package spfc.engine;

/** A step could not be taken. The message names the step, its time and the cause. */
public sealed class SimulationException extends RuntimeException permits OverloadException {
  private static final long serialVersionUID = 1;

  SimulationException(String message, Throwable cause) {
    super(message, cause);
  }
}
