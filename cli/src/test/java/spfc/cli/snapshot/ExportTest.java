package spfc.cli.snapshot;

import static org.assertj.core.api.Assertions.assertThat;
import static spfc.cli.snapshot.SmallRun.ALL_FORMATS;
import static spfc.cli.snapshot.SmallRun.snapshotFiles;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import spfc.cli.testing.Outcome;
import spfc.cli.testing.Spfc;

class ExportTest {
  private static final String TIMES = "output.times=[0.25, 2]";

  @TempDir Path directory;
  private Path run;

  @BeforeEach
  void nameTheRun() {
    run = directory.resolve("run");
  }

  @ParameterizedTest
  @ValueSource(strings = {"npy", "vti", "h5"})
  void anyLosslessFormatGivesWhatTheRunWouldHaveWritten(String source) throws IOException {
    Path direct = directory.resolve("direct");
    SmallRun.into(direct, TIMES, ALL_FORMATS).expect(0);
    SmallRun.into(run, TIMES, "output.formats=['" + source + "']").expect(0);

    Outcome outcome =
        Spfc.run("export", run, "--format", "npy,PNG,vti", "--format", "h5").expect(0);

    assertThat(snapshotFiles(run)).isEqualTo(snapshotFiles(direct));
    for (String format : new String[] {"png", "vti", "h5"}) {
      assertThat(run.resolve("final." + format))
          .hasSameBinaryContentAs(direct.resolve("snapshots/000001_t2." + format));
    }
    assertThat(outcome.out().lines())
        .hasSize(2 * 3 + 1 + 3)
        .allMatch(line -> Files.exists(Path.of(line)));
  }

  @Test
  void aRunWithoutSnapshotsHasItsFinalField() throws IOException {
    SmallRun.into(run).expect(0);
    assertThat(Spfc.run("export", run, "--format", "vti").expect(0).out().lines())
        .containsExactly(run.resolve("final.vti").toString());
  }

  @Test
  void aDamagedSnapshotIsNamedAndTheRestConverted() throws IOException {
    SmallRun.into(run, TIMES).expect(0);
    Files.writeString(run.resolve("snapshots/000000_t0.25.npy"), "cut");

    assertThat(Spfc.run("export", run, "--format", "h5").expect(1).err())
        .contains("000000_t0.25.npy was cut short");
    assertThat(snapshotFiles(run)).containsKey("000001_t2.h5").doesNotContainKey("000000_t0.25.h5");
  }

  @Test
  void badRequestsNameTheirRemedy() throws IOException {
    SmallRun.into(run, TIMES, "output.formats=['png']").expect(0);
    Files.delete(run.resolve("final.npy"));

    assertThat(Spfc.run("export", run, "--format", "vtk").expect(2).err())
        .contains("npy, png, vti or h5");
    assertThat(Spfc.run("export", run, "--format", "h5").expect(2).err())
        .contains("no field to convert", "output.formats");
    assertThat(Spfc.run("export", directory, "--format", "h5").expect(2).err())
        .contains("holds no run");
  }
}
