package spfc.cli.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import spfc.cli.support.InputException;

class VariationTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          k=0.25, 0.5            | 0.25;0.5
          k=1..4                 | 1;2;3;4
          k=-1..1,7              | -1;0;1;7
          k=5..5                 | 5
          k=0..25:10             | 0;10;20
          k=0.1..0.3:0.1         | 0.1;0.2;0.3
          k=1e-3..3e-3:1e-3      | 0.001;0.002;0.003
          k=[9, 9],[27, 27]      | [9, 9];[27, 27]
          k=../a.npy,"b,c=d.npy" | ../a.npy;"b,c=d.npy"
          """)
  void expandsListsAndRanges(String argument, String values) {
    assertThat(Variation.parse(argument).values()).containsExactly(values.split(";"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          k                | write key=values
          =1               | write key=values
          k=               | is empty
          k=1,,2           | is empty
          k=1..3,2         | 2 comes twice
          k=3..1           | runs upward
          k=1..3:0         | runs upward
          k=0.1..0.5       | needs a step
          k=1..1e99        | more than 10000 cases
          k=0..1:1e-99     | more than 10000 cases
          """)
  void refusesWithTheCause(String argument, String cause) {
    assertThatThrownBy(() -> Variation.combinations(parse(argument), List.of()))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void theLastKeyChangesFastest() {
    assertThat(Variation.combinations(parse("a=1,2", "b=x,y"), List.of()))
        .map(Case::label)
        .containsExactly("a=1, b=x", "a=1, b=y", "a=2, b=x", "a=2, b=y");
  }

  @Test
  void keysThatGoTogetherChangeInStep() {
    assertThat(Variation.combinations(parse("a=1,1", "b=x,y", "c=[3,4],[5,6]"), List.of("a,c")))
        .map(Case::label)
        .containsExactly(
            "a=1, c=[3,4], b=x", "a=1, c=[3,4], b=y", "a=1, c=[5,6], b=x", "a=1, c=[5,6], b=y");
    Map.of("a,b", "a has 2 and b has 3", "a,d", "is not a key of --vary", "a,a", "comes twice")
        .forEach(
            (keys, cause) ->
                assertThatThrownBy(
                        () -> Variation.combinations(parse("a=1,2", "b=1..3"), List.of(keys)))
                    .hasMessageContaining(cause));
  }

  @Test
  void refusesARepeatedKeyAndAHugeProduct() {
    assertThatThrownBy(() -> Variation.combinations(parse("a=1", "a=2"), List.of()))
        .hasMessageContaining("the key comes twice");
    assertThatThrownBy(() -> Variation.combinations(parse("a=1..101", "b=1..100"), List.of()))
        .hasMessageContaining("more than 10000 cases");
  }

  private static List<Variation> parse(String... arguments) {
    return Stream.of(arguments).map(Variation::parse).toList();
  }
}
