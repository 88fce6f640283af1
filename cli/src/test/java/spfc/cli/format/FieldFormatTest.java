package spfc.cli.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.lang.foreign.Arena;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import spfc.engine.field.Field;
import spfc.engine.field.Grid;
import spfc.engine.format.FieldView;

class FieldFormatTest {
  @TempDir Path directory;

  @ParameterizedTest
  @EnumSource(names = {"NPY", "VTI", "H5"})
  void aFieldLongerThanTheBufferComesBackToTheBit(FieldFormat format) throws IOException {
    Grid grid = Grid.of(new int[] {41, 43, 47}, new double[] {1, 2, 3});
    Path file = directory.resolve("field");
    try (var field = Fields.lopsided(grid, 0.1);
        var arena = Arena.ofShared()) {
      format.write(file, FieldView.of(field), 0.1);
      try (var copy = format.map(file, grid, 0.1, arena).load()) {
        assertThat(copy.data().mismatch(field.data())).isEqualTo(-1);
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"NPY", "VTI", "H5"})
  void aTransposedOrTruncatedFileIsRefusedByName(FieldFormat format) throws IOException {
    Path file = directory.resolve("field");
    Grid transposed = Grid.of(new int[] {20, 12}, new double[] {7, 3});
    try (var field = Fields.lopsided(Fields.SHEET, 0);
        var arena = Arena.ofShared()) {
      format.write(file, FieldView.of(field), 0);
      assertThatThrownBy(() -> format.map(file, transposed, 0, arena))
          .hasMessageContaining(file.toString());
    }
    try (var channel = FileChannel.open(file, StandardOpenOption.WRITE);
        var arena = Arena.ofShared()) {
      channel.truncate(channel.size() - 1);
      assertThatThrownBy(() -> format.map(file, Fields.SHEET, 0, arena))
          .hasMessageContaining("cut short");
    }
  }

  @ParameterizedTest
  @EnumSource
  void aWriteThatFailsMidwayLeavesTheOldFileAlone(FieldFormat format) throws IOException {
    Path file = Files.writeString(directory.resolve("field"), "old");
    var field = Fields.lopsided(Fields.BRICK, 0);
    var view = FieldView.of(field);
    field.close();

    assertThatThrownBy(() -> format.write(file, view, 0)).isInstanceOf(IllegalStateException.class);

    assertThat(directory.toFile().list()).containsExactly("field");
    assertThat(file).hasContent("old");
  }

  /**
   * The specification requires a dataspace, a datatype, a fill value and a layout: types 1, 3, 5,
   * 8.
   */
  @Test
  void anHdf5DatasetHasEveryRequiredMessage(@TempDir Path scratch) throws IOException {
    try (var field = Field.zeros(Grid.cube(3, 1))) {
      FieldFormat.H5.write(scratch.resolve("a.h5"), FieldView.of(field), 0);
    }
    var file =
        ByteBuffer.wrap(Files.readAllBytes(scratch.resolve("a.h5"))).order(ByteOrder.LITTLE_ENDIAN);
    int dataset = 256;
    var types = new ArrayList<Integer>();
    for (int at = dataset + 16;
        types.size() < file.getShort(dataset + 2);
        at += 8 + file.getShort(at + 2)) {
      types.add((int) file.getShort(at));
    }
    assertThat(types).contains(1, 3, 5, 8);
  }
}
