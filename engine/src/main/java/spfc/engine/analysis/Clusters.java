package spfc.engine.analysis;

import java.util.stream.IntStream;

/** Disjoint sets of numbered items, each with the sum of a vector over its members. */
final class Clusters {
  private final int[] parent;
  private final Points sums;

  /** Begins with each item alone. The vectors become the sums, and are overwritten. */
  Clusters(int count, Points vectors) {
    parent = IntStream.range(0, count).toArray();
    sums = vectors;
  }

  /** The item that stands for the cluster of {@code item}. */
  int root(int item) {
    int root = item;
    while (parent[root] != root) {
      parent[root] = parent[parent[root]];
      root = parent[root];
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
