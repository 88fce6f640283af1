package spfc.engine.rank;

/** One of {@code count} ranks, as one that takes an even part of any number of items. */
public record Part(int rank, int count) {
  /** The only one. */
  public static final Part WHOLE = new Part(0, 1);

  /** The part of another rank. */
  public Part of(int other) {
    return new Part(other, count);
  }

  /** The first of its items. */
  public int first(int items) {
    return (int) ((long) items * rank / count);
  }

  /** The one after its last. */
  public int end(int items) {
    return of(rank + 1).first(items);
  }

  /** How many it has. */
  public int size(int items) {
    return end(items) - first(items);
  }
}
