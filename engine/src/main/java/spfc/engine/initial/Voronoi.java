package spfc.engine.initial;

import java.util.Comparator;
import java.util.List;

/** The density of whichever seed is nearest. It must be asked row by row, from x = 0. */
final class Voronoi implements Box.Profile {
  /** A seed and the offset of the current row from it. */
  private record Site(Seed seed, List<Vector> waves, double y, double z) {
    double squaredDistanceToRow() {
      return y * y + z * z;
    }
  }

  private final Box box;
  private List<Site> sites;

  Voronoi(Box box, List<Seed> seeds) {
    this.box = box;
    sites = seeds.stream().map(seed -> new Site(seed, seed.waves(), 0, 0)).toList();
  }

  @Override
  public double at(int x, int y, int z) {
    if (x == 0) {
      beginRow(y, z);
    }
    Site nearest = sites.getFirst();
    double least = Double.POSITIVE_INFINITY;
    for (Site site : sites) {
      if (site.squaredDistanceToRow() >= least) {
        break;
      }
      double along = box.offset(0, x, site.seed.at());
      double distance = along * along + site.squaredDistanceToRow();
      if (distance < least) {
        least = distance;
        nearest = site;
      }
    }
    var offset = new Vector(box.offset(0, x, nearest.seed.at()), nearest.y, nearest.z);
    return nearest.seed.density(nearest.waves, offset);
  }

  /** Sorts the sites by their distance from a row, so that a search along it can stop early. */
  private void beginRow(int y, int z) {
    sites =
        sites.stream()
            .map(
                site -> {
                  List<Double> at = site.seed.at();
                  return new Site(
                      site.seed, site.waves, box.offset(1, y, at), box.offset(2, z, at));
                })
            .sorted(Comparator.comparingDouble(Site::squaredDistanceToRow))
            .toList();
  }
}
