package spfc.engine.checkpoint;

import java.io.IOException;

/**
 * Why a checkpoint cannot be restored. The message completes a sentence whose subject is the file.
 */
public final class Refusal extends IOException {
  private static final long serialVersionUID = 1;

  private final boolean damage;

  private Refusal(String message, boolean damage) {
    super(message);
    this.damage = damage;
  }

  static Refusal damaged(String message) {
    return new Refusal(message, true);
  }

  static Refusal unfit(String message) {
    return new Refusal(message, false);
  }

  /** Whether the file is broken, so that an older one may serve; if not, it is for another run. */
  public boolean isDamage() {
    return damage;
  }
}
