package spfc.cli.format;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import spfc.cli.directory.Summary;
import spfc.cli.support.InputException;
import spfc.cli.support.Resources;
import spfc.cli.testing.Mutations;
import spfc.cli.testing.Spfc;
import spfc.cli.testing.Tools;
import spfc.engine.field.Field;
import spfc.engine.field.Grid;
import spfc.engine.format.FieldView;

/** Reads what h5py, SciPy, hdf5storage (for MATLAB 7.3), NumPy and VTK write. */
class ContainerTest {
  @TempDir static Path directory;

  @BeforeAll
  static void write() throws IOException {
    Path python = Tools.python("h5py", "hdf5storage", "scipy", "vtk");
    Path script =
        Files.writeString(
            directory.resolve("write_fields.py"),
            Resources.text(ContainerTest.class, "write_fields.py"));
    Tools.run(List.of(python, script, directory)).expect(0);
  }

  static Stream<String> names() {
    return Stream.of(
        "plain.h5 gzip.h5 lzf.h5 summed.h5 growing.h5 plain.mat zipped.mat plain73.mat zipped73.mat plain.npz zipped.npz default.vti raw.vti ascii.vti inline.vti cells.vti ghosts.vti downward.vti mirrored.vti workspace.mat user-block.h5 last-axis.h5 prefixed.h5"
            .split(" "));
  }

  @ParameterizedTest
  @MethodSource("names")
  void everyValueIsAtItsPoint(String name) {
    for (Grid grid :
        List.of(
            Grid.of(new int[] {7, 5}, new double[] {3.5, 1.25}),
            Grid.of(new int[] {7, 5, 3}, new double[] {3.5, 1.25, 6}))) {
      FieldFile file = FieldFile.open(directory.resolve(grid.dimension() + "-" + name));
      try (Field field = file.read(grid)) {
        assertThat(field.data().toArray(JAVA_DOUBLE)).containsExactly(written(grid));
      }
      assertThat(file.box())
          .isEqualTo(
              name.endsWith(".vti")
                  ? List.of(3.5, 1.25, 6.0).subList(0, grid.dimension())
                  : List.of());
    }
  }

  private static double[] written(Grid grid) {
    return IntStream.range(0, (int) grid.size())
        .mapToDouble(at -> at % 7 + 10 * (at / 7 % 5) + 100 * Math.floorDiv(at, 35))
        .toArray();
  }

  @Test
  void everyChunkIndexAndFilterMaskIsRead() throws IOException {
    for (Grid grid :
        List.of(
            Grid.of(new int[] {7, 5}, new double[] {1, 1}),
            Grid.of(new int[] {7, 5, 3}, new double[] {1, 1, 1}))) {
      try (Stream<Path> files = Files.list(directory.resolve(grid.dimension() + "-layouts"))) {
        assertThat(files)
            .isNotEmpty()
            .allSatisfy(
                file -> assertThat(read(file.toString(), grid)).containsExactly(written(grid)));
      }
    }
  }

  @Test
  void unsignedValuesStayPositive() {
    assertThat(read("unsigned.mat", Grid.square(2, 1))).containsExactly(0, 0x1p63, 0x1p64, 0x3p62);
  }

  @Test
  void pointsAndCellsMayShareAName() {
    Grid points = Grid.of(new int[] {7, 5}, new double[] {1, 1});
    assertThat(read("both.vti:PointData/phi", points)).containsExactly(written(points));
    assertThat(read("both.vti:CellData/phi", Grid.of(new int[] {6, 4}, new double[] {1, 1})))
        .containsOnly(1);
  }

