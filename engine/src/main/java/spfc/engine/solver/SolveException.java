package spfc.engine.solver;

import spfc.engine.rank.Ranks;

/** A step has no usable solution. The message is the cause, as a clause. */
public class SolveException extends RuntimeException implements Ranks.Unanimous {
  private static final long serialVersionUID = 1;

  /** A failure with the given cause. */
  public SolveException(String message) {
    super(message);
  }
}
