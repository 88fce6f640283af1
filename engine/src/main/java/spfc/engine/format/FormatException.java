package spfc.engine.format;

import java.io.IOException;

/** A file holds no usable field. The message names the file, the cause and the remedy. */
public final class FormatException extends IOException {
  private static final long serialVersionUID = 1;

  /** An exception with the given message. */
  public FormatException(String message) {
    super(message);
  }
}
