package spfc.engine.spectral;

import static spfc.fft.simd.Simd.ELEMENT_BYTES;
import static spfc.fft.simd.Simd.LANES;
import static spfc.fft.simd.Simd.SCALAR_BYTES;

import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import spfc.fft.pencil.Cache;
import spfc.fft.pencil.RealPencils;
import spfc.fft.pencil.RowExchange;

/** Where the strips of a plane lie in a work array, for the row tiles that cross them. */
final class Strips {
  /** Moves data between a plane and the half spectra of a row tile. */
  final RowExchange exchange;

  private final long[] origins;

  /**
   * The runs of strips to prefetch. There are none in 3D, where the transform along y has just
   * brought the plane into the cache.
   */
  private final SlabExchange.Run[] fetched;

  Strips(Layout layout, SlabExchange slabs, RealPencils pencils) {
    origins = new long[layout.strips()];
    Arrays.setAll(
        origins,
        strip -> layout.isThreeDimensional() ? strip * layout.stripBytes() : slabs.origin(strip));
    boolean fetches = !layout.isThreeDimensional() && slabs.work[0].byteSize() > Cache.BYTES;
    fetched = slabs.runs().stream().filter(_ -> fetches).toArray(SlabExchange.Run[]::new);
    exchange =
        new RowExchange(
            2,
            Layout.ROWS_PER_TILE,
            ELEMENT_BYTES,
            layout.strips() * 2 * LANES,
            index -> origins[index / (2 * LANES)] + (index % (2 * LANES)) * SCALAR_BYTES,
            (group, index) ->
                pencils.frequencySlot(
                    group, index / (2 * LANES) * LANES + index % LANES, index / LANES % 2));
  }

  long origin(int strip) {
    return origins[strip];
  }

  /** Brings into the cache the row tile that begins at byte {@code first} of each strip. */
  void fetch(MemorySegment plane, long first) {
    for (SlabExchange.Run run : fetched) {
      Cache.fetch(
          plane,
          run.origin() + first,
          Layout.ROWS_PER_TILE * ELEMENT_BYTES,
          run.lines(),
          run.stride());
    }
  }
}
