package spfc.cli.machine;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import spfc.cli.support.Json;
import spfc.cli.testing.Spfc;

class MachineTest {
  @Test
  void verifyPrintsTheReferenceErrors() {
    var outcome = Spfc.run("verify");
    assertThat(outcome.exitCode()).isZero();
    assertThat(outcome.out())
        .contains(
            "5.209e-09",
            "1.302e-09",
            "1.033e-10",
            "2.589e-11",
            "2.00",
            "Single precision follows double");
  }

  @Test
  void wrongOrdersAreFaults() {
    double[] firstOrder = {8e-9, 4e-9, 2e-9, 1e-9};
    double[] twelfthOrder =
        IntStream.rangeClosed(3, 10).mapToDouble(n -> Math.pow(n, -12)).toArray();
    assertThat(Verification.judge(firstOrder, twelfthOrder, twelfthOrder)).hasSize(3);
  }

  @Test
  @Tag("slow")
  void benchReportsEveryGrid() throws IOException {
    var outcome = Spfc.run("bench", "--json", "--seconds", "1", "--threads", "1");
    assertThat((List<?>) Json.read(outcome.out()).get("results"))
        .hasSize(3)
        .allSatisfy(
            result ->
                assertThat((Double) ((Map<?, ?>) result).get("steps_per_second")).isPositive());
    assertThat((List<?>) Json.read(outcome.out()).get("single_precision")).hasSize(3);
    assertThat((List<?>) Json.read(outcome.out()).get("whole_runs"))
        .singleElement()
        .matches(run -> (Double) ((Map<?, ?>) run).get("seconds") > 0);
    assertThat(Spfc.run("bench", "--threads", "0").exitCode()).isEqualTo(2);
    assertThat(SpeedTrial.threadCounts(48)).containsExactly(1, 2, 4, 16, 48);
  }
}
