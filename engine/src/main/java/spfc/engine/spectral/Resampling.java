package spfc.engine.spectral;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static spfc.fft.simd.Simd.ELEMENT_BYTES;
import static spfc.fft.simd.Simd.LANES;
import static spfc.fft.simd.Simd.VECTOR_BYTES;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import spfc.engine.field.Field;
import spfc.engine.field.Grid;
import spfc.engine.rank.Ranks;
import spfc.engine.slab.Row;
import spfc.engine.slab.Slab;
import spfc.fft.RealFft;
import spfc.fft.kernel.Elements;
import spfc.fft.team.Buffers;
import spfc.fft.team.Team;

/**
 * Carries a field to another grid by its Fourier series, repeated a whole number of times along
 * each axis. An even grid's Nyquist mode stands for half of each of the waves ±k.
 */
public final class Resampling implements AutoCloseable {
  private final Arena arena = Arena.ofShared();
  private final int[] points;
  private final MemorySegment spectrum;

  /** Transforms {@code source}, whose box plays no part. */
  public Resampling(Field source) {
    points = points(source.grid());
    try (var fft = RealFft.plan(source.grid().shape(), Team.current().workers())) {
      spectrum = Buffers.untouched(arena, fft.spectrumBytes());
      fft.forward(source.data(), spectrum);
    } catch (RuntimeException | Error failure) {
      arena.close();
      throw failure;
    }
  }

  /** Overwrites {@code target} with the field repeated {@code tile} times, x first. */
  public void into(Field target, List<Integer> tile) {
    Grid grid = target.grid();
    int[] counts = points(grid);
    Term[][][] terms = new Term[3][][];
    Arrays.setAll(terms, axis -> terms(points[axis], counts[axis], repeats(tile, axis)));
    Ranks ranks = target.share().ranks();
    try (var collocation =
        ranks.agree(
            () -> new Collocation(grid, Operand.VALUE, Team.of(Team.current().workers()), ranks))) {
      new FieldTransfer(collocation).inverse(modes -> fill(collocation, modes, terms), 0, target);
    }
  }

  private void fill(Collocation collocation, ModeTile modes, Term[][][] terms) {
    Layout layout = collocation.layout();
    int firstX = modes.number() / layout.pencilsPerStrip() * LANES;
    int lanes = Math.min(LANES, layout.halfWidth() - firstX);
    int across = collocation.y.indices[modes.number() % layout.pencilsPerStrip()];
    int[] along = collocation.last.indices;
    Elements.clear(modes.data(), modes.origin(), along.length);
    for (int position = 0; position < along.length; position++) {
      for (Term z : terms[2][layout.isSolid() ? along[position] : 0]) {
        for (Term y : terms[1][layout.isSolid() ? across : along[position]]) {
          for (int lane = 0; lane < lanes; lane++) {
            long at = modes.origin() + position * ELEMENT_BYTES + (long) lane * Double.BYTES;
            for (Term x : terms[0][firstX + lane]) {
              add(x, y, z, modes.data(), at);
            }
          }
        }
      }
    }
  }

  /** A half spectrum has the waves of negative kx as the conjugates of their mirror images. */
  private void add(Term x, Term y, Term z, MemorySegment tile, long at) {
    int sign = x.frequency < 0 ? -1 : 1;
    long row =
        Math.floorMod(sign * y.frequency, points[1])
            + (long) points[1] * Math.floorMod(sign * z.frequency, points[2]);
    long source = 2 * (Math.abs(x.frequency) + (points[0] / 2 + 1) * row);
    double weight = x.weight * y.weight * z.weight / points[0] / points[1] / points[2];
    double real = weight * spectrum.getAtIndex(JAVA_DOUBLE, source);
    double imaginary = sign * weight * spectrum.getAtIndex(JAVA_DOUBLE, source + 1);
    tile.set(JAVA_DOUBLE, at, tile.get(JAVA_DOUBLE, at) + real);
    tile.set(JAVA_DOUBLE, at + VECTOR_BYTES, tile.get(JAVA_DOUBLE, at + VECTOR_BYTES) + imaginary);
  }

  /** The share of the field's variance that lies in waves too short for the target. */
  public double lostShare(Grid target, List<Integer> tile) {
    int[] counts = points(target);
    final class Powers implements Consumer<Row> {
      private double all;
      private double lost;

      @Override
      public void accept(Row row) {
        for (int x = row.start() == 0 ? 1 : 0; 2 * x < row.values().length; x++) {
          double re = row.values()[2 * x];
          double im = row.values()[2 * x + 1];
          double power = (Axis.isOwnMirror(x, points[0]) ? 1 : 2) * (re * re + im * im);
          all += power;
          lost += fits(0, x) && fits(1, row.y()) && fits(2, row.z()) ? 0 : power;
        }
      }

      private boolean fits(int axis, int index) {
        return 2L * repeats(tile, axis) * Math.min(index, points[axis] - index) <= counts[axis];
      }
    }
    List<Powers> blocks = new Slab(2 * (points[0] / 2 + 1), points[1], spectrum).read(Powers::new);
    double lost = blocks.stream().mapToDouble(block -> block.lost).sum();
    // The round-off of a constant field is no loss.
    double floor = 1e-24 * Math.pow(spectrum.get(JAVA_DOUBLE, 0), 2);
    return lost <= floor ? 0 : lost / blocks.stream().mapToDouble(block -> block.all).sum();
  }

  @Override
  public void close() {
    arena.close();
  }

  /** A wave of the source, with its sign, and its share in a mode of the target. */
  private record Term(int frequency, double weight) {}

  /** For each index of the target along an axis, the waves that fall on it: two at most. */
  private static Term[][] terms(int source, int target, int repeats) {
    var terms = new Term[target][];
    Arrays.setAll(
        terms,
        index ->
            IntStream.of(index, index - target)
                .filter(wave -> 2 * Math.abs(wave) <= target && wave % repeats == 0)
                .map(wave -> wave / repeats)
                .filter(wave -> 2 * Math.abs(wave) <= source)
                .mapToObj(wave -> new Term(wave, 2 * Math.abs(wave) == source ? 0.5 : 1))
                .toArray(Term[]::new));
    return terms;
  }

  private static int repeats(List<Integer> tile, int axis) {
    return axis < tile.size() ? tile.get(axis) : 1;
  }

  private static int[] points(Grid grid) {
    return new int[] {grid.points(0), grid.points(1), grid.dimension() == 3 ? grid.points(2) : 1};
  }
}
