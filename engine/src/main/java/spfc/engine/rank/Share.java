package spfc.engine.rank;

import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import spfc.fft.team.Team;

/**
 * Which <em>layers</em> of a field each rank holds: its planes in 3D, or its rows in 2D. A rank
 * keeps its own one after another, in rising order. They need not be neighbours in the box.
 */
public final class Share {
  private final Ranks ranks;
  private final long layerValues;
  private final int[] owners;

  /** For each layer, how many of its owner's lie before it. */
  private final int[] positions;

  /** For each rank, how many layers the ranks before it hold. */
  private final int[] starts;

  private final int[] held;

  /**
   * The share of an array of the given shape, slowest axis first, where {@code owner} gives the
   * rank of each layer.
   */
  public Share(Ranks ranks, int[] shape, IntUnaryOperator owner) {
    this.ranks = ranks;
    int layers = shape[0];
    layerValues = Arrays.stream(shape).skip(1).asLongStream().reduce(1, Math::multiplyExact);
    owners = IntStream.range(0, layers).map(owner).toArray();
    positions = new int[layers];
    starts = new int[ranks.part().count() + 1];
    for (int layer = 0; layer < layers; layer++) {
      positions[layer] = starts[owners[layer] + 1]++;
    }
    Arrays.parallelPrefix(starts, Integer::sum);
    held = IntStream.range(0, layers).filter(this::holds).toArray();
  }

  /** The share of a lone process, which holds the whole of an array of the given shape. */
  public static Share whole(int[] shape) {
    return new Share(Ranks.ALONE, shape, _ -> 0);
  }

  /** The layers of a smaller array that this rank needs, to fill its own by repeating them. */
  public Share ofPeriod(int[] shape) {
    var needed = new BitSet();
    Arrays.stream(held).forEach(layer -> needed.set(layer % shape[0]));
    Part part = ranks.part();
    return new Share(
        ranks, shape, layer -> needed.get(layer) ? part.rank() : (part.rank() + 1) % part.count());
  }

  /** The ranks that share the field. */
  public Ranks ranks() {
    return ranks;
  }

  /** The values in a layer. */
  public long layerValues() {
    return layerValues;
  }

  /** The values that this rank holds. */
  public long values() {
    return held.length * layerValues;
  }

  /** The rank that holds a layer. */
  public int owner(int layer) {
    return owners[layer];
  }

  /** Where this rank keeps the value at a flat index of the whole field, or −1 if it does not. */
  public long position(long index) {
    if (ranks.isAlone()) {
      return index;
    }
    int layer = (int) (index / layerValues);
    return holds(layer) ? index + (positions[layer] - layer) * layerValues : -1;
  }

  /** The inverse of {@link #position}. */
  public long index(long position) {
    return held[(int) (position / layerValues)] * layerValues + position % layerValues;
  }

  /** Whether this rank holds any of {@code count} values from a flat index on. */
  public boolean holdsAny(long index, long count) {
    return IntStream.rangeClosed(
            (int) (index / layerValues), (int) ((index + count - 1) / layerValues))
        .anyMatch(this::holds);
  }

  /**
   * The length of the run of values that begins at {@code position}, stops by {@code end}, and is
   * contiguous in the whole field too.
   */
  public long run(long position, long end) {
    int layer = (int) (position / layerValues);
    while ((layer + 1) * layerValues < end && held[layer + 1] == held[layer] + 1) {
      layer++;
    }
    return Math.min(end, (layer + 1) * layerValues) - position;
  }

  /**
   * Gathers a number for every layer of the field. Each rank gives the numbers of the layers that
   * it holds.
   */
  public double[] gather(double[] own) {
    var byRank = new double[owners.length];
    System.arraycopy(own, 0, byRank, starts[ranks.part().rank()], held.length);
    ranks.gather(byRank, rank -> starts[rank]);
    var byLayer = new double[owners.length];
    Arrays.setAll(byLayer, layer -> byRank[starts[owners[layer]] + positions[layer]]);
    return byLayer;
  }

  private boolean holds(int layer) {
    return owners[layer] == ranks.part().rank();
  }

  /**
   * Moves a field of doubles from this sharing of its layers into another. All ranks call this
   * together.
   */
  public void exchangeInto(Share other, MemorySegment values, MemorySegment target) {
    int own = ranks.part().rank();
    IntFunction<List<MemorySegment>> sent =
        rank -> layers(values, layer -> other.owners[layer] == rank);
    IntFunction<List<MemorySegment>> received =
        rank -> other.layers(target, layer -> owners[layer] == rank);
    List<MemorySegment> from = sent.apply(own);
    List<MemorySegment> to = received.apply(own);
    Team.current().forEach(from.size(), layer -> to.get(layer).copyFrom(from.get(layer)));
    ranks.exchange(sent, received);
  }

  /** Whether each rank holds the same layers in both. */
  public boolean matches(Share other) {
    return Arrays.equals(owners, other.owners);
  }

  private List<MemorySegment> layers(MemorySegment values, IntPredicate wanted) {
    long bytes = layerValues * Double.BYTES;
    return IntStream.of(held)
        .filter(wanted)
        .mapToObj(layer -> values.asSlice(positions[layer] * bytes, bytes))
        .toList();
  }
}
