package spfc.cli.format;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import spfc.cli.support.InputException;
import spfc.cli.testing.Mutations;
import spfc.cli.testing.Tools;
import spfc.engine.field.Grid;

class NpyArrayTest {
  private static final Grid PLANE = Grid.of(new int[] {3, 2}, new double[] {1, 1});
  private static final Grid BOX = Grid.of(new int[] {31, 29, 23}, new double[] {1, 1, 1});

  /** Value i is 7i mod 251, less 125 where the type has a sign; that fits every type exactly. */
  private static final String SAVE_EVERY_KIND =
      """
      import sys, numpy as np
      values = (7 * np.arange(23 * 29 * 31) % 251).reshape(23, 29, 31)
      for code in "f2 f4 f8 i1 i2 i4 i8 u1 u2 u4 u8".split():
          for endian, mark in ("little", "<"), ("big", ">"):
              for order in "CF":
                  for version in 1, 2, 3:
                      array = (values - 125 * (code[0] != "u")).astype(mark + code, order=order)
                      with open(f"{sys.argv[1]}/{code}-{endian}-{order}-{version}.npy", "wb") as out:
                          np.lib.format.write_array(out, array, version=(version, 0))
      """;

  @TempDir Path directory;

  @Test
  void readsEveryKindThatNumPySaves() throws IOException {
    Tools.run(List.of(Tools.python("numpy"), "-c", SAVE_EVERY_KIND, directory)).expect(0);
    try (var listing = Files.list(directory)) {
      List<Path> files = listing.toList();
      assertThat(files).hasSize(11 * 2 * 2 * 3);
      for (Path file : files) {
        int shift = file.getFileName().toString().startsWith("u") ? 0 : 125;
        double[] expected =
            IntStream.range(0, (int) BOX.size()).mapToDouble(i -> 7 * i % 251 - shift).toArray();
        assertThat(Arrays.mismatch(read(file, BOX), expected)).as(file.toString()).isEqualTo(-1);
      }
    }
  }

  @Test
  void readsFortranOrderAndAnOldHeader() throws IOException {
    Path file = write(npy("'<f8'", "True", "(2L, 3L)", 1, 4, 2, 5, 3, 6));
    assertThat(FieldFile.open(file).shape()).containsExactly(2, 3);
    assertThat(read(file, PLANE)).containsExactly(1, 2, 3, 4, 5, 6);
  }

  @ParameterizedTest
  @CsvSource({"False, '[0, 2]'", "True, '[0, 1]'"})
  void givesTheIndexOfANan(String fortran, String index) throws IOException {
    var file = FieldFile.open(write(npy("'<f8'", fortran, "(2, 3)", 0, 0, Double.NaN, 0, 0, 0)));
    assertThatThrownBy(file::checked).hasMessageContaining("holds NaN at index " + index);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
          '|O'           ; (2, 3)                   ; an object array
          [('a', '<f8')] ; (2, 3)                   ; a structured array
          '<c16'         ; (2, 3)                   ; complex numbers
          '<f16'         ; (2, 3)                   ; values of type 'f16'
          '<f8'          ; (3, 3)                   ; 48 bytes of values where its header promises 72
          '<f8'          ; (1, 3)                   ; save one array to a file
          '<f8'          ; (500000, 500000, 500000, 500000) ; cut short
          '<f8'          ; (0, 3)                   ; axes of 1 to 524288 points
          '<f8'          ; (-2, -3)                 ; damaged .npy header
          '<f8'          ; (6,)                     ; has shape (6,), but the grid needs (2, 3)
          '<f8'          ; (3, 2)                   ; transpose the array
          """)
  void namesTheCause(String descr, String shape, String message) throws IOException {
    Path file = write(npy(descr, "False", shape, new double[6]));
    assertThatThrownBy(() -> read(file, PLANE))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("field.npy", message);
  }

  @Test
  void refusesAHugeHeaderAndANewerVersion() throws IOException {
    Path huge = write("\223NUMPY\2\0\377\377\377\377".getBytes(ISO_8859_1));
    assertThatThrownBy(() -> FieldFile.open(huge)).hasMessageContaining("over the limit of 65536");
    Path newer = write("\223NUMPY\4\0\0\0\0\0".getBytes(ISO_8859_1));
    assertThatThrownBy(() -> FieldFile.open(newer)).hasMessageContaining("version 4");
  }

  @Test
  void damageGivesFiniteValuesOrARefusal() throws IOException {
    var random = new Random(7);
    var tokens =
        List.of("(", ")", ",", "'", "99999999999", "-", "True", ">", "u", "\377\177", "\0");
    byte[] original = npy("'<f8'", "False", "(2, 3)", 1, 2, 3, 4, 5, 6);
    int refused = 0;
    for (int trial = 0; trial < 3000; trial++) {
      try {
        assertThat(read(write(Mutations.of(original, tokens, random)), PLANE))
            .doesNotContain(Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);
      } catch (InputException e) {
        assertThat(e).hasMessageContaining("field.npy");
        refused++;
      }
    }
    assertThat(refused).isBetween(1500, 2990);
  }

  private static byte[] npy(String descr, String fortran, String shape, double... values) {
    String header =
        "{'descr': %s, 'fortran_order': %s, 'shape': %s, }\n".formatted(descr, fortran, shape);
    var bytes = ByteBuffer.allocate(10 + header.length() + 8 * values.length).order(LITTLE_ENDIAN);
    bytes.put("\223NUMPY\1\0".getBytes(ISO_8859_1)).putShort((short) header.length());
    bytes.put(header.getBytes(ISO_8859_1)).asDoubleBuffer().put(values);
    return bytes.array();
  }

  private Path write(byte[] bytes) throws IOException {
    return Files.write(directory.resolve("field.npy"), bytes);
  }

  private static double[] read(Path file, Grid grid) {
    try (var field = FieldFile.open(file, grid).read(grid)) {
      return field.data().toArray(JAVA_DOUBLE);
    }
  }
}
