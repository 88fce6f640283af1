package spfc.cli.slurm;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** The environment variables that sbatch takes for options, and prefers to #SBATCH lines. */
final class Variables {
  private static final String PREFIX = "SBATCH_";

  /**
   * The variables with irregular names. Every other is named after its option, as SBATCH_OPEN_MODE
   * is after --open-mode.
   */
  private static final Map<String, String> IRREGULAR =
      Map.of(
          "SBATCH_ARRAY_INX", "--array",
          "SBATCH_DEBUG", "--verbose",
          "SBATCH_MEM_PER_NODE", "--mem",
          "SBATCH_REQ_SWITCH", "--switches",
          "SBATCH_TIMELIMIT", "--time",
          "SBATCH_WAIT4SWITCH", "--switches",
          "SLURM_CLUSTERS", "--clusters",
          "SLURM_HINT", "--hint");

  /** Sets of options of which a job can have only one. */
  private static final List<Set<String>> ALTERNATIVES =
      List.of(
          Set.of("--mem", "--mem-per-cpu", "--mem-per-gpu"),
          Set.of("--requeue", "--no-requeue"),
          Set.of("--exclusive", "--oversubscribe"),
          Set.of("--core-spec", "--thread-spec"),
          Set.of("--cpus-per-task", "--cpus-per-gpu"),
          Set.of("--hint", "--threads-per-core"),
          Set.of("--hint", "--ntasks-per-core"),
          Set.of("--hint", "--extra-node-info"));

  private Variables() {}

  /** The variables that would override one of the options, which are given by their long names. */
  static List<String> displacing(Collection<String> options, Set<String> variables) {
    return variables.stream()
        .filter(variable -> variable.startsWith(PREFIX) || IRREGULAR.containsKey(variable))
        .filter(variable -> options.stream().anyMatch(name -> displaces(option(variable), name)))
        .sorted()
        .toList();
  }

  private static String option(String variable) {
    String words = variable.replaceFirst(PREFIX, "").toLowerCase(Locale.ROOT);
    return IRREGULAR.getOrDefault(variable, "--" + words.replace('_', '-'));
  }

  /**
   * Whether a variable's option overrides a written one, which may be abbreviated, as --part is.
   */
  private static boolean displaces(String option, String written) {
    return option.matches(Pattern.quote(written) + "[a-z]*")
        || ALTERNATIVES.stream().anyMatch(set -> set.contains(option) && set.contains(written));
  }
}
