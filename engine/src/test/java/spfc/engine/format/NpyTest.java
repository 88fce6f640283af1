package spfc.engine.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import spfc.engine.Npy;
import spfc.engine.Samples;
import spfc.engine.field.Field;
import spfc.engine.field.Grid;

class NpyTest {
  @Test
  void unsignedValuesKeepTheirTopBit() {
    byte[] ones = {-1, -1, -1, -1, -1, -1, -1, -1};
    assertThat(NpyType.U2.read(ByteBuffer.wrap(ones))).isEqualTo(65_535);
    assertThat(NpyType.U4.read(ByteBuffer.wrap(ones))).isEqualTo(0x1p32 - 1);
    assertThat(NpyType.U8.read(ByteBuffer.wrap(ones))).isEqualTo(0x1p64);
  }

  @Test
  void aLibraryUserReadsBackWhatWasWritten(@TempDir Path directory) throws IOException {
    Path file = directory.resolve("new/field.npy");
    Grid grid = Samples.grid(40, 30, 29);
    try (var written = Samples.noise(grid, 0, 1, 1);
        var read = Field.zeros(grid);
        var transposed = Field.zeros(Samples.grid(29, 30, 40))) {
      Npy.write(file, written);
      Npy.read(file, read);

      assertThat(read.data().mismatch(written.data())).isEqualTo(-1);
      assertThatIOException()
          .isThrownBy(() -> Npy.read(file, transposed))
          .withMessageContaining("[29, 30, 40]");
      Files.writeString(file, "1 2 3 4 5 6 7 8 9");
      assertThatIOException()
          .isThrownBy(() -> Npy.read(file, read))
          .withMessageContaining("not a .npy");
    }
  }
}
