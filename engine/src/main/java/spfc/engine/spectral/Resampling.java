package spfc.engine.spectral;

import static spfc.fft.simd.Simd.ELEMENT_BYTES;
import static spfc.fft.simd.Simd.LANES;
import static spfc.fft.simd.Simd.SCALAR;
import static spfc.fft.simd.Simd.SCALAR_BYTES;
import static spfc.fft.simd.Simd.VECTOR_BYTES;
import static spfc.fft.simd.Simd.rounded;

import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import spfc.engine.field.Field;
import spfc.engine.field.Grid;
import spfc.engine.model.Operand;
import spfc.engine.rank.Part;
import spfc.engine.rank.Ranks;
import spfc.engine.rank.Share;
import spfc.fft.kernel.Elements;
import spfc.fft.team.Team;

/**
 * Carries a field to another grid by its Fourier series, repeated a whole number of times along
 * each axis. An even grid's Nyquist mode stands for half of each of the waves ±k. Ranks use it
 * together, within an agreement.
 */
public final class Resampling implements AutoCloseable {
  /** A wave of the source, with its sign, and its share in a mode of the target. */
  private record Term(int frequency, double weight) {}

  /** A pencil of the source, or for a sign of −1 its conjugate mirror, and the lane it adds to. */
  private record Pencil(int tile, int kx, int sign, double weight, int lane) {}

  /** Stands in for the middle axis of a 2D grid, which has none. */
  private static final Term[][] NO_AXIS = {{new Term(0, 1)}};

  private final HalfSpectrum spectrum;
  private final Grid source;
  private final Layout target;
  private final List<Integer> tile;

  /** For each position in the target's transform along an axis, the waves that fall on it. */
  private final Term[][] alongX;

  private final Term[][] alongMiddle;
  private final Term[][] alongLast;

  /**
   * Transforms {@code field}, whose box plays no part, and which may then be closed.
   *
   * @param tile how often it repeats on {@code grid} along each axis, x first
   */
  public Resampling(Field field, Grid grid, List<Integer> tile) {
    source = field.grid();
    target = new Layout(grid);
    this.tile = tile;
    alongX = terms(0, IntStream.range(0, target.halfWidth()).toArray());
    alongMiddle = target.isThreeDimensional() ? terms(1, new Axis(grid, 1).indices) : NO_AXIS;
    int last = grid.dimension() - 1;
    alongLast = terms(last, new Axis(grid, last).indices);
    spectrum = new HalfSpectrum(field);
  }

  /**
   * How ranks hold a source: shared, or whole on each if it has too few planes or row tiles to give
   * each rank some.
   */
  public static Share share(Grid source, Ranks ranks) {
    return FieldTransfer.share(source, isShared(source, ranks.part()) ? ranks : Ranks.ALONE);
  }

  private static boolean isShared(Grid source, Part part) {
    return part.count() <= new Layout(source).mostRanks();
  }

  /** The most memory that a rank holds at once, its parts of the two fields included. */
  public static long memoryBytes(Grid source, Grid target, int threads, Part part) {
    var from = new Layout(source, isShared(source, part) ? part : Part.WHOLE);
    var to = new Layout(target, part);
    // A tile of the target needs one tile of the source, except for the few with a Nyquist mode.
    long fetched =
        from.pencilBytes()
            * Math.min(
                part.size(to.pencilTiles()),
                from.pencilTiles() - from.part().size(from.pencilTiles()));
    return to.pointBytes()
        + from.spectrumBytes()
        + Math.max(
            from.pointBytes() + Collocation.memoryBytes(from, Operand.VALUE, threads),
            fetched + Collocation.memoryBytes(to, Operand.VALUE, threads));
  }

  /** Overwrites a field on the target's grid. */
  public void into(Field field) {
    Ranks ranks = field.share().ranks();
    spectrum.fetch(rank -> tilesFor(ranks.part().of(rank)));
    try (var collocation =
        new Collocation(target.grid(), Operand.VALUE, Team.of(Team.current().workers()), ranks)) {
      // Stop here if any rank has failed, since that rank would never join the passes.
      ranks.agreeSoFar();
      new FieldTransfer(collocation).inverse(this::fill, spectrum.mean, field);
    }
  }

  /** The source's tiles that one part of the target draws on. */
  private BitSet tilesFor(Part part) {
    var tiles = new BitSet();
    IntStream.range(part.first(target.pencilTiles()), part.end(target.pencilTiles()))
        .forEach(number -> pencils(number).forEach(pencil -> tiles.set(pencil.tile)));
    return tiles;
  }

