package spfc.fft.team;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ForkJoinWorkerThread;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import spfc.fft.team.Scheduler.Order;

class TeamTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 7, 32})
  void everyTileRunsOnceAndNoWorkerOverlapsItself(int workers) {
    var random = new Random(workers);
    var busy = new AtomicIntegerArray(workers);
    try (var team = Team.of(workers)) {
      for (int pass = 0; pass < 3000; pass++) {
        var visits = new int[1 + random.nextInt(40)];
        team.run(
            visits.length,
            Order.values()[random.nextInt(pass % 50 == 0 ? 3 : 2)],
            (tile, worker) -> {
              visits[tile] += busy.incrementAndGet(worker);
              busy.decrementAndGet(worker);
            });
        assertThat(visits).containsOnly(1);
      }
    }
  }

  @Test
  void helpersReturnAfterAPause() throws InterruptedException {
    try (var team = Team.of(3)) {
      for (int pass = 0; pass < 5; pass++) {
        var together = new CountDownLatch(3);
        var met = new boolean[3];
        team.run(3, (tile, _) -> met[tile] = meet(together));
        assertThat(met).containsOnly(true);
        Thread.sleep(5);
      }
    }
  }

  private static boolean meet(CountDownLatch latch) {
    latch.countDown();
    return await(latch);
  }

  private static boolean await(CountDownLatch latch) {
    try {
      return latch.await(30, TimeUnit.SECONDS);
    } catch (InterruptedException interrupted) {
      throw new AssertionError(interrupted);
    }
  }

  @Test
  void aFailureReachesTheCallerAndTheTeamGoesOn() {
    try (var team = Team.of(4)) {
      assertThatIllegalStateException()
          .isThrownBy(
              () ->
                  team.run(
                      20,
                      (tile, _) -> {
                        if (tile == 17) {
                          throw new IllegalStateException();
                        }
                      }));
      var visits = new int[20];
      team.run(20, (tile, _) -> visits[tile]++);
      assertThat(visits).containsOnly(1);
    }
  }

  @Test
  void eachWorkerKeepsItsThreadAndItsShare() throws InterruptedException {
    try (var team = Team.of(128)) {
      var first = new Thread[128];
      team.run(128, Order.OWN_SHARE, (_, worker) -> first[worker] = Thread.currentThread());
      assertThat(first).doesNotHaveDuplicates().doesNotContainNull();
      assertThat(first[127]).isInstanceOf(ForkJoinWorkerThread.class);
      Thread.sleep(20);

      var later = new Thread[3 * 128];
      team.run(later.length, Order.OWN_SHARE, (tile, _) -> later[tile] = Thread.currentThread());
      assertThat(later)
          .isEqualTo(IntStream.range(0, later.length).mapToObj(tile -> first[tile / 3]).toArray());
    }
  }

  @Test
  void aTeamBeginsWithNoMoreWorkersThanCores() {
    try (var team = Team.of(500)) {
      assertThat(team.workers()).isEqualTo(500);
      assertThat(team.active()).as("the cores that pom.xml claims").isEqualTo(128);
    }
  }

  @Test
  void noThreadIsStartedWithoutATile() {
    try (var team = Team.of(64)) {
      var threads = new Thread[5];
      team.run(5, Order.OWN_SHARE, (tile, _) -> threads[tile] = Thread.currentThread());
      // The pool itself may start one spare thread to look for more work.
      assertThat(((ForkJoinWorkerThread) threads[4]).getPool().getPoolSize()).isBetween(4, 8);
    }
  }

  @Test
  void aWorkerThatIsHeldUpLosesTheRestOfItsShare() {
    try (var team = Team.of(5)) {
      var others = new CountDownLatch(49);
      var held = new AtomicBoolean();
      var released = new AtomicBoolean();
      team.run(
          50,
          (_, _) -> {
            if (held.compareAndSet(false, true)) {
              released.set(await(others));
            } else {
              others.countDown();
            }
          });
      assertThat(released).isTrue();
    }
  }

  @Test
  void aPassMayHaveMoreTilesThanACounterHolds() {
    try (var team = Team.of(2)) {
      var visits = new byte[2 * PassCounters.MAX + 3];
      team.run(visits.length, (tile, _) -> visits[tile]++);
      assertThat(IntStream.range(0, visits.length).allMatch(tile -> visits[tile] == 1)).isTrue();
    }
  }

  @Test
  void teamsBorrowTheCurrentOnesThreadsAndPassesMayNest() {
    try (var team = Team.of(2)) {
      var own = new Thread[2];
      var borrowed = new Thread[2];
      var visits = new int[6][7];
      team.call(
          () -> {
            try (var inner = Team.of(9)) {
              inner.run(2, Order.OWN_SHARE, (tile, _) -> borrowed[tile] = Thread.currentThread());
              inner.run(6, (outer, _) -> Team.current().run(7, (tile, _) -> visits[outer][tile]++));
              return inner.workers();
            }
          });
      team.run(2, Order.OWN_SHARE, (tile, _) -> own[tile] = Thread.currentThread());

      assertThat(borrowed).isEqualTo(own);
      assertThat(Arrays.stream(visits).flatMapToInt(Arrays::stream)).containsOnly(1);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void aCancelledPassEndsEarly(int workers) {
    try (var team = Team.of(workers)) {
      var byCaller = new AtomicInteger();
      assertThatExceptionOfType(CancellationException.class)
          .isThrownBy(
              () ->
                  Cancellation.when(
                      () -> byCaller.get() == 5,
                      () -> {
                        team.run(
                            300,
                            Order.OWN_SHARE,
                            (_, worker) -> byCaller.addAndGet(worker == 0 ? 1 : 0));
                        return 0;
                      }));
      assertThat(byCaller).hasValue(5);
    }
  }
}
