package spfc.engine.spectral;

import static spfc.engine.spectral.Layout.BUNDLE;
import static spfc.fft.simd.Simd.ELEMENT_BYTES;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.function.Consumer;
import spfc.engine.model.Operand;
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
  private final SlabExchange exchange;

  /** In 3D, one for each of the exchange's runs of planes. */
  private final PlaneExchange[] planes;

  private final int[] firstTiles;
  private boolean backward;

  ModePasses(
      Layout layout,
      Team team,
      Modes modes,
      Columns columns,
      SlabExchange exchange,
      MemorySegment[] scratch,
      Arena arena) {
    this.layout = layout;
    this.team = team;
    this.modes = modes;
    this.columns = columns;
    this.exchange = exchange;
    work = exchange.work;
    this.scratch = scratch;
    planes =
        exchange.runs().stream()
            .map(run -> new PlaneExchange(run.lines(), run.stride(), layout.pencilBytes()))
            .toArray(PlaneExchange[]::new);

    firstTiles = layout.bundles();
    long bundleBytes = Math.min(BUNDLE, layout.pencilsPerStrip()) * layout.pencilBytes();
    MemorySegment[] first = Buffers.perWorker(arena, team, bundleBytes);
    MemorySegment[] second = Buffers.perWorker(arena, team, bundleBytes);
    bundles = new MemorySegment[team.workers()][];
    Arrays.setAll(bundles, worker -> new MemorySegment[] {first[worker], second[worker]});
    tiles = new ModeTile[team.workers()];
    MemorySegment[] rooms = Buffers.perWorker(arena, team, layout.pencilBytes());
    Arrays.setAll(tiles, worker -> new ModeTile(modes, rooms[worker]));
  }

  /** The number of this rank's bundles. */
  int bundles() {
    return firstTiles.length - 1;
  }

  /** The byte offset in a spectrum of one of this rank's bundles. */
  long bundleStart(int bundle) {
    return layout.pencilBytes() * (firstTiles[bundle] - firstTiles[0]);
  }

  void run(Operand operand, boolean forward, Consumer<ModeTile> task, boolean inverse) {
    backward = !backward;
    boolean inPlace = !layout.isThreeDimensional() && (forward || inverse);
    int components = operand.components(2);
    team.run(
        bundles(),
        backward ? Order.FALLING : Order.RISING,
        (bundle, worker) -> {
          int strip = firstTiles[bundle] / layout.pencilsPerStrip();
          int row = firstTiles[bundle] % layout.pencilsPerStrip();
          int count = firstTiles[bundle + 1] - firstTiles[bundle];
          long inWork =
              layout.isThreeDimensional()
                  ? strip * layout.stripBytes() + row * ELEMENT_BYTES
                  : exchange.origin(strip);
          MemorySegment[] arrays = inPlace ? work : bundles[worker];
          for (int part = 0; forward && !inPlace && part < components; part++) {
            move(work[part], inWork, count, arrays[part], true);
          }
          for (int index = 0; index < count; index++) {
            long origin = inPlace ? inWork : index * layout.pencilBytes();
            ModeTile modeTile = tiles[worker].moveTo(firstTiles[bundle] + index, arrays[0], origin);
            if (forward) {
              columns.forward(operand, modeTile.number(), arrays, origin, scratch[worker]);
              modes.symmetrize(modeTile);
            }
            task.accept(modeTile);
            if (inverse) {
              columns.inverse(operand, modeTile.number(), arrays, origin, scratch[worker]);
            }
          }
          for (int part = 0; inverse && !inPlace && part < components; part++) {
            move(work[part], inWork, count, arrays[part], false);
          }
        });
  }

  /** Loads or stores the pencils that begin at byte {@code column} of each plane. */
  private void move(
      MemorySegment stack, long column, int count, MemorySegment bundle, boolean load) {
    for (int index = 0; index < planes.length; index++) {
      SlabExchange.Run run = exchange.runs().get(index);
      long inBundle = run.firstLine() * ELEMENT_BYTES;
      if (load) {
        planes[index].load(stack, run.origin() + column, count, bundle, inBundle);
      } else {
        planes[index].store(bundle, inBundle, stack, run.origin() + column, count);
      }
    }
  }
}
