package spfc.engine.slab;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.LongToDoubleFunction;
import java.util.stream.IntStream;
import spfc.engine.field.Field;
import spfc.engine.field.Grid;
import spfc.engine.rank.Share;
import spfc.fft.team.Team;

/** A sub-grid, given by some indices along each axis, whose values the first rank can gather. */
public final class Selection {
  private final Grid grid;

  /** The selected indices by axis, x first, in rising order. */
  private final int[][] indices;

  /** The indices along the slowest axis. */
  private final int[] layers;

  /** The rows that are selected in a layer. */
  private final int[] rows;

  private final long layerBytes;

  /** Takes the indices along each axis, x first, in any order and with any repeats. */
  public Selection(Grid grid, int[][] indices) {
    this.grid = grid;
    this.indices = new int[indices.length][];
    Arrays.setAll(this.indices, axis -> IntStream.of(indices[axis]).sorted().distinct().toArray());
    layers = this.indices[grid.dimension() - 1];
    rows = grid.dimension() == 3 ? this.indices[1] : new int[] {0};
    layerBytes = (long) Double.BYTES * rows.length * this.indices[0].length;
  }

  /** Every point. */
  public static Selection all(Grid grid) {
    var indices = new int[grid.dimension()][];
    Arrays.setAll(indices, axis -> IntStream.range(0, grid.points(axis)).toArray());
    return new Selection(grid, indices);
  }

  /** On the first rank: the selected values, by their flat index in the whole grid. */
  public LongToDoubleFunction fetch(Field field) {
    double[] values;
    try (var arena = Arena.ofShared()) {
      MemorySegment gathered = arena.allocate(layers.length * layerBytes, Double.BYTES);
      gather(field, gathered);
      values = new double[Math.toIntExact(gathered.byteSize() / Double.BYTES)];
      MemorySegment.copy(gathered, JAVA_DOUBLE, 0, values, 0, values.length);
    }
    var offsets = new int[indices.length][];
    int stride = 1;
    for (int axis = 0; axis < indices.length; stride *= indices[axis++].length) {
      offsets[axis] = new int[grid.points(axis)];
      for (int position = 0; position < indices[axis].length; position++) {
        offsets[axis][indices[axis][position]] = position * stride;
      }
    }
    return index -> {
      int position = 0;
      long rest = index;
      for (int[] along : offsets) {
        position += along[(int) (rest % along.length)];
        rest /= along.length;
      }
      return values[position];
    };
  }

  /** On the first rank: fills {@code target} with the selected values, x fastest. */
  public void gather(Field field, MemorySegment target) {
    int[][] selected = indices;
    field
        .share()
        .ranks()
        .together(
            own -> {
              Field part = own.get(Field.class);
              var selection = new Selection(part.grid(), selected);
              if (own.ranks().isFirst()) {
                selection.receive(part, own.get(MemorySegment.class));
              } else {
                selection.send(part);
              }
              return selection;
            },
            field,
            target);
  }

  private void receive(Field field, MemorySegment target) {
    Share share = field.share();
    IntFunction<List<MemorySegment>> places =
        rank ->
            ownedBy(share, rank)
                .mapToObj(at -> target.asSlice(at * layerBytes, layerBytes))
                .toList();
    copy(field, places.apply(0));
    share.ranks().exchange(_ -> List.of(), places);
  }

  private void send(Field field) {
    Share share = field.share();
    try (var arena = Arena.ofShared()) {
      List<MemorySegment> own =
          ownedBy(share, share.ranks().part().rank())
              .mapToObj(_ -> arena.allocate(layerBytes, Double.BYTES))
              .toList();
      copy(field, own);
      share.ranks().exchange(rank -> rank == 0 ? own : List.of(), _ -> List.of());
    }
  }

  /** The positions in {@link #layers} of the layers that a rank holds. */
  private IntStream ownedBy(Share share, int rank) {
    return IntStream.range(0, layers.length).filter(at -> share.owner(layers[at]) == rank);
  }

  private void copy(Field field, List<MemorySegment> targets) {
    Share share = field.share();
    int[] own = ownedBy(share, share.ranks().part().rank()).toArray();
    Team.current()
        .run(
            own.length,
            (at, _) -> {
              long origin = share.position(layers[own[at]] * share.layerValues());
              MemorySegment target = targets.get(at);
              long next = 0;
              for (int row : rows) {
                for (int x : indices[0]) {
                  target.setAtIndex(
                      JAVA_DOUBLE, next++, field.get(origin + (long) row * grid.points(0) + x));
                }
              }
            });
  }
}
