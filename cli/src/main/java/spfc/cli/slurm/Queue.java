package spfc.cli.slurm;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import spfc.cli.support.AtomicFiles;
import spfc.cli.support.InputException;

/** Slurm's queue, through sbatch and squeue. A directory remembers the job it was last given to. */
final class Queue {
  /** What {@code sbatch --parsable} prints: the id, and after a semicolon the cluster. */
  private static final Pattern JOB_ID = Pattern.compile("(?m)^(\\d+)(?:;(\\S+))?$");

  private record Reply(int code, String text) {}

  private Queue() {}

  static void requireAvailable() {
    if (Pattern.compile(File.pathSeparator)
        .splitAsStream(System.getenv().getOrDefault("PATH", ""))
        .noneMatch(directory -> Files.isExecutable(Path.of(directory, "sbatch")))) {
      throw new InputException(
          "--slurm needs sbatch, which is not on PATH; submit from a login node, or add --dry-run"
              + " to write only the script");
    }
  }

  /** Refuses a directory whose last job is still waiting or running. */
  static void requireAbsent(Job job) throws IOException {
    Matcher last = JOB_ID.matcher(Files.exists(idFile(job)) ? Files.readString(idFile(job)) : "");
    if (!last.find()) {
      return;
    }
    String id = last.group(1);
    var command = new ArrayList<>(List.of("squeue", "--noheader", "--format=%F", "--jobs=" + id));
    if (last.group(2) != null) {
      command.add("--clusters=" + last.group(2));
    }
    if (call(command).text().lines().map(String::strip).anyMatch(id::equals)) {
      throw new InputException(
          "%s is in Slurm's queue as job %s; let that end, or stop it with `scancel %s`"
              .formatted(job.directory(), id, id));
    }
  }

  /** Submits the job's script, and returns the job's id. */
  static String submit(Job job) throws IOException {
    Reply reply = call(List.of("sbatch", "--parsable", job.script().toAbsolutePath().toString()));
    Matcher id = JOB_ID.matcher(reply.text());
    if (!id.find()) {
      String command = job.work() instanceof Job.Array ? "sweep" : "resume";
      throw new InputException(
          "Slurm refused %s; correct the options and give them to `spfc %s %s --slurm`\n%s"
              .formatted(job.script(), command, job.directory(), reply.text().strip()));
    }
    AtomicFiles.writeString(idFile(job), id.group() + "\n");
    if (reply.code() != 0) {
      // With --wait, sbatch ends as the job did.
      throw new IOException("job " + id.group(1) + " ended with code " + reply.code());
    }
    return id.group(1);
  }

  private static Reply call(List<String> command) throws IOException {
    var builder = new ProcessBuilder(command).redirectErrorStream(true);
    // Submitted from within another job, the tasks would inherit that job's count.
    builder.environment().remove("SLURM_CPUS_PER_TASK");
    Process process = builder.start();
    process.getOutputStream().close();
    try (var output = process.getInputStream()) {
      String text = new String(output.readAllBytes(), UTF_8);
      return new Reply(process.onExit().join().exitValue(), text);
    }
  }

  private static Path idFile(Job job) {
    return job.directory().resolve(".slurm-job");
  }
}