  private static double[] read(String name, Grid grid) {
    try (Field field = FieldFile.open(FieldName.parse(name, directory::resolve), grid).read(grid)) {
      return field.data().toArray(JAVA_DOUBLE);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"VTI", "H5"})
  void ourOwnFilesHaveTheirBox(FieldFormat format) throws IOException {
    Path path = directory.resolve("own." + format.extension());
    try (Field field = Fields.of(Fields.BRICK, (x, y, z) -> x - y * z)) {
      format.write(path, FieldView.of(field), 1);
      try (Field read = FieldFile.open(path).read(Fields.BRICK)) {
        assertThat(read.data().mismatch(field.data())).isEqualTo(-1);
      }
    }
    assertThat(FieldFile.open(path).box())
        .satisfiesExactly(
            x -> assertThat(x).isCloseTo(Fields.BRICK.length(0), within(1e-12)),
            y -> assertThat(y).isCloseTo(Fields.BRICK.length(1), within(1e-12)),
            z -> assertThat(z).isCloseTo(Fields.BRICK.length(2), within(1e-12)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          two.npz      | phi (5, 7), mu (5, 7); choose one
          two.npz:psi  | named "psi"
          complex.npz  | complex numbers
          nan.mat      | holds NaN at index [2, 3]
          huge.h5      | of memory
          unwritten.h5 | never written
          gap.h5       | never written
          virtual.h5   | a virtual dataset
          external.h5  | external storage
          scaled.h5    | scaleoffset
          named.h5     | named (committed) datatype
          complex.h5   | complex numbers
          hidden.vti   | 35 values that its vtkGhostType marks
          both.vti:phi | PointData/phi (5, 7), CellData/phi (4, 6); choose one
          """)
  void aRefusalNamesItsCause(String name, String cause) {
    assertThat(Spfc.run("analyze", directory + "/" + name, "--length", 10).expect(2).err())
        .contains(cause);
    assertThat(Spfc.run("info", "quick", "--from", directory + "/" + name).expect(2).err())
        .contains(cause);
  }

  @Test
  void aNameChoosesAndGoesWithTheRunsCopy(@TempDir Path run) throws IOException {
    Spfc.run(
            "run",
            "quick",
            "--out",
            run,
            "--from",
            directory + "/two.npz:mu",
            "--set",
            "grid.points=[7,5]",
            "--set",
            "time.stages=[{until=1,dt=1}]")
        .expect(0);
    assertThat(Summary.read(run.resolve("summary.json")).orElseThrow().mass()).isEqualTo(-23);
    assertThat(run.resolve("config.toml")).content().contains("from = \"start.npz:mu\"");
    Spfc.run("resume", run, "--until", 2).expect(0);
  }

  @Test
  void noEntityIsFollowed() throws IOException {
    Path values = Files.writeString(directory.resolve("values.txt"), "1 2 3 4");
    Path file =
        Files.writeString(
            directory.resolve("entity.vti"),
            """
        <?xml version="1.0"?><!DOCTYPE VTKFile [<!ENTITY values SYSTEM "%s">]>
        <VTKFile type="ImageData"><ImageData WholeExtent="0 1 0 1 0 0"><Piece Extent="0 1 0 1 0 0"><PointData>
        <DataArray type="Float64" Name="phi" format="ascii">&values;</DataArray>
        </PointData></Piece></ImageData></VTKFile>
        """
                .formatted(values.toUri()));
    assertThatThrownBy(() -> FieldFile.open(file).checked())
        .isInstanceOf(InputException.class)
        .hasMessageContaining("document type");
  }

  @ParameterizedTest
  @MethodSource("names")
  @Timeout(60)
  void damageGivesFiniteValuesOrARefusal(String name) throws IOException {
    byte[] original = Files.readAllBytes(directory.resolve("3-" + name));
    var random = new Random(1);
    Grid grid = Grid.of(new int[] {7, 5, 3}, new double[] {1, 1, 1});
    int refusals = 0;
    for (int trial = 0; trial < Integer.getInteger("spfc.mutations", 60); trial++) {
      Path file =
          Files.write(
              directory.resolve("damaged"),
              Mutations.of(
                  original, List.of("\0\0\0\0", "9999999999", "<", "\177\177\177\177"), random));
      try (Field field = FieldFile.open(file, grid).read(grid)) {
        assertThat(DoubleStream.of(field.data().toArray(JAVA_DOUBLE))).allMatch(Double::isFinite);
      } catch (InputException refusal) {
        assertThat(refusal).hasMessageContaining(file.toString());
        refusals++;
      }
    }
    assertThat(refusals).isPositive();
  }
}
