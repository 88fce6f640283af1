package spfc.engine;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import spfc.engine.problem.Problem;

/**
 * A directory that keeps the two newest checkpoints of one simulation, for one writer at a time.
 */
public final class Checkpoints {
  private Checkpoints() {}

  /** The checkpoints in {@code directory}, which is made when the first is saved. */
  public static Checkpoints in(Path directory) {
    throw new UnsupportedOperationException();
  }

  /**
   * Writes {@code step-NNNNNNNNNNNN.ckpt} atomically and durably, then deletes all but it and the
   * checkpoint before. After a failure the earlier checkpoints are as they were.
   */
  public Path save(Simulation simulation) throws IOException {
    throw new UnsupportedOperationException();
  }

  /** The checkpoint files, newest first. */
  public List<Path> list() throws IOException {
    throw new UnsupportedOperationException();
  }

  /**
   * Restores the newest intact checkpoint, if there is one.
   *
   * @param damaged is told the name and fault of each file that is passed over
   * @throws CheckpointException if the checkpoint has a newer format or does not fit the problem
   */
  public Optional<Simulation> restore(Problem problem, int threads, Consumer<String> damaged)
      throws IOException {
    throw new UnsupportedOperationException();
  }
}
