package spfc.engine.analysis;

import static spfc.engine.analysis.Faces.MELT;
import static spfc.engine.analysis.Segmentation.NONE;

import java.util.stream.IntStream;

/**
 * The boundaries between grains, as lines from face to face across the bonds that join two grains.
 * The lines are smoothed, since their zigzag would add up to 41% to their length.
 */
final class Boundaries {
  /** The passes of smoothing. They reach about two atoms each way, so curves hardly shrink. */
  private static final int SMOOTHINGS = 6;

  private final Bonds bonds;
  private final Faces faces;
  private final Points shifts;

  private Boundaries(Bonds bonds, Faces faces) {
    this.bonds = bonds;
    this.faces = faces;
    shifts = new Points(faces.count());
  }

  /** The length of each grain's boundary, under the grain's label. */
  static double[] lengths(Bonds bonds, Faces faces, int[] labels) {
    int[] cuts =
        Parallel.select(
            bonds.arcCount(), arc -> differ(labels[bonds.origin(arc)], labels[bonds.target(arc)]));
    var boundaries = new Boundaries(bonds, faces);
    boundaries.smooth(cuts);
    var lengths = new double[labels.length];
    Points crossings = boundaries.crossings(cuts);
    for (int index = 0; index < cuts.length; index++) {
      lengths[labels[bonds.origin(cuts[index])]] += crossings.get(index).norm();
    }
    return lengths;
  }

  private static boolean differ(int label, int other) {
    return label != other && label != NONE && other != NONE;
  }

  /** Moves each point of a line halfway to the middle of its neighbours. Junctions stay. */
  private void smooth(int[] cuts) {
    int[] inFaces = IntStream.of(cuts).filter(arc -> faces.leftOf(arc) != MELT).toArray();
    var lines = new int[faces.count()];
    IntStream.of(inFaces).forEach(arc -> lines[faces.leftOf(arc)]++);
    int[] moving = IntStream.of(inFaces).filter(arc -> lines[faces.leftOf(arc)] == 2).toArray();
    // Each moving point lies on two cuts, which are neighbours once sorted by face.
    long[] byFace =
        IntStream.of(moving)
            .mapToLong(arc -> (long) faces.leftOf(arc) << 32 | arc)
            .sorted()
            .toArray();
    int[] pairs = Parallel.map(byFace.length, index -> (int) byFace[index]);
    for (int pass = 0; pass < SMOOTHINGS; pass++) {
      Points pulls = crossings(pairs);
      Parallel.forEach(
          pairs.length / 2,
          point ->
              shifts.add(
                  faces.leftOf(pairs[2 * point]),
                  pulls.get(2 * point).plus(pulls.get(2 * point + 1)).times(0.25)));
    }
  }

  private Points crossings(int[] arcs) {
    var crossings = new Points(arcs.length);
    Parallel.forEach(arcs.length, index -> crossings.add(index, crossing(arcs[index])));
    return crossings;
  }

  /** The line across an arc, from its left to its right. */
  private Point crossing(int arc) {
    return bonds.vector(arc).plus(toLine(Bonds.reverse(arc))).minus(toLine(arc));
  }

  private Point toLine(int arc) {
    int face = faces.leftOf(arc);
    return faces.toCentre(arc).plus(face == MELT ? Point.ZERO : shifts.get(face));
  }
}
