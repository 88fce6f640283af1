package spfc.cli.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import spfc.cli.sweep.Budget.Share;

/** Here a case is just the bytes that it needs. */
class BudgetTest {
  @Test
  void manyCasesGetACoreEach() {
    assertThat(threads(new Budget(3, 3, 100), 1, 1, 1, 1, 1)).containsExactly(1, 1, 1);
  }

  @Test
  void fewCasesShareAllTheCores() {
    assertThat(threads(new Budget(8, 8, 100), 1, 1, 1)).containsExactly(3, 3, 2);
    assertThat(threads(new Budget(8, 2, 100), 1, 1, 1)).containsExactly(4, 4);
  }

  @Test
  void casesThatMemoryKeepsOutLeaveTheirCoresToTheOthers() {
    assertThat(threads(new Budget(8, 8, 100), 60, 60, 40)).containsExactly(4, 4);
  }

  @Test
  void aCaseBeyondTheBudgetRunsAlone() {
    assertThat(threads(new Budget(8, 8, 100), 110, 1)).containsExactly(8);
  }

  @Test
  void everyCaseRunsAndNoLimitIsExceeded() {
    var random = new Random(1);
    for (int trial = 0; trial < 500; trial++) {
      int cores = random.nextInt(1, 17);
      int places = random.nextInt(1, cores + 1);
      var budget = new Budget(cores, places, 100);
      var waiting = new ArrayList<>(random.longs(30, 1, 101).boxed().toList());
      var running = new ArrayList<Share<Long>>();
      while (!waiting.isEmpty()) {
        for (Share<Long> share : budget.admit(waiting, Long::longValue)) {
          waiting.remove(share.holder());
          running.add(share);
        }
        assertThat(running).hasSizeBetween(1, places).allMatch(share -> share.threads() >= 1);
        assertThat(running.stream().mapToInt(Share::threads).sum()).isLessThanOrEqualTo(cores);
        assertThat(running.stream().mapToLong(Share::bytes).sum()).isLessThanOrEqualTo(100);
        budget.release(running.remove(random.nextInt(running.size())));
      }
    }
  }

  private static List<Integer> threads(Budget budget, Integer... cases) {
    return budget.admit(List.of(cases), Integer::longValue).stream().map(Share::threads).toList();
  }
}
