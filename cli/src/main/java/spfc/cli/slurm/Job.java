package spfc.cli.slurm;

import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;

/**
 * A job that resumes run directories until they are finished.
 *
 * @param directory a run or a sweep, which also takes the script and the logs
 * @param name what the queue shows
 * @param bytes the memory of the largest run
 */
public record Job(Path directory, String name, long bytes, Work work) {
  /** What the job resumes. */
  public sealed interface Work {}

  /** The directory itself, extended to {@code until} if that is given. */
  public record Single(OptionalDouble until) implements Work {}

  /** Runs inside the directory, {@code throttle} at once at most. */
  public record Array(List<Task> tasks, OptionalInt throttle) implements Work {}

  /** The name of a run in an array, and a remark on what sets it apart. */
  public record Task(String directory, String remark) {}

  /**
   * The path of a script. They are numbered from 1, and a job has more only if it is split into
   * several arrays.
   */
  Path script(int number) {
    return directory.resolve(number == 1 ? "job.sh" : "job-" + number + ".sh");
  }

  boolean isThrottled() {
    return work instanceof Array array && array.throttle().isPresent();
  }
}
