package spfc.cli.directory;

import java.util.Map;
import java.util.Optional;

/**
 * One start of a Slurm job, which keeps its id when it is requeued.
 *
 * @param cluster the cluster's name
 * @param job the job's id; each task of an array has its own
 * @param restarts how often the job was requeued before
 */
public record Attempt(String cluster, long job, long restarts) {
  /** The attempt that this process belongs to. */
  static final Optional<Attempt> CURRENT = of(System.getenv());

  static Optional<Attempt> of(Map<String, String> environment) {
    try {
      return Optional.ofNullable(environment.get("SLURM_JOB_ID"))
          .map(
              job ->
                  new Attempt(
                      environment.getOrDefault("SLURM_CLUSTER_NAME", ""),
                      Long.parseLong(job),
                      Long.parseLong(environment.getOrDefault("SLURM_RESTART_COUNT", "0"))));
    } catch (NumberFormatException _) {
      return Optional.empty();
    }
  }

  /** Whether this is a later start of the same job. */
  boolean follows(Attempt other) {
    return cluster.equals(other.cluster) && job == other.job && restarts > other.restarts;
  }
}
