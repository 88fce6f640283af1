package spfc.engine.spectral;

import static spfc.fft.simd.Simd.ELEMENT_BYTES;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import spfc.engine.model.Operand;
import spfc.engine.rank.Ranks;
import spfc.fft.team.Buffers;
import spfc.fft.team.Team;

/**
 * The work arrays, where the passes over the modes and those over the points meet, and their
 * exchange between ranks.
 *
 * <p>A work array is a matrix whose <em>lines</em> are its planes in 3D and its strips in 2D. One
 * kind of pass needs whole lines: that over the points in 3D, and that over the modes in 2D. The
 * other needs a range of <em>columns</em> from every line. A rank keeps its own lines whole, and
 * after them its columns of the other lines. So what both of its passes need never moves, and a
 * lone process moves nothing.
 */
final class SlabExchange {
  /** Lines that lie at equal distances: byte c of the first is at {@code origin + c}. */
  record Run(int firstLine, int lines, long origin, long stride) {}

  /**
   * In 3D, the most arrays that cross between ranks. Others are made after the exchange, on the way
   * to the points, and merged before it on the way back.
   */
  private static final int MOST_SHARED = 2;

  private final Layout layout;
  private final Ranks ranks;
  private final List<Run> runs;
  private final long[] origins;
  final MemorySegment[] work;

  SlabExchange(Layout layout, Ranks ranks, int components, Arena arena, Team team) {
    this.layout = layout;
    this.ranks = ranks;
    int lines = lines(layout);
    int first = layout.part().first(lines);
    int end = layout.part().end(lines);
    long lineBytes = layout.workBytes() / lines;
    long width = width(layout);
    long others = (end - first) * lineBytes - firstColumn(layout);
    runs =
        Stream.of(
                new Run(0, first, others, width),
                new Run(first, end - first, 0, lineBytes),
                new Run(end, lines - end, others + first * width, width))
            .filter(run -> run.lines > 0)
            .toList();
    origins =
        runs.stream()
            .flatMapToLong(
                run -> LongStream.range(0, run.lines).map(at -> run.origin + at * run.stride))
            .toArray();
    work = new MemorySegment[components];
    for (int component = 0; component < components; component++) {
      long bytes = bytes(layout, component);
      work[component] =
          Buffers.zeros(arena, team, end - first, line -> line * bytes / (end - first));
    }
  }

  /** The size of a rank's work array for one component. */
  static long bytes(Layout layout, int component) {
    int lines = lines(layout);
    int own = layout.part().size(lines);
    return own * (layout.workBytes() / lines)
        + (component < MOST_SHARED || !layout.isThreeDimensional()
            ? (lines - own) * width(layout)
            : 0);
  }

  /** All the lines, in order. */
  List<Run> runs() {
    return runs;
  }

  /** Byte c of a line is at this offset plus c, if the rank keeps that byte. */
  long origin(int line) {
    return origins[line];
  }

  /**
   * Brings this rank the data that its passes over the points need, from every rank's last pass
   * over the modes.
   */
  void toPoints(Operand operand) {
    move(operand, layout.isThreeDimensional());
  }

  /**
   * Brings this rank the data that its passes over the modes need, from every rank's last pass over
   * the points.
   */
  void toModes(Operand operand) {
    move(operand, !layout.isThreeDimensional());
  }

  private void move(Operand operand, boolean toLines) {
    int components =
        layout.isThreeDimensional() ? operand.components(MOST_SHARED) : operand.fields(2);
    IntFunction<List<MemorySegment>> ofOwnLines =
        rank -> blocks(components, layout, layout.of(rank));
    IntFunction<List<MemorySegment>> ofOwnColumns =
        rank -> blocks(components, layout.of(rank), layout);
    ranks.exchange(toLines ? ofOwnColumns : ofOwnLines, toLines ? ofOwnLines : ofOwnColumns);
  }

  /** Where the lines of one rank cross the columns of another. */
  private List<MemorySegment> blocks(int components, Layout ofLines, Layout ofColumns) {
    long column = firstColumn(ofColumns);
    long width = width(ofColumns);
    var blocks = new ArrayList<MemorySegment>();
    for (int component = 0; component < components; component++) {
      int end = ofLines.part().end(origins.length);
      for (int line = ofLines.part().first(origins.length); line < end; line++) {
        blocks.add(work[component].asSlice(origins[line] + column, width));
      }
    }
    return blocks;
  }

  private static int lines(Layout layout) {
    return layout.isThreeDimensional() ? layout.planes() : layout.strips();
  }

  private static long firstColumn(Layout layout) {
    if (!layout.isThreeDimensional()) {
      return layout.firstRowTile() * ELEMENT_BYTES * Layout.ROWS_PER_TILE;
    }
    int tile = layout.firstPencilTile();
    return tile / layout.pencilsPerStrip() * layout.stripBytes()
        + tile % layout.pencilsPerStrip() * ELEMENT_BYTES;
  }

  private static long width(Layout layout) {
    return firstColumn(layout.of(layout.part().rank() + 1)) - firstColumn(layout);
  }
}
