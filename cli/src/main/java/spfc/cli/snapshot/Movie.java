package spfc.cli.snapshot;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.lang.foreign.Arena;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import spfc.cli.directory.RunDirectory;
import spfc.cli.directory.RunStatus;
import spfc.cli.picture.FieldPicture;
import spfc.cli.picture.FieldPicture.Range;
import spfc.cli.picture.Gif;
import spfc.cli.picture.PictureLayout;
import spfc.cli.picture.PictureScale;
import spfc.cli.support.AtomicFiles;
import spfc.cli.support.InputException;
import spfc.engine.field.Grid;
import spfc.engine.problem.Problem;

/** An animation of a run's saved fields, a frame for each. */
public final class Movie {
  private static final int LONGEST_ROW = 1200;

  // Durations in hundredths of a second. Browsers slow down a frame that is shorter than 2.
  private static final int WHOLE_MOVIE = 800;
  private static final int SHORTEST_FRAME = 4;
  private static final int LONGEST_FRAME = 50;
  private static final int LAST_FRAME = 150;

  private Movie() {}

  /**
   * Writes {@code file}, and returns the range of its colours.
   *
   * @throws InputException if there are not two fields, or the file is in the way
   */
  public static Range write(RunDirectory directory, Problem problem, Path file) throws IOException {
    requireFree(file);
    List<Snapshot> frames =
        Snapshots.withFinalField(directory, RunStatus.of(directory)).stream()
            .filter(Snapshot::hasValues)
            .toList();
    if (frames.size() < 2) {
      throw new InputException(
          directory.path()
              + " has fewer than two saved fields; a movie needs output.times or output.every, and npy, vti or h5 among the formats");
    }
    var grids = new ArrayList<Grid>();
    for (Snapshot frame : frames) {
      grids.add(frame.grid(problem));
    }
    var boxes = PictureScale.of(grids);
    PictureLayout whole = boxes.whole().layout(grids.getFirst());
    PictureScale.Pixels scale =
        whole.width() <= 2 * LONGEST_ROW && whole.height() <= LONGEST_ROW
            ? boxes.whole()
            : boxes.within(LONGEST_ROW / (problem.grid().dimension() - 1));
    Range range = range(frames, grids, scale);
    int hundredths = Math.clamp(WHOLE_MOVIE / frames.size(), SHORTEST_FRAME, LONGEST_FRAME);
    AtomicFiles.write(
        file,
        out -> {
          try (var gif = new Gif(out, scale.layout(grids.getFirst()), range)) {
            for (int index = 0; index < frames.size(); index++) {
              try (var arena = Arena.ofShared()) {
                gif.add(
                    frames.get(index).map(grids.get(index), arena),
                    scale.layout(grids.get(index)),
                    index == frames.size() - 1 ? LAST_FRAME : hundredths);
              }
            }
          }
        });
    return range;
  }

  /**
   * The range of the colours. A spike at time 0 would leave all later frames pale, so the first
   * field is left out if its range is more than twice theirs.
   */
  private static Range range(List<Snapshot> frames, List<Grid> grids, PictureScale.Pixels scale)
      throws IOException {
    var all = new DoubleSummaryStatistics();
    var later = new DoubleSummaryStatistics();
    for (int index = 0; index < frames.size(); index++) {
      Snapshot frame = frames.get(index);
      Grid grid = grids.get(index);
      try (var arena = Arena.ofShared()) {
        DoubleSummaryStatistics values =
            FieldPicture.statistics(frame.map(grid, arena), scale.layout(grid));
        all.combine(values);
        if (frame.time() > 0) {
          later.combine(values);
        }
      }
    }
    return Range.around(
        all.getMax() - all.getMin() > 2 * (later.getMax() - later.getMin()) ? later : all);
  }

  private static void requireFree(Path file) throws IOException {
    if (!String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT).endsWith(".gif")) {
      throw new InputException(
          "--movie writes a GIF, which browsers and slides play; end the name in .gif");
    }
    if (Files.exists(file)) {
      try (var in = Files.newInputStream(file)) {
        if (!new String(in.readNBytes(2048), ISO_8859_1).contains(Gif.COMMENT)) {
          throw new InputException(
              file + " is not a movie that spfc wrote; move it away, or choose another name");
        }
      }
    }
  }
}
