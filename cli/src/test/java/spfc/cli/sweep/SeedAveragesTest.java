package spfc.cli.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import spfc.cli.directory.Progress;
import spfc.cli.directory.SeriesRow;
import spfc.engine.field.Grid;

class SeedAveragesTest {
  private static CaseCurves finished(String epsilon, String seed, double energy) {
    var subject =
        new Case(Path.of("sweep"), seed, Map.of("model.epsilon", epsilon, "initial.seed", seed));
    return new CaseCurves(
        new Result(subject, "finished", Progress.NONE, 1, Optional.empty(), Optional.empty()),
        Optional.of(Grid.square(3, 2)),
        List.of(new SeriesRow(1, 1, 1, energy, energy, 0, 1)),
        List.of(),
        Optional.empty());
  }

  @Test
  void casesThatDifferInTheirSeedsAloneAreAveraged() {
    List<String> keys = List.of("model.epsilon", "initial.seed");
    assertThat(
            new SeedAverages(
                    keys,
                    List.of(
                        finished("0.1", "1", 4),
                        finished("0.1", "2", 12),
                        finished("0.1", "3", 20),
                        finished("0.2", "1", 400)))
                .html()
                .toString())
        .contains("<td>epsilon = 0.1</td><td>3</td><td>3 ± 2</td>", "\"spread\":[2.0]")
        .doesNotContain("0.2");
    assertThat(
            new SeedAverages(keys, List.of(finished("0.1", "1", 4), finished("0.2", "2", 4)))
                .html()
                .toString())
        .isEmpty();
  }
}
