package spfc.cli.slurm;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import spfc.cli.sweep.Plan;
import spfc.cli.sweep.Study;
import spfc.cli.testing.Outcome;
import spfc.cli.testing.Tools;

/** Scripts in place of Slurm's commands, and a sweep to give them. Job ids count from 1. */
final class FakeSlurm {
  final Map<String, String> environment = new HashMap<>();
  final Path sweep;
  private final Path programs;

  FakeSlurm(Path scratch) throws IOException {
    Tools.require("bash");
    sweep = scratch.resolve("sweep");
    programs = Files.createDirectory(scratch.resolve("bin"));
    environment.put("PATH", programs + ":" + System.getenv("PATH"));
    program("sbatch", "echo \"${!SBATCH_*}\" >\"$0.variables\"; grep -c '' \"$0.calls\"");
    program("squeue", "");
    program("srun", "");
    program("scontrol", "");
  }

  /** Makes a program that notes its arguments and then runs {@code body}. */
  void program(String name, String body) throws IOException {
    Path file = programs.resolve(name);
    Files.writeString(file, "#!/usr/bin/env bash\necho \"$*\" >>\"$0.calls\"\n" + body + "\n");
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwx------"));
  }

  List<String> calls(String program) throws IOException {
    return Files.readAllLines(programs.resolve(program + ".calls"));
  }

  /** The names of the SBATCH_ variables that the last sbatch was given. */
  String variables() throws IOException {
    return Files.readString(programs.resolve("sbatch.variables")).strip();
  }

  Outcome submit(int cases, OptionalInt jobs, String... options) throws IOException {
    return sweep(false, cases, jobs, options);
  }

  Outcome dryRun(int cases, OptionalInt jobs, String... options) throws IOException {
    return sweep(true, cases, jobs, options);
  }

  private Outcome sweep(boolean dryRun, int cases, OptionalInt jobs, String... options)
      throws IOException {
    var out = new StringWriter();
    var err = new StringWriter();
    var request = new Request(List.of(options));
    var submitter =
        new Submitter(
            request, new Queue(environment), dryRun, new PrintWriter(out), new PrintWriter(err));
    var plan =
        Plan.of(
            "quick",
            List.of(),
            List.of("initial.seed=1.." + cases),
            List.of(),
            Optional.of(sweep),
            submitter::check);
    int code = new Study(plan, submitter.out(), submitter.err()).submit(submitter, jobs);
    return new Outcome(code, out.toString(), err.toString());
  }
}
