package spfc.cli.mpi;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * What a launcher such as mpirun or srun has told this process through its variables, which can be
 * known without MPI.
 *
 * @param count the number of ranks, or the fewest that there can be
 * @param isCountExact whether the launcher told the number of ranks
 * @param localRank the rank among those on this machine
 * @param libraries the names that the launcher's own MPI may have, the likeliest first
 */
public record Launch(
    int rank, int count, boolean isCountExact, int localRank, List<String> libraries) {
  private static final String LAUNCHERS = "(mpirun|mpiexec|orterun|prterun|srun)(\\..*)?";

  /** The launch of this process. */
  public static Launch current() {
    return of(System.getenv());
  }

  /**
   * Reads a launch from environment variables. Slurm's are tried last, since an mpirun within a
   * Slurm job passes those on too.
   */
  static Launch of(Map<String, String> variables) {
    int localRank =
        first(variables, 0, "OMPI_COMM_WORLD_LOCAL_RANK", "MPI_LOCALRANKID", "SLURM_LOCALID");
    List<String> libraries = LibraryNames.of(variables);
    int stepTasks = first(variables, 1, "SLURM_STEP_NUM_TASKS");
    int count = first(variables, 0, "OMPI_COMM_WORLD_SIZE", "PMI_SIZE");
    if (count == 0 && variables.containsKey("PMI_PORT")) {
      // Such a launcher tells the number of ranks only through that port.
      int rank = first(variables, 0, "PMI_ID", "PMI_RANK", "SLURM_PROCID");
      int fewest = Math.max(rank + 1, Math.max(stepTasks, first(variables, 1, "MPI_LOCALNRANKS")));
      return new Launch(rank, fewest, false, localRank, libraries);
    }
    int rank = first(variables, 0, "OMPI_COMM_WORLD_RANK", "PMI_RANK", "SLURM_PROCID");
    return new Launch(rank, count == 0 ? stepTasks : count, true, localRank, libraries);
  }

  private static int first(Map<String, String> variables, int otherwise, String... names) {
    return Stream.of(names)
        .map(name -> variables.getOrDefault(name, ""))
        .filter(value -> value.matches("\\d{1,9}"))
        .map(Integer::parseInt)
        .findFirst()
        .orElse(otherwise);
  }

  /** For messages: {@code 4 ranks}, or {@code at least 2 ranks}. */
  public String describe() {
    return (isCountExact ? "" : "at least ") + count + " ranks";
  }

  /**
   * Whether this rank should keep quiet about bad input, because the first rank has the same
   * arguments and will report it.
   */
  public boolean defersToFirst(List<String> arguments) {
    return rank > 0 && count > 1 && (arguments.contains("--mpi") || isRepeated(arguments));
  }

  /**
   * Whether every rank is known to have these arguments, because the launcher's own command line
   * ends with them. False for ranks that a script gives runs of their own.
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
