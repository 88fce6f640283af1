package spfc.engine.slab;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import spfc.engine.field.Field;
import spfc.engine.rank.Share;

/** The least and the greatest value of a field. */
public record Extremes(double least, double greatest) {
  /** Finds them on the current team. All ranks must call this together. */
  public static Extremes gather(Field field) {
    var own = new DoubleSummaryStatistics();
    Slab.of(field).read(Reader::new).forEach(block -> own.combine(block.values));
    Share share = field.share();
    var layers = new double[(int) (share.values() / share.layerValues())];
    Arrays.fill(layers, own.getMin());
    double least = DoubleStream.of(share.gather(layers)).min().orElseThrow();
    Arrays.fill(layers, own.getMax());
    return new Extremes(least, DoubleStream.of(share.gather(layers)).max().orElseThrow());
  }

  private static final class Reader implements Consumer<Row> {
    private final DoubleSummaryStatistics values = new DoubleSummaryStatistics();

    @Override
    public void accept(Row row) {
      for (double value : row.values()) {
        values.accept(value);
      }
    }
  }
}
