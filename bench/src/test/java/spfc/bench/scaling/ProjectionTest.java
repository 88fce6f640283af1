package spfc.bench.scaling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class ProjectionTest {
  @Test
  void aPassTakesAsLongAsItsLastTileOrItsBytes() {
    List<long[]> fiveTiles = List.of(LongStream.generate(() -> 1_000_000_000).limit(5).toArray());

    assertThat(new Projection(0.5, 1e9, 1e15).seconds(fiveTiles, 1_000_000, 4))
        .isCloseTo(2 + 2 * 0.5, within(1e-12));
    assertThat(new Projection(0, 1e9, 8e6).seconds(fiveTiles, 1_000_000, 4))
        .isCloseTo(64e6 / 8e6, within(1e-12));
  }
}