  /**
   * The source's pencils that add to a tile of the target. A half spectrum holds a wave of negative
   * kx as the conjugate of its mirror image.
   */
  private List<Pencil> pencils(int number) {
    int firstX = number / target.pencilsPerStrip() * LANES;
    var pencils = new ArrayList<Pencil>();
    for (int lane = 0; lane < Math.min(LANES, alongX.length - firstX); lane++) {
      for (Term x : alongX[firstX + lane]) {
        int sign = x.frequency < 0 ? -1 : 1;
        int kx = sign * x.frequency;
        for (Term y : alongMiddle[number % target.pencilsPerStrip()]) {
          double weight = x.weight * y.weight / source.size();
          pencils.add(new Pencil(spectrum.tile(kx, sign * y.frequency), kx, sign, weight, lane));
        }
      }
    }
    return pencils;
  }

  private void fill(ModeTile modes) {
    Elements.clear(modes.data(), modes.origin(), alongLast.length);
    for (Pencil pencil : pencils(modes.number())) {
      long at = modes.origin() + pencil.lane * SCALAR_BYTES;
      for (Term[] terms : alongLast) {
        for (Term term : terms) {
          int frequency = pencil.sign * term.frequency;
          double weight = pencil.weight * term.weight;
          add(modes.data(), at, weight * spectrum.get(pencil.tile, pencil.kx, frequency, 0));
          add(
              modes.data(),
              at + VECTOR_BYTES,
              pencil.sign * weight * spectrum.get(pencil.tile, pencil.kx, frequency, 1));
        }
        at += ELEMENT_BYTES;
      }
    }
  }

  private static void add(MemorySegment data, long at, double value) {
    data.set(SCALAR, at, rounded(data.get(SCALAR, at) + value));
  }

  /**
   * The share of the variance in waves that are too short for the target. This process must hold
   * the whole source.
   */
  public double lostShare() {
    int rows = spectrum.layout.pencilsPerStrip();
    List<Power> powers =
        Team.current()
            .map(spectrum.layout.pencilTiles(), index -> power(index / rows * LANES, index % rows));
    double lost = powers.stream().mapToDouble(Power::lost).sum();
    double all = powers.stream().mapToDouble(Power::all).sum();
    // A loss at the level of round-off counts as none. The mean is part of the scale, for the sake
    // of a constant field.
    return lost <= 1e-24 * (all + Math.pow(spectrum.mean * source.size(), 2)) ? 0 : lost / all;
  }

  private record Power(double all, double lost) {}

  private Power power(int firstX, int ky) {
    int last = source.dimension() - 1;
    int number = spectrum.tile(firstX, ky);
    double all = 0;
    double lost = 0;
    for (int kx = firstX; kx < Math.min(firstX + LANES, spectrum.layout.halfWidth()); kx++) {
      int copies = Axis.isOwnMirror(kx, source.points(0)) ? 1 : 2;
      boolean fitsAcross = fits(0, kx) && fits(1, ky);
      for (int along = 0; along < source.points(last); along++) {
        double re = spectrum.get(number, kx, along, 0);
        double im = spectrum.get(number, kx, along, 1);
        double power = copies * (re * re + im * im);
        all += power;
        lost += fitsAcross && fits(last, along) ? 0 : power;
      }
    }
    return new Power(all, lost);
  }

  private boolean fits(int axis, int index) {
    long frequency = Math.min(index, source.points(axis) - index);
    return 2 * frequency * tile.get(axis) <= target.grid().points(axis);
  }

  /** For some indices of the target along an axis, the waves that fall on each: two at most. */
  private Term[][] terms(int axis, int[] indices) {
    int from = source.points(axis);
    int to = target.grid().points(axis);
    int repeats = tile.get(axis);
    return Arrays.stream(indices)
        .mapToObj(
            index ->
                IntStream.of(index, index - to)
                    .filter(wave -> 2 * Math.abs(wave) <= to && wave % repeats == 0)
                    .map(wave -> wave / repeats)
                    .filter(wave -> 2 * Math.abs(wave) <= from)
                    .mapToObj(wave -> new Term(wave, 2 * Math.abs(wave) == from ? 0.5 : 1))
                    .toArray(Term[]::new))
        .toArray(Term[][]::new);
  }

  @Override
  public void close() {
    spectrum.close();
  }
}
