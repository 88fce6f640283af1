package spfc.engine.spectral;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import spfc.engine.Samples;
import spfc.engine.field.Grid;
import spfc.engine.model.Operand;
import spfc.engine.spectral.Collocation.Transform;
import spfc.fft.team.Buffers;
import spfc.fft.team.Scheduler;
import spfc.fft.team.Team;

/** A scheduler of the test's own runs each worker's share in turn, and so sees who touches what. */
class FirstTouchTest {
  private static final int WORKERS = 3;

  private final Shares shares = new Shares();

  /**
   * While {@code deferring}, it keeps the pass that would touch new memory instead of running it.
   */
  private static final class Shares implements Scheduler {
    private boolean deferring;
    private IntConsumer deferred;
    private int current;

    @Override
    public void run(int tiles, int workers, Order order, Team.Task task) {
      IntConsumer share =
          worker -> {
            current = worker;
            IntStream.range(tiles * worker / workers, tiles * (worker + 1) / workers)
                .forEach(tile -> task.run(tile, worker));
          };
      if (deferring) {
        assertThat(order).isEqualTo(Order.OWN_SHARE);
        deferred = share;
      } else {
        IntStream.range(0, workers).forEach(share);
      }
    }

    @Override
    public void close() {}
  }

  static Stream<Grid> grids() {
    return Stream.of(Samples.grid(135, 99), Samples.grid(45, 37, 14), Samples.grid(45, 70, 3));
  }

  @ParameterizedTest
  @MethodSource("grids")
  void eachTileIsFirstTouchedByTheWorkerThatComputesIt(Grid grid) {
    try (var collocation = new Collocation(grid, Operand.GRADIENT, new Team(shares, WORKERS))) {
      int[] inSpectrum = firstTouches(collocation::newSpectrum);
      int[] atPoints = firstTouches(() -> collocation.newPointArrays(1));
      long modes = collocation.layout().pencilBytes();
      long points = collocation.layout().pointBytes() / collocation.layout().rowTiles();

      collocation.overModes(
          Operand.GRADIENT,
          Transform.AFTER,
          tile -> assertOwned(inSpectrum, tile.inSpectrum(), modes));
      collocation.overPoints(
          Operand.GRADIENT,
          Transform.BEFORE,
          tile -> assertOwned(atPoints, tile.inArray(), points));

      assertThat(inSpectrum).containsOnly(0, 1, 2);
      assertThat(atPoints).containsOnly(0, 1, 2);
    }
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void allocatingTouchesNothing() throws IOException {
    shares.deferring = true;
    try (var arena = Arena.ofShared()) {
      long before = residentKibibytes();
      Buffers.zeros(arena, new Team(shares, 4), 256 << 20);
      assertThat(residentKibibytes() - before).isLessThan(32 << 10);

      shares.deferred.accept(1);
      assertThat(residentKibibytes() - before).isBetween(48L << 10, 96L << 10);
    }
  }

  private void assertOwned(int[] touches, long offset, long bytes) {
    assertThat(Arrays.copyOfRange(touches, (int) (offset / 8), (int) ((offset + bytes) / 8)))
        .containsOnly(shares.current);
  }

  /** For each double of a new buffer, the worker whose share clears it. */
  private int[] firstTouches(Supplier<MemorySegment> allocation) {
    shares.deferring = true;
    MemorySegment buffer = allocation.get();
    shares.deferring = false;
    var touches = new int[(int) (buffer.byteSize() / 8)];
    Arrays.fill(touches, -1);
    for (int worker = 0; worker < WORKERS; worker++) {
      buffer.fill((byte) 1);
      shares.deferred.accept(worker);
      for (int index = 0; index < touches.length; index++) {
        touches[index] = buffer.getAtIndex(JAVA_DOUBLE, index) == 0 ? worker : touches[index];
      }
    }
    return touches;
  }

  private static long residentKibibytes() throws IOException {
    return Long.parseLong(
        Files.readString(Path.of("/proc/self/status"))
            .replaceFirst("(?s).*RssAnon:\\s*(\\d+).*", "$1"));
  }
}
