package spfc.cli.mpi;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * What a launcher such as mpirun or srun has told this process through its variables, which can be
 * known without MPI.
 *
 * @param localRank the rank among those on this machine
 * @param libraries the names that the launcher's own MPI may have, the likeliest first
 */
public record Launch(int rank, int count, int localRank, List<String> libraries) {
  private static final List<String> OPEN_MPI = List.of("libmpi.so.40");
  private static final List<String> MPICH =
      List.of("libmpich.so.12", "libmpi.so.12", "libmpi_cray.so.12");
  private static final String LAUNCHERS = "(mpirun|mpiexec|orterun|prterun|srun)(\\..*)?";

  /** That of this process. */
  public static Launch current() {
    return of(System.getenv());
  }

  /** An mpirun within a Slurm job passes Slurm's variables on too, so those come last. */
  static Launch of(Map<String, String> variables) {
    List<String> libraries =
        variables.containsKey("OMPI_COMM_WORLD_SIZE")
            ? OPEN_MPI
            : (variables.containsKey("PMI_SIZE")
                    ? Stream.concat(MPICH.stream(), OPEN_MPI.stream())
                    : Stream.concat(OPEN_MPI.stream(), MPICH.stream()))
                .toList();
    String chosen = variables.getOrDefault("SPFC_MPI_LIBRARY", "");
    return new Launch(
        first(variables, 0, "OMPI_COMM_WORLD_RANK", "PMI_RANK", "SLURM_PROCID"),
        first(variables, 1, "OMPI_COMM_WORLD_SIZE", "PMI_SIZE", "SLURM_STEP_NUM_TASKS"),
        first(variables, 0, "OMPI_COMM_WORLD_LOCAL_RANK", "MPI_LOCALRANKID", "SLURM_LOCALID"),
        chosen.isEmpty() ? libraries : List.of(chosen));
  }

  private static int first(Map<String, String> variables, int otherwise, String... names) {
    return Stream.of(names)
        .map(name -> variables.getOrDefault(name, ""))
        .filter(value -> value.matches("\\d{1,9}"))
        .map(Integer::parseInt)
        .findFirst()
        .orElse(otherwise);
  }

  /** Whether the first rank meets the same bad input as this one, and is left to tell of it. */
  public boolean defersToFirst(List<String> arguments) {
    return rank > 0 && count > 1 && (arguments.contains("--mpi") || isRepeated(arguments));
  }

  /**
   * Whether every rank is known to have these arguments, because the launcher has them. Ranks that
   * a script gives runs of their own do not.
   */
  public boolean isRepeated(List<String> arguments) {
    return count > 1
        && ProcessHandle.allProcesses()
            .map(ProcessHandle::info)
            .filter(info -> info.command().filter(Launch::isLauncher).isPresent())
            .flatMap(info -> info.arguments().stream())
            .map(List::of)
            .anyMatch(words -> !words.contains(":") && endsWith(words, arguments));
  }

  private static boolean isLauncher(String command) {
    return String.valueOf(Path.of(command).getFileName()).matches(LAUNCHERS);
  }

  private static boolean endsWith(List<String> words, List<String> end) {
    return words.size() > end.size()
        && words.subList(words.size() - end.size(), words.size()).equals(end);
  }
}
