package spfc.cli.support;

/**
 * Bad usage or input, which exits 2. The message is all that the user sees, so it names the place,
 * the cause and the remedy.
 */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** A fault that {@code message} describes. */
  public InputException(String message) {
    super(message);
  }

  /** A fault that {@code message} describes, and that {@code cause} brought to light. */
  public InputException(String message, Throwable cause) {
    super(message, cause);
  }
}
