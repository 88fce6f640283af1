package spfc.cli.text;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import spfc.cli.format.FieldFile;
import spfc.cli.format.FieldName;
import spfc.cli.support.InputException;
import spfc.cli.testing.Spfc;
import spfc.engine.field.Grid;

/** One field of 12 x 10 points, or 12 x 10 x 3, in the layouts that people save. */
class TextLayoutTest {
  private static final Grid PLANE = grid(12, 10);
  private static final Grid BRICK = grid(12, 10, 3);
  private static final List<Double> BOX = List.of(9.0, 7.5);
  private static final String MATRIX = lines(10, y -> row(y, " "));
  private static final String NUMBERED = lines(10, y -> y + "," + row(y, ","));
  private static final String POINTS = lines(120, at -> x(at) + " " + y(at) + " " + value(at));
  private static final String XS = join(12, x -> "" + x(x), " ");

  @TempDir Path directory;

  static Stream<Arguments> ownShapes() {
    String counts = join(12, String::valueOf, ",");
    String names = join(12, x -> "\"V" + x + "\"", " ");
    return Stream.of(
        arguments(NUMBERED, "first column is left out"),
        arguments(lines(10, y -> (y + 1.0) + " " + row(y, " ")), "first column is left out"),
        arguments("," + counts + "\n" + NUMBERED, "first row is left out"),
        arguments("y\\x," + counts + "\n" + NUMBERED, "first row is left out"),
        arguments(("," + counts + "\n" + NUMBERED).replace(',', '\t'), "first row is left out"),
        arguments(counts + "\n" + MATRIX.replace(' ', ','), "first row is left out"),
        arguments(names + "\n" + lines(10, y -> "\"" + (y + 1) + "\" " + row(y, " ")), "title"),
        arguments(lines(10, y -> "row" + y + ";" + row(y, ";")), "first column is left out"),
        arguments("12 " + XS + "\n" + lines(10, y -> y(12 * y) + " " + row(y, " ")), "first row"),
        arguments(lines(10, y -> (9 - y) + " " + row(9 - y, " ")), "put in their order"),
        arguments("12 10\n" + MATRIX, "counts of points"),
        arguments("10 12\n" + MATRIX, "counts of points"),
        arguments("12*10\n" + MATRIX, "counts of points"),
        arguments("12 10\n" + wrapped(120, 7), "x fastest"),
        arguments("12 10\n" + POINTS, "x in column 1"),
        arguments(POINTS.replace("\n0.0 ", "\n\n0.0 "), "x in column 1"),
        arguments(shuffled(POINTS), "x in column 1"),
        arguments(lines(120, at -> (at % 12 + 1) + " " + (at / 12 + 1) + " " + value(at)), "point"),
        arguments(lines(120, at -> x(at) + " " + y(at) + " 0 " + value(at)), "column 4"),
        arguments(
            "# y [nm], x [nm], mu, Phi\n"
                + lines(120, at -> y(at) + " " + x(at) + " 7 " + value(at)),
            "x in column 2"),
        arguments(
            ",x,y,z\n" + lines(120, at -> at + "," + x(at) + "," + y(at) + "," + value(at)),
            "x in column 2"),
        arguments(
            lines(
                143,
                at ->
                    0.75 * (at % 13)
                        + " "
                        + 0.75 * (at / 13)
                        + " "
                        + value(at / 13 % 10 * 12 + at % 13 % 12)),
            "along y repeat the first, and are left out"));
  }

  @ParameterizedTest
  @MethodSource("ownShapes")
  void readsAFileThatGivesItsShape(String text, String note) throws IOException {
    Path path = write(text);
    for (var file :
        List.of(
            FieldFile.open(path),
            FieldFile.open(FieldName.of(path), BOX),
            FieldFile.open(path, PLANE))) {
      assertThat(read(file, PLANE)).containsExactly(values(120));
      assertThat(file.notes()).anyMatch(line -> line.contains(note));
      assertThat(file.notes()).noneMatch(line -> line.contains("which is used"));
    }
  }

  static Stream<String> wrappedRows() {
    return Stream.of(
        wrapped(120, 1),
        wrapped(120, 3),
        wrapped(120, 7),
        wrapped(120, 120),
        lines(120, at -> at + "," + value(at)),
        lines(120, at -> value(at) + (at % 12 == 11 ? "\n" : "")),
        join(120, at -> value(at) + (at % 12 % 5 == 4 || at % 12 == 11 ? "\n" : " "), ""));
  }

