package spfc.engine.rank;

/** Another rank has failed. The message names it and the cause. */
public final class RankException extends RuntimeException {
  private static final long serialVersionUID = 1;

  RankException(int rank, String cause) {
    super("rank " + rank + ": " + cause);
  }
}
