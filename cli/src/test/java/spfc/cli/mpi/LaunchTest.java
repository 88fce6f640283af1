package spfc.cli.mpi;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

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

    assertThat(launch).isEqualTo(new Launch(5, 8, 1, List.of("libmpi.so.40")));
  }

  @Test
  void theUsersLibraryIsTheOnlyOneTried() {
    assertThat(Launch.of(Map.of("PMI_SIZE", "2")).libraries()).startsWith("libmpich.so.12");
    assertThat(Launch.of(Map.of("PMI_SIZE", "2", "SPFC_MPI_LIBRARY", "/a/b.so")).libraries())
        .containsExactly("/a/b.so");
  }

  @Test
  void ranksWithRunsOfTheirOwnEachSpeak() {
    var launch = Launch.of(Map.of("PMI_RANK", "1", "PMI_SIZE", "2"));

    assertThat(launch.defersToFirst(List.of("run", "quick", "--out", "case-1"))).isFalse();
    assertThat(launch.defersToFirst(List.of("run", "quick", "--mpi"))).isTrue();
  }
}
