package spfc.bench.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.junit.jupiter.api.Test;

class ValidationPageTest {
  private final ValidationPage page =
      new ValidationPage(
          "a\n<!-- one -->\nold\n<!-- end -->\nb\n<!-- two -->\nkept\n<!-- end -->\n");

  @Test
  void fillingReplacesOnlyTheNamedPart() {
    page.fill("one", "first");
    page.fill("one", "second");
    assertThat(page.text())
        .isEqualTo(
            "a\n<!-- one -->\nsecond\n\n<!-- end -->\nb\n<!-- two -->\nkept\n<!-- end -->\n");
  }

  @Test
  void resultWithoutAPlaceIsNotDroppedSilently() {
    assertThatIllegalArgumentException().isThrownBy(() -> page.fill("three", "lost"));
  }
}
