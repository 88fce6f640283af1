package spfc.engine.rank;

/**
 * The place of one rank among {@code count}, which decides the range that it gets when items are
 * shared out evenly.
 */
public record Part(int rank, int count) {
  /** The part of a lone process, which gets every item. */
  public static final Part WHOLE = new Part(0, 1);

  /** The part of another rank. */
  public Part of(int other) {
    return new Part(other, count);
  }

  /** The index of this rank's first item. */
  public int first(int items) {
    return (int) ((long) items * rank / count);
  }

  /** The index after this rank's last item. */
  public int end(int items) {
    return of(rank + 1).first(items);
  }

  /** The number of this rank's items. */
  public int size(int items) {
    return end(items) - first(items);
  }
}