  @ParameterizedTest
  @MethodSource("wrappedRows")
  void wrappedRowsNeedAGrid(String text) throws IOException {
    Path path = write(text);
    var file = FieldFile.open(path, PLANE);
    assertThat(read(file, PLANE)).containsExactly(values(120));
    assertThat(file.notes()).anyMatch(note -> note.contains("read as 12 x 10 points, x fastest"));
    assertThat(FieldFile.extension(path)).isEqualTo("txt");
    assertThatThrownBy(() -> FieldFile.open(FieldName.of(path), BOX))
        .hasMessageContaining("a line of Nx Ny");
  }

  @Test
  void readsThreeDimensions() throws IOException {
    String planes = lines(30, y -> row(y, " ") + (y % 10 == 9 ? "\n" : ""));
    String points =
        shuffled(lines(360, at -> x(at) + " " + y(at) + " " + 0.75 * (at / 120) + " " + value(at)));
    for (String text : List.of(planes, points, "12 10 3\n" + wrapped(360, 5))) {
      assertThat(read(FieldFile.open(write(text), BRICK), BRICK)).containsExactly(values(360));
      assertThat(read(FieldFile.open(FieldName.of(write(text)), List.of(9.0, 7.5, 2.25)), BRICK))
          .containsExactly(values(360));
    }
    assertThat(FieldFile.open(write(points)).box()).containsExactly(9.0, 7.5, 2.25);
  }

  @Test
  void writesOutRepeatCounts() throws IOException {
    assertThat(read(FieldFile.open(write(" 3*-0.25\n2*1.5 4\n")), grid(3, 2)))
        .containsExactly(-0.25, -0.25, -0.25, 1.5, 1.5, 4);
    assertThat(read(FieldFile.open(write("0.5\n4*7.0\n2\n"), grid(3, 2)), grid(3, 2)))
        .containsExactly(0.5, 7, 7, 7, 7, 2);
  }

  static Stream<Arguments> faults() {
    String last = x(119) + " " + y(119) + " " + value(119) + "\n";
    return Stream.of(
        arguments(POINTS.replace(last, ""), PLANE, "the point (8.25, 6.75) is missing"),
        arguments(POINTS + last, PLANE, ":121: the point (8.25, 6.75) is repeated"),
        arguments(POINTS + POINTS, PLANE, ":121: the point (0, 0) is repeated"),
        arguments(POINTS.replace("\n8.25 ", "\n9.0 "), PLANE, "unevenly spaced: 9 follows 7.5"),
        arguments(POINTS.replace("\n", " 0.5 1\n"), PLANE, "3 columns could be the field"),
        arguments(POINTS, grid(3, 120), "has shape (10, 12)"),
        arguments(lines(10, y -> y / 16.0 + " " + row(y, " ")), grid(13, 10), "looks like labels"),
        arguments(NUMBERED, grid(13, 10), "the first column looks like labels"),
        arguments(NUMBERED.replace("\n9,", "\n10,"), PLANE, "unevenly spaced: 10 follows 8"),
        arguments(lines(10, y -> y + " " + y(12 * y) + " " + row(y, " ")), PLANE, "two columns"),
        arguments(lines(30, y -> y % 10 + " " + row(y, " ")), grid(13, 10, 3), "each plane"),
        arguments("x " + XS + "\n" + NUMBERED.replace(',', ' '), PLANE, "transpose"),
        arguments(MATRIX, grid(10, 12), "transpose"),
        arguments(wrapped(120, 20), PLANE, "write just its 120 points"),
        arguments(lines(10, y -> row(y, " ") + " " + y), PLANE, "write just its 120 points"),
        arguments(shuffled(NUMBERED), PLANE, "looks like labels, but they are unevenly spaced"),
        arguments("10 12\n" + wrapped(120, 1), PLANE, "suggests the reverse"),
        arguments(lines(120, at -> value(at) + (at % 10 == 9 ? "\n" : "")), PLANE, "rows along x"),
        arguments(wrapped(119, 7) + "1 2 3\n", PLANE, "nor are the 122 values"),
        arguments("-0.25-0.25-0.25-0.25\nTitle\n" + MATRIX, PLANE, ":1: column 1 is"),
        arguments("1.O " + row(0, " ") + "\nTitle\n" + MATRIX, PLANE, ":1: column 1 is"),
        arguments("999999999999*0\n", PLANE, ":1: the line is over the limit"));
  }

  @ParameterizedTest
  @MethodSource("faults")
  void namesTheCause(String text, Grid grid, String cause) {
    assertThatThrownBy(() -> FieldFile.open(write(text), grid))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("field.txt", cause);
  }

