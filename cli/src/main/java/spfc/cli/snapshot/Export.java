package spfc.cli.snapshot;

import java.io.IOException;
import java.lang.foreign.Arena;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import spfc.cli.directory.RunDirectory;
import spfc.cli.directory.RunStatus;
import spfc.cli.format.FieldFormat;
import spfc.cli.support.Failures;
import spfc.cli.support.InputException;
import spfc.engine.format.FieldView;
import spfc.engine.problem.Problem;

/**
 * Converts a run's saved fields to further formats, giving the files that the run itself would have
 * written. Fields are mapped and streamed, so any size takes little memory.
 *
 * @param written is told of each file
 * @param skipped is told why a field cannot be converted
 */
public record Export(
    RunDirectory directory, Problem problem, Consumer<Path> written, Consumer<String> skipped) {

  /**
   * Writes the snapshots that lack this format, and the final field.
   *
   * @throws InputException if the run has saved no values
   */
  public void to(FieldFormat format) throws IOException {
    List<Snapshot> snapshots = Snapshots.list(directory.snapshots());
    Optional<Snapshot> last = Snapshots.finalField(directory, RunStatus.of(directory));
    if (last.isEmpty() && snapshots.stream().noneMatch(Snapshot::hasValues)) {
      throw new InputException(
          directory.path()
              + " has no field to convert; one is saved when the run ends, and at"
              + " output times if output.formats has npy, vti or h5");
    }
    for (Snapshot snapshot : snapshots) {
      if (!Files.exists(snapshot.file(format))) {
        convert(snapshot, format);
      }
    }
    if (format == FieldFormat.VTI) {
      var index = new TimeIndex(directory.snapshots());
      if (!index.isEmpty()) {
        written.accept(index.write());
      }
    }
    if (last.isPresent() && format != FieldFormat.NPY) {
      Path target = last.get().file(format);
      if (Files.exists(target) && !format.wrote(target, problem.grid())) {
        skipped.accept(target + " is not a file that spfc wrote for this run; move it away");
      } else {
        convert(last.get(), format);
      }
    }
  }

  private void convert(Snapshot source, FieldFormat format) throws IOException {
    Path target = source.file(format);
    try (var arena = Arena.ofShared()) {
      Optional<FieldView> field =
          Failures.attempt(
              () -> source.map(source.grid(problem), arena),
              why -> skipped.accept("cannot write " + target + ": " + why));
      if (field.isPresent()) {
        format.write(target, field.get(), source.time());
        written.accept(target);
      }
    }
  }
}
