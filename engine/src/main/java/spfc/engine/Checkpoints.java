package spfc.engine;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import spfc.engine.checkpoint.CheckpointFile;
import spfc.engine.checkpoint.Refusal;
import spfc.engine.file.PendingFile;
import spfc.engine.problem.Problem;
import spfc.engine.rank.Ranks;
import spfc.engine.stepper.Course;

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
    try (Draft draft = draft(simulation)) {
      return draft.commit();
    }
  }

  /**
   * The first half of {@link #save}: writes the state to a temporary file, after which the
   * simulation may go on. Close one draft before making the next.
   */
  public Draft draft(Simulation simulation) throws IOException {
    simulation.checkNotFailed();
    var draft = new Draft(simulation);
    try {
      simulation
          .evolution
          .team()
          .call(
              () -> {
                CheckpointFile.write(
                    draft.pending.partial(), simulation.problem(), simulation.evolution);
                return draft;
              });
      return draft;
    } catch (IOException | RuntimeException failure) {
      draft.close();
      throw failure;
    }
  }

  /** A checkpoint that is written, but may not be on the disk. Any one thread may finish it. */
  public final class Draft implements Closeable {
    private final long step;
    private final Map<Path, Long> goodSteps;
    private final PendingFile pending;

    private Draft(Simulation simulation) throws IOException {
      step = simulation.steps();
      goodSteps = simulation.checkpointSteps;
      Path partial = Files.createDirectories(directory).resolve("checkpoint.partial");
      if (simulation.ranks.isAlone()) {
        pending = new PendingFile(file(step), partial);
      } else {
        // Ranks use a new name each time. Another machine may have cached which file a name meant,
        // and would write into the old one.
        Files.deleteIfExists(partial);
        pending = PendingFile.of(file(step));
      }
    }

    /** The second half of {@link Checkpoints#save}, which waits for the disk. */
    public Path commit() throws IOException {
      pending.commit();
      Long earlier = goodSteps.put(directory.toRealPath(), step);
      if (earlier == null || earlier != step) {
        Path kept = file(earlier == null ? step : earlier);
        for (Path other : list()) {
          if (OLDEST_FIRST.compare(other, pending.file()) < 0 && !other.equals(kept)) {
            Files.delete(other);
          }
        }
      }
      return pending.file();
    }

    /** Deletes the draft, unless it is committed. */
    @Override
    public void close() throws IOException {
      pending.close();
    }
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
    return restore(problem, Course.IN_TIME, threads, Ranks.ALONE, damaged);
  }

  /**
   * For spfc's own use: restores a run in time or a relaxation on ranks, of which this process is
   * the first.
   */
  @SuppressWarnings("exports")
  public Optional<Simulation> restore(
      Problem problem, Course course, int threads, Ranks ranks, Consumer<String> damaged)
      throws IOException {
    for (Path file : list()) {
      try {
        var simulation =
            new Simulation(
                problem, CheckpointFile.read(file, problem, course, threads, ranks), true);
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
