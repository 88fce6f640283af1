package spfc.engine.analysis;

/**
 * Disjoint sets of numbered items, each with the sum of a vector over its members. Threads may join
 * different clusters at once, or all look for roots at once.
 */
final class Clusters {
  private final int[] parent;
  private final Points sums;

  /** Begins with each item alone. The vectors become the sums, and are overwritten. */
  Clusters(int count, Points vectors) {
    parent = Parallel.map(count, item -> item);
    sums = vectors;
  }

  /** The item that stands for the cluster of {@code item}. */
  int root(int item) {
    int root = item;
    // Halving the path only ever points an item to an ancestor, so racing threads do no harm.
    for (int above; (above = parent[root]) != root; root = above) {
      if (parent[above] != above) {
        parent[root] = parent[above];
      }
    }
    return root;
  }

  Point sum(int item) {
    return sums.get(root(item));
  }

  void join(int item, int other) {
    int root = root(item);
    int joining = root(other);
    if (root != joining) {
      parent[joining] = root;
      sums.add(root, sums.get(joining));
    }
  }
}
