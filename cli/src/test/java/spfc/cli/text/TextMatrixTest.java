package spfc.cli.text;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import spfc.cli.format.FieldFile;
import spfc.cli.support.InputException;
import spfc.cli.testing.Encodings;
import spfc.cli.testing.Mutations;
import spfc.engine.field.Grid;

class TextMatrixTest {
  private static final String CLEAN = "0.5 -1.25 3\n0.001 20 -0.75\n";
  private static final double[] VALUES = {0.5, -1.25, 3, 0.001, 20, -0.75};

  @TempDir Path directory;

  @ParameterizedTest
  @ValueSource(
      strings = {
        CLEAN,
        "0.5,-1.25,3\n0.001,20,-0.75",
        "0.5, -1.25, 3,\n0.001, 20, -0.75,\n",
        "0.5\t-1.25\t3\t\n0.001\t20\t-0.75\t\n",
        "0,5;-1,25;3\n0,001;20;-0,75\n",
        "0.5;-1.25;3;\n0.001;20;-0.75;\n",
        "0,5\t-1,25\t3\n0,001\t20\t-0,75\n",
        "0,5 -1,25 3\n1,0E-03 20 -,75\n",
        "\"0,5\",\"-1,25\",3\n\"0,001\",20,\"-0,75\"\n",
        "   5.0000000e-01  -1.2500000e+00   3.0000000e+00\n   1.0000000e-03   2.0e+01  -7.5e-01\n",
        " 0.5D+00 -0.125D+01 3.d0\n 0.1D-02 0.2+002 -.75\n",
        "0.5 -1.25 +3;\n0.001 20 -0.75;\n",
        "0.5\u00a0\u22121.25 3\n0.001 20 \u22120.75\n",
        "# 2 3\n% MATLAB\n! Fortran\n\n0.5 -1.25 3 # y = 0\n\n  \n0.001 20 -0.75\n\n# end\n\032",
        "Density at t = 10, run 3\n" + CLEAN,
        "0.5 -1.25 3 % first row\n0.001 20 -0.75\n",
        ",0,1,2\n0,0.5,-1.25,3\n1,0.001,20,-0.75\n",
        "0,1,2\n0.5,-1.25,3\n0.001,20,-0.75\n",
        "\"\",\"V1\",\"V2\",\"V3\"\n\"1\",0.5,-1.25,3\n\"2\",0.001,20,-0.75\n",
        "\"1\" 0.5 -1.25 3\n\"2\" 0.001 20 -0.75\n",
        "2 x 3 field\n" + CLEAN,
        "sep=;\nDichte;;\n;;\n0,5;-1,25;3\n0,001;20;-0,75\n;;\n",
        "\"V1\",\"V2\",\"V3\"\n0.5,-1.25,3\n0.001,20,-0.75\n"
      })
  void readsWhatToolsSave(String text) throws IOException {
    assertThat(read(text.getBytes(UTF_8))).containsExactly(VALUES);
  }

  @Test
  void readsAnyEncodingAndLineEnd() throws IOException {
    for (String title : List.of("", "# Größe … 密度表\n", "密度 Größe\n")) {
      for (var file : Encodings.of(title + CLEAN).entrySet()) {
        assertThat(read(file.getValue())).as(file.getKey()).containsExactly(VALUES);
      }
    }
  }

  @Test
  void semicolonsMakeEveryCommaDecimal() throws IOException {
    assertThat(read("1,234;2,345\n".getBytes(UTF_8))).containsExactly(1.234, 2.345);
  }

  @Test
  void aRowOfWholeNumbersFromZeroIsDataAmongOthers() throws IOException {
    assertThat(read("0 1 2\n3 4 5\n".getBytes(UTF_8))).containsExactly(0, 1, 2, 3, 4, 5);
  }

  static Stream<Arguments> faults() {
    return Stream.of(
        arguments("1 2 3\n\n4 NaN 6\n", ":3: column 2 is \"NaN\"; every value must be finite"),
        arguments("nan nan nan\n4 5 6\n", ":1: column 1 is \"nan\""),
        arguments("1,2\n#N/A,4\n5,6", ":2: column 1 is \"#N/A\""),
        arguments("1 2\n3 1e999\n", ":2: column 2 is \"1e999\""),
        arguments("1 2 3\r\n4 5\r\n", ":2: the row is ragged: it has 2 cells where line 1 has 3"),
        arguments("1,5;2,5\n3,5\n", ":2: the row is ragged"),
        arguments("1,2,3\n4,,6\n", ":2: column 2 is empty"),
        arguments("1 2.O 3\n4 5 6\n", ":1: column 2 is \"2.O\", not a number"),
        arguments("about 1,2,3\n4,5,6\n", ":1: column 1 is \"about 1\", not a number"),
        arguments("Title\nabout 1 2 3\n4 5 6\n", ":2: column 1 is \"about\", not a number"),
        arguments("1 2\n3 4f\n", ":2: column 2 is \"4f\", not a number"),
        arguments("1 2\n3 4-100\n", ":2: column 2 is \"4-100\", not a number"),
        arguments("1|2\n3|4\n", "not a number; part the numbers by commas"),
        arguments(",NaN,1\n0,2,3\n", ":1: column 2 is \"NaN\""),
        arguments(",0.5,0.7\n1,2,3\n", ":1: column 1 is empty"),
        arguments("1 2 3\nA 5 6\n7 8 9\n", ":2: column 1 is \"A\", not a number"),
        arguments("1,234\t2,345\n", "may mark decimals or thousands"),
        arguments("1.234;5\n0,5;6\n", "use one decimal mark"),
        arguments("# nothing\n\n", "holds no numbers"),
        arguments("", "holds no numbers"),
        arguments("1 2 3 4 5 6 7 8 9\n1 \0", ":2: a zero byte"),
        arguments("PK\3\4", "zip END header not found"),
        arguments("MATLAB 5.0 MAT-file", "it ends early"));
  }

  @ParameterizedTest
  @MethodSource("faults")
  void namesThePositionAndCause(String text, String message) {
    assertThatThrownBy(() -> read(text.getBytes(UTF_8)))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("field.txt", message);
  }

  @Test
  void refusesPastItsLimits() {
    for (String text :
        List.of(
            "1,".repeat(Grid.MAX_POINTS + 1),
            "1\n".repeat(Grid.MAX_POINTS + 1),
            "1".repeat(17 << 20))) {
      assertThatThrownBy(() -> read(text.getBytes(UTF_8))).hasMessageContaining("over the limit");
    }
  }

  @Test
  void damageGivesFiniteValuesOrARefusal() throws IOException {
    var random = new Random(5);
    var tokens =
        List.of(",", ";", "\t", "\"", "\n", "\r", "#", "e", "D-", "nan", ".", "\0", "9999");
    byte[] original = ("A title\n" + CLEAN + CLEAN).getBytes(UTF_8);
    int refused = 0;
    for (int trial = 0; trial < 3000; trial++) {
      try {
        assertThat(read(Mutations.of(original, tokens, random)))
            .doesNotContain(Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);
      } catch (InputException e) {
        assertThat(e).hasMessageContaining("field.txt");
        refused++;
      }
    }
    assertThat(refused).isBetween(300, 2700);
  }

  private double[] read(byte[] bytes) throws IOException {
    var file = FieldFile.open(Files.write(directory.resolve("field.txt"), bytes));
    int[] shape = file.shape();
    try (var field = file.read(Grid.of(new int[] {shape[1], shape[0]}, new double[] {1, 1}))) {
      return field.data().toArray(JAVA_DOUBLE);
    }
  }
}
