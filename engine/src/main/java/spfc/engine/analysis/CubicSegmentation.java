package spfc.engine.analysis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import spfc.engine.analysis.NeighbourShell.Fit;

/**
 * Sorts atoms in three dimensions into grains, by the rules of {@link Segmentation}: well-aligned
 * bonds come first, and two clusters join only if their mean orientations agree.
 */
final class CubicSegmentation {
  private static final int NONE = Segmentation.NONE;

  /** In degrees: each round takes the bonds that are aligned this well. */
  private static final double[] ROUNDS = {1, 2, 4, 180};

  private static final int BOUNDARY_DEPTH = 3;

  private final List<Optional<Fit>> fits;
  private final int[][] nearest;
  private final double grainAngle;
  private final int[] parents;

  /** For each root, the sum of its atoms' orientations, whose length counts them. */
  private final Quaternion[] sums;

  private int[] labels;
  private final List<CubicGrain> grains = new ArrayList<>();

  CubicSegmentation(List<Optional<Fit>> fits, int[][] nearest, double grainAngle) {
    this.fits = fits;
    this.nearest = nearest;
    this.grainAngle = grainAngle;
    int atoms = fits.size();
    parents = Parallel.map(atoms, atom -> atom);
    sums = new Quaternion[atoms];
    Parallel.forEach(
        atoms, atom -> sums[atom] = fits.get(atom).map(Fit::orientation).orElse(Quaternion.ONE));
    // Blocks are joined in parallel, each within itself, which leaves few joins to be made
    // serially.
    Parallel.forEachBlock(
        atoms,
        (from, to) ->
            IntStream.range(from, to).forEach(atom -> joinNeighbours(atom, from, to, ROUNDS[0])));
    for (double alignment : ROUNDS) {
      int[] roots = Parallel.map(atoms, this::root);
      System.arraycopy(roots, 0, parents, 0, atoms);
      for (int atom :
          Parallel.select(
              atoms,
              each ->
                  fits.get(each).isPresent()
                      && IntStream.of(nearest[each])
                          .anyMatch(other -> roots[other] != roots[each]))) {
        joinNeighbours(atom, 0, atoms, alignment);
      }
    }
    labels = Parallel.map(atoms, atom -> fits.get(atom).isPresent() ? root(atom) : NONE);
    describe();
  }

  int grain(int atom) {
    return labels[atom];
  }

  List<CubicGrain> grains() {
    return List.copyOf(grains);
  }

  private void joinNeighbours(int atom, int from, int to, double alignment) {
    for (int other : nearest[atom]) {
      if (other >= from
          && other < to
          && root(atom) != root(other)
          && fits.get(atom).isPresent()
          && fits.get(other)
              .filter(fit -> isAligned(fit, fits.get(atom).get(), alignment))
              .isPresent()) {
        int one = root(atom);
        int two = root(other);
        int small = sums[one].norm() < sums[two].norm() ? one : two;
        int large = one + two - small;
        // As in 2D, a small misorientation of a cluster of few atoms is only strain.
        if (sums[small].misorientation(sums[large])
            < Math.max(grainAngle, Math.toDegrees(0.25 / StrictMath.cbrt(sums[small].norm())))) {
          sums[large] = sums[large].plus(sums[small].nearestTo(sums[large]));
          parents[small] = large;
        }
      }
    }
  }

  private static boolean isAligned(Fit one, Fit other, double degrees) {
    return one.shell().lattice() == other.shell().lattice()
        && one.orientation().misorientation(other.orientation()) < degrees;
  }

  /** The root of an atom's cluster. The path is short, since small clusters join large ones. */
  private int root(int atom) {
    int root = atom;
    while (parents[root] != root) {
      root = parents[root];
    }
    return root;
  }

  /**
   * A cluster is a grain if it holds an atom with all its neighbours; other atoms join a grain
   * nearby.
   */
  private void describe() {
    int[] inner =
        Parallel.select(
            labels.length,
            atom ->
                labels[atom] != NONE
                    && IntStream.of(nearest[atom])
                        .allMatch(other -> labels[other] == labels[atom]));
    var innerCounts = new int[labels.length];
    var sides = new double[labels.length];
    for (int atom : inner) {
      innerCounts[labels[atom]]++;
      sides[labels[atom]] += fits.get(atom).orElseThrow().side();
    }
    labels =
        Parallel.map(
            labels.length,
            atom -> labels[atom] != NONE && innerCounts[labels[atom]] > 0 ? labels[atom] : NONE);
    for (int depth = 0; depth < BOUNDARY_DEPTH; depth++) {
      labels =
          Parallel.map(
              labels.length,
              atom ->
                  labels[atom] != NONE
                      ? labels[atom]
                      : IntStream.of(nearest[atom])
                          .map(other -> labels[other])
                          .filter(label -> label != NONE)
                          .findFirst()
                          .orElse(NONE));
    }
    var sizes = new int[labels.length];
    IntStream.of(labels).filter(label -> label != NONE).forEach(label -> sizes[label]++);
    var numbers = new int[labels.length];
    for (int root :
        IntStream.of(Parallel.select(labels.length, label -> sizes[label] > 0))
            .boxed()
            .sorted(Comparator.comparingInt(label -> -sizes[label]))
            .toList()) {
      NeighbourShell shell = fits.get(root).orElseThrow().shell();
      double side = sides[root] / innerCounts[root];
      numbers[root] = grains.size();
      grains.add(
          new CubicGrain(
              shell.lattice(),
              sizes[root],
              sizes[root] * side * side * side / shell.atomsPerCube(),
              sums[root].unit().nearestTo(Quaternion.ONE).components()));
    }
    labels =
        Parallel.map(labels.length, atom -> labels[atom] == NONE ? NONE : numbers[labels[atom]]);
  }
}
