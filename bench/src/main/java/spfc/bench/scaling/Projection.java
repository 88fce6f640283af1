package spfc.bench.scaling;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.PriorityQueue;
import spfc.fft.team.Team;

/**
 * Replays the tiles of a run on more cores. It knows nothing of traffic between caches or sockets.
 *
 * @param barrier the seconds of an empty pass on two cores; each doubling of the cores adds as much
 * @param coreBandwidth the bytes a second of the core that was recorded
 * @param serverBandwidth those of all the cores together
 */
record Projection(double barrier, double coreBandwidth, double serverBandwidth) {
  /** What a pass of a step reads and writes; no other pass moves as much. */
  private static final double BYTES_PER_POINT = 64;

  /** The time that the passes would take on the given number of cores. */
  double seconds(List<long[]> passes, long points, int cores) {
    double total = 0;
    for (long[] tiles : passes) {
      int workers = Math.min(tiles.length, Team.workersFor(points, cores));
      double bytes =
          Math.min(BYTES_PER_POINT * points, coreBandwidth * Arrays.stream(tiles).sum() / 1e9);
      total +=
          Math.max(lastFinish(tiles, workers), bytes / serverBandwidth)
              + barrier * Math.log(workers) / Math.log(2);
    }
    return total;
  }

  /** When the last tile ends, if each goes to the worker that is free first, as with stealing. */
  private static double lastFinish(long[] tiles, int workers) {
    var finishes = new PriorityQueue<>(Collections.nCopies(workers, 0L));
    for (long nanos : tiles) {
      finishes.add(finishes.remove() + nanos);
    }
    return Collections.max(finishes) / 1e9;
  }
}
