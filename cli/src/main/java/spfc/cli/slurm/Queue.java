package spfc.cli.slurm;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import spfc.cli.slurm.Commands.Reply;
import spfc.cli.support.AtomicFiles;
import spfc.cli.support.InputException;

/** Slurm's queue. A directory remembers the jobs it was last given to. */
public final class Queue {
  /** What {@code sbatch --parsable} prints: the id, and after a semicolon the cluster. */
  private static final Pattern JOB_ID = Pattern.compile("(?m)^(\\d+)(?:;(\\S+))?$");

  private static final Pattern ARRAY_LIMIT =
      Pattern.compile("(?i)\\b(?:MaxArraySize|max_array_tasks) *= *([1-9]\\d{0,8})\\b");

  /** How squeue fails for a job that ended so long ago that Slurm has forgotten it. */
  private static final String FORGOTTEN = "Invalid job id";

  private final Commands commands;

  /** The queue that Slurm's commands reach from this environment. */
  public Queue(Map<String, String> environment) {
    commands = new Commands(environment);
  }

  void requireAvailable() {
    if (commands.find("sbatch").isEmpty()) {
      throw new InputException(
          "--slurm needs sbatch, which is not on PATH; submit from a login node, or add --dry-run"
              + " to write only the script");
    }
  }

  /** Refuses a directory unless each of its last jobs is known to have ended. */
  void requireAbsent(Job job) throws IOException {
    String last = Files.exists(idFile(job)) ? Files.readString(idFile(job)) : "";
    var queued = new ArrayList<String>();
    for (MatchResult id : JOB_ID.matcher(last).results().toList()) {
      if (isQueued(job, id.group(1), Optional.ofNullable(id.group(2)))) {
        queued.add(id.group(1));
      }
    }
    if (!queued.isEmpty()) {
      throw new InputException(
          "%s is in Slurm's queue as %s; let that end, or stop it with `scancel %s`"
              .formatted(job.directory(), name(queued), String.join(" ", queued)));
    }
  }

  /** The most tasks in an array, if the cluster can be asked. */
  OptionalInt arrayLimit(Request request) throws IOException {
    var arguments = new ArrayList<>(List.of("show", "config"));
    request
        .value("--clusters")
        .or(() -> Optional.ofNullable(commands.environment().get("SBATCH_CLUSTERS")))
        .ifPresent(cluster -> arguments.addFirst("--clusters=" + cluster));
    return ARRAY_LIMIT
        .matcher(commands.call("scontrol", arguments, _ -> false).text())
        .results()
        .mapToInt(limit -> Integer.parseInt(limit.group(1)))
        .min();
  }

  /** The variables that are set here, and that sbatch would prefer to lines of the script. */
  List<String> displacing(JobScript script) {
    return Variables.displacing(script.options(), commands.environment().keySet());
  }

  /** Submits the job's scripts in order, tells {@code taken} each id, and returns them all. */
  List<String> submit(Job job, Request request, List<JobScript> scripts, Consumer<String> taken)
      throws IOException {
    var ids = new ArrayList<String>();
    var remembered = new StringBuilder();
    var failures = new ArrayList<String>();
    for (JobScript script : scripts) {
      boolean waits = job.isThrottled() && !ids.isEmpty();
      Reply reply = sbatch(script, waits ? List.of(after(ids.getLast(), request)) : List.of());
      Matcher id = JOB_ID.matcher(reply.text());
      if (!id.find()) {
        throw refusal(job, script, ids, reply);
      }
      ids.add(id.group(1));
      taken.accept(id.group(1));
      AtomicFiles.writeString(idFile(job), remembered.append(id.group()).append('\n').toString());
      if (reply.code() != 0) {
        // With --wait, sbatch ends as the job did.
        failures.add("job " + id.group(1) + " ended with code " + reply.code());
      }
    }
    if (!failures.isEmpty()) {
      throw new IOException(String.join(", ", failures));
    }
    return ids;
  }

  /** For messages: {@code job 7}, or {@code jobs 7, 8}. */
  static String name(List<String> ids) {
    return (ids.size() == 1 ? "job " : "jobs ") + String.join(", ", ids);
  }

  private boolean isQueued(Job job, String id, Optional<String> cluster) throws IOException {
    var arguments = new ArrayList<>(List.of("--noheader", "--all", "--format=%F", "--jobs=" + id));
    cluster.ifPresent(name -> arguments.add("--clusters=" + name));
    // A variable such as SQUEUE_PARTITION could hide the job.
    Reply reply = commands.call("squeue", arguments, variable -> variable.startsWith("SQUEUE_"));
    if (reply.code() != 0 && !reply.text().contains(FORGOTTEN)) {
      throw new IOException(
          "cannot tell whether job %s is still queued; try again, or delete %s if it has ended\n%s"
              .formatted(id, idFile(job), reply.text()));
    }
    return reply.text().lines().map(String::strip).anyMatch(id::equals);
  }

  private Reply sbatch(JobScript script, List<String> options) throws IOException {
    var arguments = new ArrayList<>(options);
    arguments.addAll(List.of("--parsable", script.file().toAbsolutePath().toString()));
    var withheld = new ArrayList<>(displacing(script));
    // Submitted from within another job, the tasks would inherit that job's count.
    withheld.add("SLURM_CPUS_PER_TASK");
    return commands.call("sbatch", arguments, withheld::contains);
  }

  /**
   * The option that makes a job wait for job {@code id}, besides the user's own dependencies. Slurm
   * cannot add a condition to alternatives, which have question marks, so those are dropped.
   */
  private static String after(String id, Request request) {
    Optional<String> typed = request.value("--dependency").filter(list -> !list.contains("?"));
    return "--dependency=" + typed.map(list -> list + ",").orElse("") + "afterany:" + id;
  }

  private static InputException refusal(Job job, JobScript script, List<String> ids, Reply reply) {
    String command = job.work() instanceof Job.Array ? "sweep" : "resume";
    String remedy =
        ids.isEmpty()
            ? "correct the options and give them to"
            : "the earlier cases are queued as " + name(ids) + ", so let those end and repeat";
    return new InputException(
        "Slurm refused %s; %s `spfc %s %s --slurm`\n%s"
            .formatted(script.file(), remedy, command, job.directory(), reply.text()));
  }

  private static Path idFile(Job job) {
    return job.directory().resolve(".slurm-job");
  }
}
