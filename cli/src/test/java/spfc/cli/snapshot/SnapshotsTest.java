package spfc.cli.snapshot;

import static org.assertj.core.api.Assertions.assertThat;
import static spfc.cli.format.FieldFormat.H5;
import static spfc.cli.format.FieldFormat.NPY;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SnapshotsTest {
  @TempDir Path directory;

  @Test
  void namesSortByTimeAndGiveItBackExactly() throws IOException {
    var random = new Random(1);
    double[] times = random.doubles(200, -40, 40).map(Math::exp).sorted().toArray();
    var snapshots = new ArrayList<Snapshot>();
    for (int index = 0; index < times.length; index++) {
      snapshots.add(new Snapshot(directory, index, times[index], List.of(H5, NPY)));
      Files.createFile(snapshots.getLast().file(NPY));
      Files.createFile(snapshots.getLast().file(H5));
    }

    assertThat(snapshots.stream().map(snapshot -> snapshot.file(NPY).toString()).toList())
        .isSorted();
    assertThat(Snapshots.list(directory)).isEqualTo(snapshots);
  }

  @Test
  void otherFilesAreNotSnapshots() throws IOException {
    for (String name :
        List.of(
            "index.pvd",
            ".000000_t1.npy.77.partial",
            "000000_t1 (copy).npy",
            "000000_t1.txt",
            "000000_t1.0.npy",
            "000000_t1e999.npy",
            "99999999999_t1.npy")) {
      Files.createFile(directory.resolve(name));
    }
    assertThat(Snapshots.list(directory)).isEmpty();
    assertThat(Snapshots.list(directory.resolve("absent"))).isEmpty();
  }
}
