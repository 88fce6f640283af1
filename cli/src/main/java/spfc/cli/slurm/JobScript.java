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
import spfc.cli.launch.Jvm;
import spfc.cli.support.Resources;
import spfc.cli.support.Units;

/** A job as a batch script, from the templates beside this class. */
final class JobScript {
  private static final Pattern SLOT = Pattern.compile("\\{\\{(\\w+)}}");

  private static final long USUAL_WARNING_SECONDS = 120;
  private static final long LONGEST_WARNING_SECONDS = 65_535;

  /** A stop writes about half of a run's memory, perhaps to a file system that takes 100 MiB/s. */
  private static final long SECONDS_PER_GIBIBYTE = 5;

  private JobScript() {}

  static String of(Job job, Request request) {
    String directory = job.directory().toAbsolutePath().toString();
    return fill(
        "job.sh",
        Map.of(
            "directives", directives(job, request, directory),
            "spfc", Jvm.scriptCommand().stream().map(Quoting::word).collect(joining(" ")),
            "directory", Quoting.word(directory),
            "work", work(job.work())));
  }

  /** Tells an earlier script, which may be replaced, from a user's own of the same name. */
  static boolean isOurs(Path file) throws IOException {
    return Files.readString(file, ISO_8859_1).contains("# Written by spfc");
  }

  private static String directives(Job job, Request request, String directory) {
    var lines = new ArrayList<String>();
    lines.add("--job-name=spfc-" + job.name().replaceAll("[^\\w.-]", "_"));
    lines.add("--chdir=" + Quoting.directive(directory));
    switch (job.work()) {
      case Job.Single _ -> lines.add("--output=" + Quoting.pattern(directory, "slurm.log"));
      case Job.Array(var tasks, var throttle) -> {
        String limit = throttle.isPresent() ? "%" + throttle.getAsInt() : "";
        lines.add("--array=0-" + (tasks.size() - 1) + limit);
        lines.add("--output=" + Quoting.pattern(directory, "logs/slurm-%A_%a.log"));
      }
    }
    lines.addAll(List.of("--open-mode=append", "--nodes=1", "--ntasks=1", "--requeue"));
    lines.add("--signal=B:USR1@" + warningSeconds(job, request));
    lines.addAll(request.directives());
    return lines.stream().map(line -> "#SBATCH " + line).collect(joining("\n"));
  }

  /** Time for a step and a checkpoint, but never so much that a short job gets nothing done. */
  private static long warningSeconds(Job job, Request request) {
    long wanted = USUAL_WARNING_SECONDS + SECONDS_PER_GIBIBYTE * (job.bytes() >> 30);
    long most = request.timeLimit().map(limit -> limit.toSeconds() / 4).orElse(wanted);
    return Math.clamp(Math.min(wanted, most), 1, LONGEST_WARNING_SECONDS);
  }

  private static String work(Job.Work work) {
    return switch (work) {
      case Job.Single(var until) ->
          fill(
              "single.sh",
              Map.of(
                  "until",
                  until.isPresent() ? " --until " + Units.number(until.getAsDouble()) : ""));
      case Job.Array(var tasks, _) ->
          fill(
              "array.sh",
              Map.of("runs", tasks.stream().map(JobScript::line).collect(joining("\n"))));
    };
  }

  private static String line(Job.Task task) {
    return "  " + Quoting.word(task.directory()) + " # " + Quoting.comment(task.remark());
  }

  /** In one pass, so that no user's text is taken for a slot. */
  private static String fill(String template, Map<String, String> slots) {
    return SLOT.matcher(Resources.text(JobScript.class, template))
        .replaceAll(
            slot ->
                Matcher.quoteReplacement(requireNonNull(slots.get(slot.group(1))).stripTrailing()));
  }
}
