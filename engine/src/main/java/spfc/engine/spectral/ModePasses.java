package spfc.engine.spectral;

import static spfc.engine.spectral.Layout.BUNDLE;
import static spfc.fft.simd.Simd.ELEMENT_BYTES;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.function.Consumer;
import spfc.fft.pencil.PlaneExchange;
import spfc.fft.team.Buffers;
import spfc.fft.team.Scheduler.Order;
import spfc.fft.team.Team;

/**
 * The passes between the work arrays and the modes, along the last axis. In 2D a pencil is a strip
 * of the work arrays and is transformed where it lies; in 3D it crosses the planes, and a bundle of
 * neighbours is gathered first.
 */
final class ModePasses {

  private final Layout layout;
  private final Team team;
  private final Modes modes;
  private final Columns columns;
  private final MemorySegment[] work;
  private final MemorySegment[] scratch;
  private final MemorySegment[][] bundles;
  private final ModeTile[] tiles;
  private final PlaneExchange exchange;
  private final int bundlesPerStrip;
  private boolean backward;

  ModePasses(
      Layout layout,
      Team team,
      Modes modes,
      Columns columns,
      MemorySegment[] work,
      MemorySegment[] scratch,
      Arena arena) {
    this.layout = layout;
    this.team = team;
    this.modes = modes;
    this.columns = columns;
    this.work = work;
    this.scratch = scratch;
    exchange = new PlaneExchange(layout.planes(), layout.planeBytes());
    bundlesPerStrip = layout.bundlesPerStrip();
    long bundleBytes = Math.min(BUNDLE, layout.pencilsPerStrip()) * layout.pencilBytes();
    MemorySegment[] first = Buffers.perWorker(arena, team, bundleBytes);
    MemorySegment[] second = Buffers.perWorker(arena, team, bundleBytes);
    bundles = new MemorySegment[team.workers()][];
    Arrays.setAll(bundles, worker -> new MemorySegment[] {first[worker], second[worker]});
    tiles = new ModeTile[team.workers()];
    Arrays.setAll(tiles, _ -> new ModeTile(modes));
  }

  int bundles() {
    return layout.strips() * bundlesPerStrip;
  }

  /** The byte offset of a bundle in a spectrum. */
  long bundleStart(int bundle) {
    return layout.pencilBytes()
        * ((long) (bundle / bundlesPerStrip) * layout.pencilsPerStrip()
            + (long) (bundle % bundlesPerStrip) * BUNDLE);
  }

  void run(Operand operand, boolean forward, Consumer<ModeTile> task, boolean inverse) {
    backward = !backward;
    boolean inPlace = !layout.isSolid() && (forward || inverse);
    int components = operand == Operand.GRADIENT ? 2 : 1;
    team.run(
        bundles(),
        backward ? Order.FALLING : Order.RISING,
        (bundle, worker) -> {
          int strip = bundle / bundlesPerStrip;
          int row = bundle % bundlesPerStrip * BUNDLE;
          int count = Math.min(BUNDLE, layout.pencilsPerStrip() - row);
          long inWork = strip * layout.stripBytes() + row * ELEMENT_BYTES;
          MemorySegment[] arrays = inPlace ? work : bundles[worker];
          for (int part = 0; forward && !inPlace && part < components; part++) {
            exchange.load(work[part], inWork, count, arrays[part]);
          }
          for (int index = 0; index < count; index++) {
            long origin = inPlace ? inWork : index * layout.pencilBytes();
            int tile = strip * layout.pencilsPerStrip() + row + index;
            ModeTile modeTile = tiles[worker].moveTo(tile, arrays[0], origin);
            if (forward) {
              columns.forward(operand, strip, arrays, origin, scratch[worker]);
              modes.symmetrize(modeTile);
            }
            task.accept(modeTile);
            if (inverse) {
              columns.inverse(operand, strip, arrays, origin, scratch[worker]);
            }
          }
          for (int part = 0; inverse && !inPlace && part < components; part++) {
            exchange.store(arrays[part], work[part], inWork, count);
          }
        });
  }
}
