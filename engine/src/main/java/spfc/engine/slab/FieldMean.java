package spfc.engine.slab;

import java.util.function.Consumer;
import spfc.engine.field.Field;
import spfc.engine.rank.Share;
import spfc.fft.team.Team;

/**
 * The mean of a field, taken over each row, then each layer, then all layers, so that it has the
 * same bits however ranks share the layers. Each mean sums the differences from its first term,
 * which is exact for a constant field.
 */
public final class FieldMean {
  private FieldMean() {}

  /**
   * Computes the mean on the current team. All ranks must call this together.
   *
   * @throws IllegalArgumentException if a value is not finite
   */
  public static double gather(Field field) {
    Share share = field.share();
    int width = field.grid().points(0);
    int rowsPerLayer = (int) (share.layerValues() / width);
    var rows = new double[Math.toIntExact(share.values() / width)];
    Consumer<Row> measure =
        row -> rows[(int) (share.position(row.start()) / width)] = mean(row.values(), 0, width);
    Slab.of(field).read(() -> measure);
    share.ranks().agreeOn(() -> requireFinite(field, rows));
    var layers = new double[rows.length / rowsPerLayer];
    Team.current()
        .forEach(
            layers.length, layer -> layers[layer] = mean(rows, layer * rowsPerLayer, rowsPerLayer));
    double[] all = share.gather(layers);
    return mean(all, 0, all.length);
  }

  private static double mean(double[] values, int first, int count) {
    double sum = 0;
    for (int index = first; index < first + count; index++) {
      sum += values[index] - values[first];
    }
    return values[first] + sum / count;
  }

  private static void requireFinite(Field field, double[] rowMeans) {
    long width = field.grid().points(0);
    for (int row = 0; row < rowMeans.length; row++) {
      for (long at = row * width; !Double.isFinite(rowMeans[row]) && at < (row + 1) * width; at++) {
        if (!Double.isFinite(field.get(at))) {
          throw new IllegalArgumentException(
              "the field is " + field.get(at) + " at index " + field.share().index(at));
        }
      }
    }
  }
}
