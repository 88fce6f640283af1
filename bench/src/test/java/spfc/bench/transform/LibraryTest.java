package spfc.bench.transform;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class LibraryTest {
  @ParameterizedTest
  @EnumSource(Library.class)
  void theCheckPassesEachLibraryAndCatchesSwappedAxes(Library library) {
    assumeTrue(library.isInstalled() || Boolean.getBoolean("spfc.requireTools"), "not installed");
    try (RoundTrip trip = library.open(new int[] {5, 6, 9}, 1)) {
      assertThatThrownBy(() -> Library.check(trip, new int[] {6, 5, 9}))
          .hasMessageContaining("wrong");
    }
  }
}
