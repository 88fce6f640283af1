package spfc.engine;

import java.io.IOException;

/** An intact checkpoint cannot be used: its format is newer, or it belongs to another problem. */
public final class CheckpointException extends IOException {
  private static final long serialVersionUID = 1;

  CheckpointException(String message) {
    super(message);
  }
}