  @Test
  void keepsValuesThatResembleLabels() throws IOException {
    assertPlain(3, 3, new double[] {0, 0.5, 0.25, 1, 0.1, 0.7, 2, 0.3, 0.4});
    assertPlain(3, 4, new double[] {0, 0, 5, 1, 0, 6, 0, 1, 7, 1, 1, 8});
    assertPlain(2, 3, new double[] {2, 2, 3, 4, 5, 6});
    assertPlain(12, 10, IntStream.range(0, 120).mapToDouble(at -> at % 12 + at / 12).toArray());
    assertPlain(3, 120, values(360));
    var random = new Random(1);
    for (int trial = 0; trial < 300; trial++) {
      int width = random.nextInt(1, 6);
      int height = random.nextInt(1, 40);
      assertPlain(
          width, height, random.ints(width * height, 0, 2 + trial % 8).asDoubleStream().toArray());
    }
  }

  @Test
  void titlesWithNumbersStayTitles() throws IOException {
    for (String title :
        List.of(
            "2026-01-31 12:00:05",
            "(10, 12)",
            "x_0 x_1 x_2 x_3",
            "a=1 b=2 c=3 d=4",
            "Nx 12\nNy 10")) {
      assertThat(read(FieldFile.open(write(title + "\n" + MATRIX)), PLANE))
          .containsExactly(values(120));
    }
  }

  @Test
  void analyzeTakesTheBoxFromCoordinates() throws IOException {
    double step = Math.PI / 4;
    Path path =
        write(
            lines(
                24 * 16,
                at -> {
                  double x = at % 24 * step;
                  double y = at / 24 * step;
                  return x + " " + y + " " + (Math.cos(x) + Math.cos(y));
                }));
    assertThat(FieldFile.open(path).box().getFirst()).isCloseTo(6 * Math.PI, within(1e-12));
    var result = Spfc.run("analyze", path).expect(0);
    assertThat(result.out()).containsPattern("\"atoms\" ?: 6,");
    assertThat(result.err()).contains("warning: ", "x in column 1");
    assertThat(Spfc.run("analyze", path, "--length", "19,12.56637").expect(0).err())
        .contains("a side of 18.8496 along x, but --length gives 19")
        .doesNotContain("along y");
  }

  @Test
  void aRunIsToldWhatWasLeftOut() throws IOException {
    var result =
        Spfc.run(
            "info",
            "quick",
            "--set",
            "grid.points=[12, 10]",
            "--set",
            "initial.file=" + write(NUMBERED));
    assertThat(result.expect(0).err()).contains("field.txt: the first column is left out");
  }

  /** A matrix without labels, with its whole numbers written as such, is read as it stands. */
  private void assertPlain(int width, int height, double[] values) throws IOException {
    String text = lines(height, y -> join(width, x -> "" + values[y * width + x], " "));
    Path path = write(text.replaceAll("\\.0\\b", ""));
    Grid grid = grid(width, height);
    assertThat(read(FieldFile.open(path, grid), grid)).as(text).containsExactly(values);
    assertThat(
            read(FieldFile.open(FieldName.of(path), List.of(grid.length(0), grid.length(1))), grid))
        .as(text)
        .containsExactly(values);
  }

  private Path write(String text) throws IOException {
    return Files.writeString(directory.resolve("field.txt"), text);
  }

  private static double[] read(FieldFile file, Grid grid) {
    try (var field = file.read(grid)) {
      return field.data().toArray(JAVA_DOUBLE);
    }
  }

  private static Grid grid(int... points) {
    return Grid.of(points, Arrays.stream(points).mapToDouble(count -> 0.75 * count).toArray());
  }

  private static double value(int at) {
    return Math.sin(1.0 + at * at) / 2;
  }

  private static double[] values(int count) {
    return IntStream.range(0, count).mapToDouble(TextLayoutTest::value).toArray();
  }

  private static double x(int at) {
    return 0.75 * (at % 12);
  }

  private static double y(int at) {
    return 0.75 * Math.floorDiv(at % 120, 12);
  }

  private static String row(int y, String separator) {
    return join(12, x -> "" + value(12 * y + x), separator);
  }

  private static String wrapped(int count, int width) {
    return join(count, at -> value(at) + (at % width == width - 1 ? "\n" : " "), "") + "\n";
  }

  private static String shuffled(String text) {
    var lines = new ArrayList<>(text.lines().toList());
    Collections.shuffle(lines, new Random(2));
    return String.join("\n", lines);
  }

  private static String lines(int count, IntFunction<String> line) {
    return join(count, line, "\n") + "\n";
  }

  private static String join(int count, IntFunction<String> part, String separator) {
    return IntStream.range(0, count).mapToObj(part).collect(joining(separator));
  }
}
