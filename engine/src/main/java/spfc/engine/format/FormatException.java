package spfc.engine.format;

import java.io.IOException;

/** A file holds no usable field. The message names the file, the cause and the remedy. */
public final class FormatException extends IOException {
  private static final long serialVersionUID = 1;

  /** A fault in these words. */
  public FormatException(String message) {
    super(message);
  }
}
