package spfc.cli.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import spfc.cli.format.FieldFormat;
import spfc.cli.format.Fields;
import spfc.cli.snapshot.Snapshot;
import spfc.engine.field.Grid;
import spfc.engine.format.FieldView;

/** A run directory whose fields come from formulas, with snapshots at whole times. */
record MadeUpRun(Path path, Grid grid) {
  static MadeUpRun in(Path path, Grid grid) throws IOException {
    List<Integer> axes = IntStream.range(0, grid.dimension()).boxed().toList();
    Files.createDirectories(path.resolve("snapshots"));
    Files.writeString(
        path.resolve("config.toml"),
        """
        model.epsilon = 0.5
        grid.points = %s
        grid.length = %s
        time.stages = [{ until = 1000, dt = 0.1 }]
        """
            .formatted(
                axes.stream().map(grid::points).toList(),
                axes.stream().map(grid::length).toList()));
    Files.writeString(path.resolve("series.csv"), "");
    return new MadeUpRun(path, grid);
  }

  Path file(int time, FieldFormat format) {
    return new Snapshot(path.resolve("snapshots"), time, time, List.of(format)).file(format);
  }

  MadeUpRun save(int time, FieldFormat format, Fields.Formula formula) throws IOException {
    try (var field = Fields.of(grid, formula)) {
      format.write(file(time, format), FieldView.of(field), time);
    }
    return this;
  }

  ReportPage report() throws IOException {
    Report.write(path);
    return ReportPage.of(path);
  }
}
