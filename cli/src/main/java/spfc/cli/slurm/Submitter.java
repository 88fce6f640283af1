package spfc.cli.slurm;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.OptionalDouble;
import spfc.cli.config.Configuration;
import spfc.cli.config.ConfigurationLoader;
import spfc.cli.config.Memory;
import spfc.cli.directory.RunDirectory;
import spfc.cli.directory.RunState;
import spfc.cli.run.ExitCode;
import spfc.cli.run.RunStatus;
import spfc.cli.run.Runs;
import spfc.cli.support.AtomicFiles;
import spfc.cli.support.InputException;
import spfc.cli.support.Units;

/**
 * Takes runs to Slurm. Its checks write nothing, so callers make them before they make directories.
 *
 * @param dryRun whether to stop once the script is written
 * @param out takes the job's id, or in a dry run the script's path
 * @param err takes messages
 */
public record Submitter(Request request, boolean dryRun, PrintWriter out, PrintWriter err) {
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
    Configuration configuration = ConfigurationLoader.load(directory.config());
    RunStatus status = RunStatus.fromFiles(directory);
    if (status.state() == RunState.RUNNING) {
      throw new InputException(directory.path() + " is running; let that end, or stop it first");
    }
    if (until.isPresent() && until.getAsDouble() != status.endTime()) {
      configuration = configuration.extendedTo(until.getAsDouble());
    } else if (status.state() == RunState.FINISHED) {
      out.println(directory.path() + " is already finished; --until takes it further");
      return ExitCode.FINISHED;
    }
    return submit(single(configuration, directory, until));
  }

  /** The bytes that a task needs for a run. */
  public long memory(Configuration configuration) {
    return Memory.needed(configuration, request.cpus());
  }

  /** Refuses a run that is too large for the request. This machine's memory says nothing of it. */
  public void check(Configuration configuration) {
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
    var _ = JobScript.of(job, request);
    if (Files.exists(job.script()) && !JobScript.isOurs(job.script())) {
      throw new InputException(
          "the job's script would overwrite " + job.script() + "; move that away");
    }
    if (!dryRun) {
      Queue.requireAvailable();
      Queue.requireAbsent(job);
    }
  }

  /** Writes the script into the job's directory, which must exist, and submits it. */
  public int submit(Job job) throws IOException {
    if (job.work() instanceof Job.Array) {
      Files.createDirectories(job.directory().resolve("logs"));
    }
    Path script = job.script();
    AtomicFiles.writeString(script, JobScript.of(job, request));
    if (request.memory().isEmpty()) {
      err.println(
          "a run needs at least %s; give --mem if the cluster's default is less"
              .formatted(Units.bytes(job.bytes())));
    }
    if (dryRun) {
      out.println(script);
      err.println("nothing was submitted; pass the script to sbatch when it suits you");
    } else {
      String id = Queue.submit(job);
      out.println(id);
      err.println(
          "submitted job %s; follow it with `spfc status %s`".formatted(id, job.directory()));
    }
    return ExitCode.FINISHED;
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
