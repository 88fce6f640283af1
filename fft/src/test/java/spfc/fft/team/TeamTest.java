package spfc.fft.team;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.util.Random;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicIntegerArray;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TeamTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 7, 32})
  void everyTileRunsOnceAndNoWorkerOverlapsItself(int workers) {
    var random = new Random(workers);
    var busy = new AtomicIntegerArray(workers);
    try (var team = new Team(workers)) {
      for (int pass = 0; pass < 3000; pass++) {
        var visits = new int[1 + random.nextInt(40)];
        team.run(
            visits.length,
            random.nextBoolean(),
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
    try (var team = new Team(3)) {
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
    try {
      return latch.await(30, TimeUnit.SECONDS);
    } catch (InterruptedException interrupted) {
      throw new AssertionError(interrupted);
    }
  }

  @Test
  void aFailureReachesTheCallerAndTheTeamGoesOn() {
    try (var team = new Team(4)) {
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
}
