package spfc.fft.team;

/**
 * Tells whether all workers under a node of a binary tree have marked themselves, at a logarithmic
 * cost for each worker. Node n has the children 2n and 2n + 1, and of W workers, worker w is the
 * leaf W + w.
 */
final class CombiningTree {
  static final int ROOT = 1;

  private final PassCounters marks;

  CombiningTree(int workers) {
    marks = new PassCounters(2 * workers);
  }

  /** Marks a leaf, and each node above it whose other child is marked too. */
  void mark(int leaf, long pass) {
    int node = leaf;
    while (marks.add(node, pass, 1, 1) > 0 && node > ROOT && isMarked(node ^ 1, pass)) {
      node /= 2;
    }
  }

  boolean isMarked(int node, long pass) {
    return marks.isPositive(node, pass);
  }
}
