package spfc.cli.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import spfc.cli.support.InputException;
import spfc.engine.field.Field;
import spfc.engine.field.Grid;

class FormulaTest {
  private static final List<Double> SIDES = List.of(8.0, 6.0);

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      -x^2              | -9
      2^-y*4            | 1
      2^3^2             | 512
      x - y - 1         | 0
      Lx/y/2            | 2
      1e-1*x + .5 - -2. | 2.8
      (x + y)*-Ly       | -30
      cos(pi*x) + tanh(0) + log(exp(y)) | 1
      mod(-x, y) + max(x, y) + hypot(x, 4) + atan2(0, 1) | 9
      """)
  void hasTheUsualArithmetic(String text, double expected) {
    assertThat(Compiler.compile(text, SIDES).at(3, 2, 0)).isCloseTo(expected, within(1e-14));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      x + z        | 5 | unknown name "z"
      1 + cosine(x)| 5 | unknown function "cosine"
      x**2         | 2 | write a power as ^
      x > 1        | 3 | the operators are
      1 + "a"      | 5 | only numbers
      2 + 0x1F     | 5 | no decimal number
      1 + random() | 5 | unknown function
      1 + min(x)   | 5 | ''
      """)
  void showsAMistakeWithItsColumn(String text, int column, String reason) {
    assertThatThrownBy(() -> new Formula(text, SIDES))
        .hasMessageStartingWith("at column " + column + " of")
        .hasMessageContaining(reason);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "", "2x", "2 x", "x y", "(x", "x)", "x +", "0,5", "x.y", "x[0]", "cos", "cos()", "cos x",
        "1..2", "1e", "()", "x(2)", "(x)(y)", "cos(x,)", "(1, 2)", "x y +", "* x y"
      })
  void refusesWhatIsNoFormula(String text) {
    assertThatThrownBy(() -> new Formula(text, SIDES)).isInstanceOf(InputException.class);
  }

  @Test
  void namesThePointOfAValueThatIsNotFinite() {
    try (Field field = Field.zeros(Grid.of(new int[] {4, 3}, new double[] {8, 6}))) {
      assertThatThrownBy(() -> new Formula("1/hypot(x - 6, y - 2)", SIDES).fill(field))
          .hasMessageEndingWith("not finite at x = 6, y = 2");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "0.01*x, true, false",
    "cos(pi*y/3), false, false",
    "cos(y), false, true",
    "abs(x - 4), false, false",
    "3, false, false",
    "sin(2*pi*x/Lx)*y, false, true"
  })
  void findsAJumpAtTheEdge(String text, boolean alongX, boolean alongY) {
    var formula = new Formula(text, SIDES);
    assertThat(List.of(formula.jumpsAlong(0), formula.jumpsAlong(1)))
        .containsExactly(alongX, alongY);
  }
}
