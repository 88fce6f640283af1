package spfc.engine.spectral;

import static spfc.fft.simd.Simd.CACHE_LINE;
import static spfc.fft.simd.Simd.ELEMENT_BYTES;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.function.Consumer;
import spfc.fft.pencil.PlaneExchange;
import spfc.fft.team.Scheduler.Order;
import spfc.fft.team.Team;

/**
 * The passes between the work arrays and the modes, along the last axis. In 2D a pencil is a strip
 * of the work arrays and is transformed where it lies; in 3D it crosses the planes, and a bundle of
 * neighbours is gathered first.
 */
final class ModePasses {
  static final int BUNDLE = 16;

  private final Layout layout;
  private final Team team;
  private final Modes modes;
  private final Columns columns;
  private final MemorySegment[] work;
  private final MemorySegment[] scratch;
  private final MemorySegment[][] bundles;
  private final Pencil[] pencils;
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
    bundlesPerStrip = Math.ceilDiv(layout.pencilsPerStrip(), BUNDLE);
    long bundleBytes = Math.min(BUNDLE, layout.pencilsPerStrip()) * layout.pencilBytes();
    bundles = new MemorySegment[team.workers()][2];
    for (MemorySegment[] bundle : bundles) {
      Arrays.setAll(bundle, _ -> arena.allocate(bundleBytes, CACHE_LINE));
    }
    pencils = new Pencil[team.workers()];
    Arrays.setAll(pencils, _ -> new Pencil(modes));
  }

  void run(Operand operand, boolean analyze, Consumer<Pencil> task, boolean synthesize) {
    backward = !backward;
    boolean inPlace = !layout.isSolid() && (analyze || synthesize);
    int components = operand == Operand.GRADIENT ? 2 : 1;
    team.run(
        layout.strips() * bundlesPerStrip,
        backward ? Order.FALLING : Order.RISING,
        (bundle, worker) -> {
          int strip = bundle / bundlesPerStrip;
          int row = bundle % bundlesPerStrip * BUNDLE;
          int count = Math.min(BUNDLE, layout.pencilsPerStrip() - row);
          long inWork = strip * layout.stripBytes() + row * ELEMENT_BYTES;
          MemorySegment[] arrays = inPlace ? work : bundles[worker];
          for (int part = 0; analyze && !inPlace && part < components; part++) {
            exchange.load(work[part], inWork, count, arrays[part]);
          }
          for (int index = 0; index < count; index++) {
            long origin = inPlace ? inWork : index * layout.pencilBytes();
            int tile = strip * layout.pencilsPerStrip() + row + index;
            Pencil pencil = pencils[worker].moveTo(tile, arrays[0], origin);
            if (analyze) {
              columns.forward(operand, strip, arrays, origin, scratch[worker]);
              modes.symmetrize(pencil);
            }
            task.accept(pencil);
            if (synthesize) {
              columns.inverse(operand, strip, arrays, origin, scratch[worker]);
            }
          }
          for (int part = 0; synthesize && !inPlace && part < components; part++) {
            exchange.store(arrays[part], work[part], inWork, count);
          }
        });
  }
}
