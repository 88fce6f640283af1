package spfc.cli.command;

import java.io.IOException;
import picocli.CommandLine.Mixin;
import spfc.fft.team.Team;

/** A command that does all its work on the threads that {@code --threads} asks for. */
abstract class ParallelCommand extends Subcommand {
  @Mixin ThreadsOption threads = new ThreadsOption();

  /** Does the command's work, and returns its exit code. */
  abstract int work() throws IOException;

  @Override
  public final Integer call() throws IOException {
    try (var team = Team.of(threads.count())) {
      return team.call(this::work);
    }
  }
}
