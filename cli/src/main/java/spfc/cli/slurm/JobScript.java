package spfc.cli.slurm;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Gatherers;
import java.util.stream.Stream;
import spfc.cli.launch.Jvm;
import spfc.cli.support.Resources;
import spfc.cli.support.Units;

/**
 * A batch script, from the templates beside this class.
 *
 * @param options the long names of the options that no variable may displace
 */
record JobScript(Path file, String text, List<String> options) {
  /** The options of spfc's own that its jobs depend on. A single run must not become an array. */
  private static final List<String> NEEDED =
      List.of("--array", "--output", "--open-mode", "--requeue", "--signal");

  private static final Pattern SLOT = Pattern.compile("\\{\\{(\\w+)}}");

  private static final long USUAL_WARNING_SECONDS = 120;
  private static final long LONGEST_WARNING_SECONDS = 65_535;

  /**
   * The further warning for a large run. A stop writes about half of a run's memory, perhaps to a
   * file system that takes only 100 MiB/s.
   */
  private static final long SECONDS_PER_GIBIBYTE = 5;

  /** Tasks rebuild the table once it is a minute old, plus a minute for each this many cases. */
  private static final int CASES_PER_MINUTE = 200;

  /** The job's scripts: one, unless it has more tasks than an array may. */
  static List<JobScript> of(Job job, Request request, int mostTasks) {
    List<? extends Job.Work> parts =
        switch (job.work()) {
          case Job.Single single -> List.of(single);
          case Job.Array(var tasks, var throttle) ->
              tasks.stream()
                  .gather(Gatherers.windowFixed(Math.min(mostTasks, tasks.size())))
                  .map(some -> new Job.Array(some, throttle))
                  .toList();
        };
    var options = Stream.concat(NEEDED.stream(), request.names().stream()).toList();
    var scripts = new ArrayList<JobScript>();
    for (Job.Work part : parts) {
      scripts.add(new JobScript(job.script(scripts.size() + 1), text(job, part, request), options));
    }
    return scripts;
  }

  /** Tells an earlier script, which may be replaced, from a user's own of the same name. */
  static boolean isOurs(Path file) throws IOException {
    return Files.isRegularFile(file)
        && Files.readString(file, ISO_8859_1).contains("# Written by spfc");
  }

  private static String text(Job job, Job.Work part, Request request) {
    String directory = job.directory().toAbsolutePath().toString();
    return fill(
        "job.sh",
        Map.of(
            "directives", directives(job, part, request, directory),
            "spfc", Jvm.scriptCommand().stream().map(Quoting::word).collect(joining(" ")),
            "directory", Quoting.word(directory),
            "work",
                (request.nodes().isPresent() ? Resources.text(JobScript.class, "ranks.sh") : "")
                    + work(job, part)));
  }

  private static String directives(Job job, Job.Work part, Request request, String directory) {
    var lines = new ArrayList<String>();
    lines.add("--job-name=spfc-" + job.name().replaceAll("[^\\w.-]", "_"));
    lines.add("--chdir=" + Quoting.directive(directory));
    switch (part) {
      case Job.Single _ -> lines.add("--output=" + Quoting.pattern(directory, "slurm.log"));
      case Job.Array(var tasks, var throttle) -> {
        String limit = throttle.isPresent() ? "%" + throttle.getAsInt() : "";
        lines.add("--array=0-" + (tasks.size() - 1) + limit);
        lines.add("--output=" + Quoting.pattern(directory, "logs/slurm-%A_%a.log"));
      }
    }
    lines.add("--open-mode=append");
    lines.add("--nodes=" + request.nodes().orElse(1));
    if (request.nodes().isEmpty()) {
      lines.add("--ntasks=1");
    } else if (request.value("--ntasks").isEmpty()) {
      lines.add("--ntasks-per-node=1");
    }
    lines.add("--requeue");
    lines.add("--signal=B:USR1@" + warningSeconds(job, request));
    lines.addAll(request.directives());
    return lines.stream().map(line -> "#SBATCH " + line).collect(joining("\n"));
  }

  /**
   * How long before the time limit Slurm is to warn the job: enough for a step and a checkpoint,
   * but never so long that a short job gets nothing done.
   */
  private static long warningSeconds(Job job, Request request) {
    long wanted =
        USUAL_WARNING_SECONDS
            + SECONDS_PER_GIBIBYTE * (job.bytes() >> 30) * request.nodes().orElse(1);
    long most = request.timeLimit().map(limit -> limit.toSeconds() / 4).orElse(wanted);
    return Math.clamp(Math.min(wanted, most), 1, LONGEST_WARNING_SECONDS);
  }

  private static String work(Job job, Job.Work part) {
    int cases = job.work() instanceof Job.Array all ? all.tasks().size() : 1;
    return switch (part) {
      case Job.Single(var until) -> {
        String option = until.isPresent() ? " --until " + Units.number(until.getAsDouble()) : "";
        yield fill("single.sh", Map.of("until", option));
      }
      case Job.Array(var tasks, _) -> {
        String runs = tasks.stream().map(JobScript::line).collect(joining("\n"));
        String minutes = String.valueOf(1 + cases / CASES_PER_MINUTE);
        yield fill("array.sh", Map.of("runs", runs, "minutes", minutes));
      }
    };
  }

  private static String line(Job.Task task) {
    return "  " + Quoting.word(task.directory()) + " # " + Quoting.comment(task.remark());
  }

  /** Fills a template's slots in one pass, so that no user's text is taken for a slot. */
  private static String fill(String template, Map<String, String> slots) {
    return SLOT.matcher(Resources.text(JobScript.class, template))
        .replaceAll(
            slot ->
                Matcher.quoteReplacement(requireNonNull(slots.get(slot.group(1))).stripTrailing()));
  }
}
