package spfc.cli.mpi;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LaunchTest {
  @Test
  void aBatchScriptIsNoLaunch() {
    var launch = Launch.of(Map.of("SLURM_PROCID", "0", "SLURM_NTASKS", "8"));

    assertThat(launch.count()).isOne();
    assertThat(launch.isRepeated(List.of("run", "quick"))).isFalse();
  }

  @Test
  void anMpirunOverridesTheSlurmStepThatCarriesIt() {
    var launch =
        Launch.of(
            Map.of(
                "SLURM_PROCID",
                "1",
                "SLURM_STEP_NUM_TASKS",
                "2",
                "OMPI_COMM_WORLD_RANK",
                "5",
                "OMPI_COMM_WORLD_SIZE",
                "8",
                "OMPI_COMM_WORLD_LOCAL_RANK",
                "1"));

    assertThat(launch).isEqualTo(new Launch(5, 8, true, 1, List.of("libmpi.so.40")));
  }

  @Test
  void theUsersLibraryIsTheOnlyOneTried() {
    assertThat(Launch.of(Map.of("PMI_SIZE", "2", "SPFC_MPI_LIBRARY", "/a/b.so")).libraries())
        .containsExactly("/a/b.so");
  }

  @Test
  void aSitesOwnLibraryComesBeforeTheSystems(@TempDir Path site) throws IOException {
    assertThat(Launch.of(Map.of("PMI_SIZE", "2")).libraries())
        .containsSubsequence("libmpi.so.12", "libmpich.so.12", "libmpi.so.40");
    for (String name : List.of("libmpi.so.12", "libmpich.so.12", "libmpi_cray.so.12")) {
      Path directory = Files.createDirectory(site.resolve("with-" + name));
      Files.createFile(directory.resolve(name));
      String path = "/usr/lib/x86_64-linux-gnu:" + site + ":" + directory;
      for (String launcher : List.of("PMI_SIZE", "PMI_PORT", "SLURM_STEP_NUM_TASKS")) {
        assertThat(Launch.of(Map.of(launcher, "2", "LD_LIBRARY_PATH", path)).libraries())
            .startsWith(name);
      }
    }
  }

  /** The variables are those of {@code mpirun.mpich -pmi-port -n 3}, started by one Slurm task. */
  @Test
  void aLaunchThroughAPortIsRecognised() {
    var launch =
        Launch.of(
            Map.of(
                "PMI_PORT", "node:36821",
                "PMI_ID", "1",
                "MPI_LOCALRANKID", "1",
                "MPI_LOCALNRANKS", "3",
                "SLURM_PROCID", "0",
                "SLURM_STEP_NUM_TASKS", "1"));

    assertThat(launch.rank()).isOne();
    assertThat(launch.describe()).isEqualTo("at least 3 ranks");
    assertThat(launch.libraries()).startsWith("libmpi.so.12");
    assertThat(Launch.of(Map.of("PMI_PORT", "node:1", "PMI_ID", "4")).count()).isEqualTo(5);
  }

  @Test
  void ranksWithRunsOfTheirOwnEachSpeak() {
    var launch = Launch.of(Map.of("PMI_RANK", "1", "PMI_SIZE", "2"));

    assertThat(launch.defersToFirst(List.of("run", "quick", "--out", "case-1"))).isFalse();
    assertThat(launch.defersToFirst(List.of("run", "quick", "--mpi"))).isTrue();
  }
}
