package spfc.cli.slurm;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import spfc.cli.config.Configuration;
import spfc.cli.config.Memory;
import spfc.cli.directory.RunDirectory;
import spfc.cli.directory.RunState;
import spfc.cli.directory.RunStatus;
import spfc.cli.directory.Takeover;
import spfc.cli.run.ExitCode;
import spfc.cli.run.Runs;
import spfc.cli.support.AtomicFiles;
import spfc.cli.support.InputException;
import spfc.cli.support.Units;
import spfc.engine.rank.Part;

/**
 * Takes runs to Slurm. Its checks write nothing, so callers make them before they make directories.
 *
 * @param dryRun whether to stop once the scripts are written
 * @param out takes each job's id, or in a dry run each script's path
 * @param err takes messages
 */
public record Submitter(
    Request request, Queue queue, boolean dryRun, PrintWriter out, PrintWriter err) {
  /** Makes a run, as {@code spfc run} would, and leaves its steps to a job. */
  public int run(Configuration configuration, RunDirectory directory) throws IOException {
    Runs.requireVacant(configuration, directory);
    Job job = single(configuration, directory, OptionalDouble.empty());
    configuration.warnings().forEach(warning -> err.println("warning: " + warning));
    Runs.create(configuration, directory);
    return submit(job);
  }

  /** Leaves {@code spfc resume} to a job. */
  public int resume(RunDirectory directory, OptionalDouble until) throws IOException {
    Configuration configuration = directory.configuration();
    RunStatus status = RunStatus.of(directory);
    if (status.state() == RunState.RUNNING) {
      throw new InputException(
          "%s is running%s; let that end, or stop it first%s"
              .formatted(
                  directory.path(),
                  status.writer().map(writer -> " as " + writer.describe()).orElse(""),
                  Takeover.advice(directory, status.writer())));
    }
    if (until.isPresent() && until.getAsDouble() != status.endTime()) {
      configuration = configuration.extendedTo(until.getAsDouble());
    } else if (status.state() == RunState.FINISHED) {
      out.println(
          directory.path()
              + (configuration.relaxation().isPresent()
                  ? " has already converged"
                  : " is already finished; --until takes it further"));
      return ExitCode.FINISHED;
    }
    return submit(single(configuration, directory, until));
  }

  /** The bytes that a run needs on its fullest node. */
  public long memory(Configuration configuration) {
    return request.ranksOfFirstNode().stream()
        .mapToLong(part -> Memory.needed(configuration, request.cpus(), part))
        .sum();
  }

  /** Refuses a run that is too large for the request. This machine's memory says nothing of it. */
  public void check(Configuration configuration) {
    if (request.nodes().isPresent()) {
      List<Part> parts = request.ranksOfFirstNode();
      Memory.checkRanks(configuration, parts.getFirst().count());
      Memory.checkMachine(
          configuration,
          request.cpus(),
          parts,
          "a node with this --mem",
          request.memory().orElse(Long.MAX_VALUE));
      return;
    }
    long needed = memory(configuration);
    if (needed > request.memory().orElse(Long.MAX_VALUE)) {
      throw new InputException(
          "%s: grid.points: %s need at least %s of memory; raise --mem, or use fewer points"
              .formatted(
                  configuration.gridPlace(), configuration.problem().grid(), Units.bytes(needed)));
    }
  }

  /**
   * Refuses a job that no script can hold, that has no Slurm to go to, or that is there already.
   */
  public void check(Job job) throws IOException {
    var _ = scripts(job);
    if (!dryRun) {
      queue.requireAvailable();
      queue.requireAbsent(job);
    }
  }

  /** Writes the scripts into the job's directory, which must exist, and submits them. */
  public int submit(Job job) throws IOException {
    List<JobScript> scripts = scripts(job);
    write(job, scripts);
    if (request.memory().isEmpty()) {
      err.println(
          "a run needs at least %s%s; give --mem if the cluster's default is less"
              .formatted(
                  Units.bytes(job.bytes()), request.nodes().isPresent() ? " on a node" : ""));
    }
    if (dryRun) {
      scripts.forEach(script -> out.println(script.file()));
      adviseOnSubmitting(job, scripts);
    } else {
      List<String> ids = queue.submit(job, request, scripts, out::println);
      err.println(
          "submitted %s; follow it with `spfc status %s`"
              .formatted(Queue.name(ids), job.directory()));
    }
    return ExitCode.FINISHED;
  }

  /** The indices of a typed --array count through all the cases, so those stay in one script. */
  private List<JobScript> scripts(Job job) throws IOException {
    boolean divisible = job.work() instanceof Job.Array && request.value("--array").isEmpty();
    OptionalInt limit = divisible ? queue.arrayLimit(request) : OptionalInt.empty();
    List<JobScript> scripts = JobScript.of(job, request, limit.orElse(Integer.MAX_VALUE));
    for (JobScript script : scripts) {
      if (Files.exists(script.file()) && !JobScript.isOurs(script.file())) {
        throw new InputException(
            "the job's script would overwrite " + script.file() + "; move that away");
      }
    }
    return scripts;
  }

  /** Also deletes the further scripts of an earlier, larger job. */
  private static void write(Job job, List<JobScript> scripts) throws IOException {
    if (job.work() instanceof Job.Array) {
      Files.createDirectories(job.directory().resolve("logs"));
    }
    for (JobScript script : scripts) {
      AtomicFiles.writeString(script.file(), script.text());
    }
    for (int number = scripts.size() + 1; JobScript.isOurs(job.script(number)); number++) {
      Files.delete(job.script(number));
    }
  }

  private void adviseOnSubmitting(Job job, List<JobScript> scripts) {
    List<String> variables = queue.displacing(scripts.getFirst());
    if (!variables.isEmpty()) {
      err.println(
          "warning: sbatch would prefer variables to #SBATCH lines; submit with `env -u %s sbatch`"
              .formatted(String.join(" -u ", variables)));
    }
    if (scripts.size() > 1 && job.isThrottled()) {
      err.println(
          "warning: --jobs limits each array alone; make each wait for the one before with"
              + " `sbatch --dependency=afterany:ID`");
    }
    err.println(
        "nothing was submitted; pass %s script to sbatch when it suits you"
            .formatted(scripts.size() == 1 ? "the" : "each"));
  }

  private Job single(Configuration configuration, RunDirectory directory, OptionalDouble until)
      throws IOException {
    check(configuration);
    String name = String.valueOf(directory.path().toAbsolutePath().normalize().getFileName());
    var job = new Job(directory.path(), name, memory(configuration), new Job.Single(until));
    check(job);
    return job;
  }
}
