package spfc.engine;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import spfc.engine.checkpoint.CheckpointFile;
import spfc.engine.checkpoint.Refusal;
import spfc.engine.file.PendingFile;
import spfc.engine.problem.Problem;
import spfc.engine.stepper.Integrator;

/**
 * A directory that keeps the two newest checkpoints of one simulation, for one writer at a time.
 */
public final class Checkpoints {
  private static final String NAME = "step-\\d{12,}\\.ckpt";
  private static final Comparator<Path> OLDEST_FIRST =
      Comparator.comparingInt((Path file) -> file.toString().length())
          .thenComparing(Path::toString);

  private final Path directory;

  private Checkpoints(Path directory) {
    this.directory = directory;
  }

  /** The checkpoints in {@code directory}, which is made when the first is saved. */
  public static Checkpoints in(Path directory) {
    return new Checkpoints(directory);
  }

  /**
   * Writes {@code step-NNNNNNNNNNNN.ckpt} atomically and durably. Then it deletes the earlier
   * checkpoints but the one that the simulation last saved here or was restored from, so a damaged
   * file never displaces a good one. After a failure the earlier checkpoints are as they were.
   */
  public Path save(Simulation simulation) throws IOException {
    simulation.checkNotFailed();
    Path file = file(simulation.steps());
    Path partial = Files.createDirectories(directory).resolve("checkpoint.partial");
    try (var pending = new PendingFile(file, partial)) {
      CheckpointFile.write(
          partial, simulation.problem(), simulation.stepper, simulation.integrator.state());
      pending.commit();
    }
    Long earlier = simulation.checkpointSteps.put(directory.toRealPath(), simulation.steps());
    if (earlier == null || earlier != simulation.steps()) {
      Path kept = earlier == null ? file : file(earlier);
      for (Path other : list()) {
        if (OLDEST_FIRST.compare(other, file) < 0 && !other.equals(kept)) {
          Files.delete(other);
        }
      }
    }
    return file;
  }

  private Path file(long step) {
    return directory.resolve(String.format(Locale.ROOT, "step-%012d.ckpt", step));
  }

  /** The checkpoint files, newest first. */
  public List<Path> list() throws IOException {
    if (!Files.isDirectory(directory)) {
      return List.of();
    }
    try (var files = Files.list(directory)) {
      return files
          .filter(file -> String.valueOf(file.getFileName()).matches(NAME))
          .sorted(OLDEST_FIRST.reversed())
          .toList();
    }
  }

  /**
   * Restores the newest intact checkpoint, if there is one.
   *
   * @param damaged is told the name and fault of each file that is passed over
   * @throws CheckpointException if the checkpoint has a newer format or does not fit the problem
   */
  public Optional<Simulation> restore(Problem problem, int threads, Consumer<String> damaged)
      throws IOException {
    for (Path file : list()) {
      try {
        var restored = CheckpointFile.read(file, problem, Simulation.workers(problem, threads));
        var integrator = new Integrator(problem, restored.stepper(), restored.state());
        var simulation = new Simulation(problem, restored.stepper(), integrator, true);
        simulation.checkpointSteps.put(directory.toRealPath(), simulation.steps());
        return Optional.of(simulation);
      } catch (Refusal refusal) {
        String message = "checkpoint " + file + " " + refusal.getMessage();
        if (!refusal.isDamage()) {
          throw new CheckpointException(message);
        }
        damaged.accept(message);
      }
    }
    return Optional.empty();
  }
}
