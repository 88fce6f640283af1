package spfc.cli.slurm;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Slurm's commands, found on the PATH of an environment and run in it. */
record Commands(Map<String, String> environment) {
  /** An exit code, and both output streams. */
  record Reply(int code, String text) {}

  Optional<Path> find(String program) {
    return Pattern.compile(File.pathSeparator)
        .splitAsStream(environment.getOrDefault("PATH", ""))
        .map(directory -> Path.of(directory, program).toAbsolutePath())
        .filter(Files::isExecutable)
        .findFirst();
  }

  /** Runs a program without the variables that are {@code withheld}. */
  Reply call(String program, List<String> arguments, Predicate<String> withheld)
      throws IOException {
    Optional<Path> file = find(program);
    if (file.isEmpty()) {
      return new Reply(127, program + " is not on PATH");
    }
    var builder = new ProcessBuilder(file.get().toString()).redirectErrorStream(true);
    builder.command().addAll(arguments);
    // Setting an inherited variable again would spoil any bytes that Java cannot decode.
    environment.forEach(builder.environment()::putIfAbsent);
    builder.environment().keySet().removeIf(withheld);
    Process process = builder.start();
    process.getOutputStream().close();
    try (var output = process.getInputStream()) {
      String text = new String(output.readAllBytes(), UTF_8);
      return new Reply(process.onExit().join().exitValue(), text.strip());
    }
  }
}
