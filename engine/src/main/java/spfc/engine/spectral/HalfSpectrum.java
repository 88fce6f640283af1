package spfc.engine.spectral;

import static spfc.fft.simd.Simd.ELEMENT_BYTES;
import static spfc.fft.simd.Simd.LANES;
import static spfc.fft.simd.Simd.SCALAR;
import static spfc.fft.simd.Simd.SCALAR_BYTES;
import static spfc.fft.simd.Simd.VECTOR_BYTES;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import spfc.engine.field.Field;
import spfc.engine.field.Grid;
import spfc.engine.model.Operand;
import spfc.engine.rank.Part;
import spfc.engine.rank.Ranks;
import spfc.fft.team.Buffers;
import spfc.fft.team.Team;

/**
 * The unnormalised modes with {@code kx ≥ 0} of a field less its mean, to be looked up by their
 * frequencies. A rank has its own tiles, and any that it has {@linkplain #fetch fetched}.
 */
public final class HalfSpectrum implements AutoCloseable {
  final Layout layout;
  final double mean;

  private final Arena arena = Arena.ofShared();
  private final Ranks ranks;
  private final Axis y;
  private final int[] positions;

  /** The tiles by number. A tile that this rank does not hold is an empty segment. */
  private final MemorySegment[] tiles;

  /**
   * Transforms {@code field} on the current team. Ranks that share the field must call this within
   * {@link Ranks#agree}.
   */
  public HalfSpectrum(Field field) {
    ranks = field.share().ranks();
    try (var collocation =
        new Collocation(field.grid(), Operand.VALUE, Team.of(Team.current().workers()), ranks)) {
      layout = collocation.layout();
      y = collocation.y;
      positions = new int[collocation.last.points];
      Arrays.setAll(positions, collocation.last.transform::frequencyPosition);
      tiles = new MemorySegment[layout.pencilTiles()];
      Arrays.fill(tiles, MemorySegment.NULL);
      allocate(tilesOf(layout.part()));
      mean =
          new FieldTransfer(collocation)
              .forward(
                  field,
                  modes ->
                      tiles[modes.number()].copyFrom(
                          modes.data().asSlice(modes.origin(), layout.pencilBytes())));
    } catch (RuntimeException | Error failure) {
      arena.close();
      throw failure;
    }
  }

  /** The number of the tile that holds a pencil. In 2D {@code ky} is 0. */
  int tile(int kx, int ky) {
    int row =
        layout.isThreeDimensional()
            ? y.transform.frequencyPosition(Math.floorMod(ky, y.points))
            : 0;
    return kx / LANES * layout.pencilsPerStrip() + row;
  }

  /** The real (0) or imaginary (1) part of a mode in a tile, by its frequency on the last axis. */
  double get(int tile, int kx, int last, int part) {
    return tiles[tile].get(
        SCALAR,
        positions[Math.floorMod(last, positions.length)] * ELEMENT_BYTES
            + part * VECTOR_BYTES
            + (kx % LANES) * SCALAR_BYTES);
  }

  /**
   * The real part of the amplitude of {@code exp(ik·x)}, by signed frequencies; 0 from the Nyquist
   * mode on.
   */
  public double realAmplitude(int kx, int ky, int kz) {
    Grid grid = layout.grid();
    int[] k = {kx, ky, kz};
    if (IntStream.range(0, grid.dimension())
        .anyMatch(axis -> 2 * Math.abs(k[axis]) >= grid.points(axis))) {
      return 0;
    }
    if (kx < 0) {
      return realAmplitude(-kx, -ky, -kz);
    }
    return get(tile(kx, ky), kx, k[grid.dimension() - 1], 0) / grid.size();
  }

  /**
   * Brings each rank the tiles that it needs from the others. All ranks must call this together.
   */
  void fetch(IntFunction<BitSet> needed) {
    if (ranks.isAlone()) {
      return;
    }
    Part own = ranks.part();
    BitSet lacking = needed.apply(own.rank());
    lacking.andNot(tilesOf(own));
    allocate(lacking);
    ranks.exchange(to -> held(needed.apply(to), own), from -> held(lacking, own.of(from)));
  }

  private void allocate(BitSet numbers) {
    long bytes = layout.pencilBytes();
    int[] list = numbers.stream().toArray();
    ranks.agreeOn(
        () -> {
          MemorySegment all = Buffers.untouched(arena, Math.max(1, list.length) * bytes);
          for (int index = 0; index < list.length; index++) {
            tiles[list[index]] = all.asSlice(index * bytes, bytes);
          }
        });
  }

  private List<MemorySegment> held(BitSet numbers, Part holder) {
    BitSet common = tilesOf(holder);
    common.and(numbers);
    return common.stream().mapToObj(tile -> tiles[tile]).toList();
  }

  private BitSet tilesOf(Part part) {
    var numbers = new BitSet();
    numbers.set(part.first(tiles.length), part.end(tiles.length));
    return numbers;
  }

  @Override
  public void close() {
    arena.close();
  }
}
