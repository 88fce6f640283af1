package spfc.cli.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import spfc.cli.analysis.Measurement;

class GrowthLawTest {
  private static Measurement row(double time, int grains, double area) {
    return new Measurement(
        Map.of(
            "time",
            time,
            "atoms",
            1000,
            "grains",
            grains,
            "mean_grain_area",
            area,
            "dislocations",
            0,
            "psi4",
            0.9));
  }

  /**
   * Grains of size 10·t^¼ fill a box of 102,400, after growth and a plateau, and before a time of
   * too few.
   */
  @Test
  void itFitsTheCoarseningAlone() {
    var rows = new ArrayList<>(List.of(row(0.1, 1024, 30), row(0.5, 1024, 100)));
    for (int size = 10; size <= 160; size *= 2) {
      rows.add(row(Math.pow(size / 10.0, 4), 102_400 / (size * size), size * size));
    }
    rows.add(row(1e9, 1, 102_400));
    GrowthLaw law = GrowthLaw.fit(rows).orElseThrow();
    assertThat(new double[] {law.factor(), law.exponent(), law.from(), law.to()})
        .containsExactly(new double[] {10, 0.25, 1, 65_536}, within(1e-9));
    assertThat(GrowthLaw.fit(rows.subList(0, 5))).isEmpty();
  }
}
