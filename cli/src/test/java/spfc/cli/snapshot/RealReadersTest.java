package spfc.cli.snapshot;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import spfc.cli.format.FieldFormat;
import spfc.cli.format.Fields;
import spfc.cli.support.Resources;
import spfc.cli.testing.Outcome;
import spfc.cli.testing.Tools;
import spfc.engine.field.Grid;
import spfc.engine.format.FieldView;

class RealReadersTest {
  private static final double[] TIMES = {1e-7, 1.0 / 3, 9000};

  @Test
  void numpyH5pyAndVtkReadTheFieldItsSpacingAndItsTime(@TempDir Path brick, @TempDir Path sheet)
      throws IOException {
    Path python = Tools.python("numpy", "h5py", "vtkmodules");
    save(Fields.BRICK, brick);
    save(Fields.SHEET, sheet);

    String script = Resources.text(getClass(), "read_back.py");
    Outcome outcome = Tools.run(List.of(python, "-c", script, brick, sheet)).expect(0);

    assertThat(outcome.err()).isEmpty();
    assertThat(outcome.out().lines())
        .containsExactly(
            "(30, 20, 12) [1e-07, 0.3333333333333333, 9000.0]",
            "(20, 12) [1e-07, 0.3333333333333333, 9000.0]");
  }

  private static void save(Grid grid, Path directory) throws IOException {
    for (int index = 0; index < TIMES.length; index++) {
      var snapshot = new Snapshot(directory, index, TIMES[index], List.of(FieldFormat.values()));
      try (var field = Fields.lopsided(grid, snapshot.time())) {
        for (FieldFormat format : snapshot.formats()) {
          format.write(snapshot.file(format), FieldView.of(field), snapshot.time());
        }
      }
    }
    new TimeIndex(directory).write();
  }
}
