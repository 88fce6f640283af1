package spfc.fft.plan;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlannerTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "243 | split-radix-3/9(243)",
        "256 | split-radix-2/4(256)",
        "405 | good-thomas(split-radix-3/9(81), 5)",
        "1001 | good-thomas(7, good-thomas(11, 13))",
        "125 | cooley-tukey(5, cooley-tukey(5, 5))",
        "257 | rader(257, split-radix-2/4(256))",
        "47 | bluestein(47, good-thomas(split-radix-2/4(32), 3))"
      })
  void followsTheRules(int length, String recipe) {
    assertThat(Planner.plan(length)).hasToString(recipe);
  }

  /** Convolutions never nest, so every length costs O(N log N). */
  @Test
  void everyRecipeHasItsLengthAndSmoothConvolutions() {
    for (int length = 1; length < 5000; length++) {
      Recipe recipe = Planner.plan(length);
      assertThat(recipe.length()).isEqualTo(length);
      if (recipe instanceof Recipe.Rader(Recipe convolution)) {
        assertThat(convolution.toString()).doesNotContain("rader", "bluestein");
      } else if (recipe instanceof Recipe.Bluestein(int _, Recipe convolution)) {
        assertThat(convolution.toString()).doesNotContain("rader", "bluestein");
        assertThat(convolution.length()).isBetween(2 * length - 1, 3 * length);
      }
    }
  }
}
