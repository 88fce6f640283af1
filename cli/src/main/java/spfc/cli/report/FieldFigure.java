package spfc.cli.report;

import static spfc.cli.support.Units.number;

import java.io.IOException;
import java.lang.foreign.Arena;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import spfc.cli.page.Html;
import spfc.cli.page.Viewer;
import spfc.cli.page.Viewer.Frame;
import spfc.cli.picture.ColourMap;
import spfc.cli.picture.FieldPicture;
import spfc.cli.picture.PictureLayout;
import spfc.cli.picture.PictureScale;
import spfc.cli.snapshot.Snapshot;
import spfc.engine.field.Grid;

/** The field over time, at as many of the saved times as the page and the effort allow. */
final class FieldFigure {
  private static final long PAGE_BYTES = 13_000_000;
  private static final int MOST_FRAMES = 150;

  /** About the pixels that a screen gives the figure. More would show no finer detail. */
  private static final int MOST_FRAME_PIXELS = 640 * 640;

  /** A coarser grid is interpolated up to this many pixels a frame, where there is room. */
  private static final int SMOOTH_FRAME_PIXELS = 160_000;

  private final RunFiles run;
  private final Effort effort;
  private final Grid grid;

  private final PictureScale.Pixels scale;

  /** The layout of the first box. All have its size. */
  private final PictureLayout layout;

  FieldFigure(RunFiles run, Effort effort) {
    this.run = run;
    this.effort = effort;
    grid = run.grid();
    int panels = grid.dimension() == 2 ? 1 : 3;
    long share = effort.pixels() / Math.clamp(run.fields().size(), 1, MOST_FRAMES);
    int smooth = (int) Math.sqrt((double) Math.min(share, SMOOTH_FRAME_PIXELS) / panels);
    int largest = (int) Math.sqrt((double) MOST_FRAME_PIXELS / panels);
    var boxes = new ArrayList<>(List.of(grid));
    for (Snapshot field : Spread.pick(run.fields(), MOST_FRAMES)) {
      run.attempt(() -> field.grid(run.problem())).ifPresent(boxes::add);
    }
    var all = PictureScale.of(boxes);
    scale = all.within(Math.clamp(all.naturalSide(), smooth, largest));
    layout = scale.layout(grid);
  }

  Html html() {
    var made = new ArrayList<Frame>();
    for (Snapshot field : affordable()) {
      run.attempt(() -> frame(field)).ifPresent(made::add);
    }
    List<Frame> frames = Spread.fit(made, PAGE_BYTES);
    if (frames.isEmpty()) {
      return Html.element("p.card.note", "No field has been saved that can be shown here.");
    }
    return new Viewer(List.of("x", "y", "z"), "φ", ColourMap.DIVERGING)
        .html("Density" + run.when(frames), String.join(" ", notes(frames)), frames);
  }

  private List<Snapshot> affordable() {
    long pixels = (long) layout.width() * layout.height();
    long count =
        Math.min(effort.pixels() / pixels, effort.bytesRead() / (Double.BYTES * grid.size()));
    List<Snapshot> fields = Spread.pick(run.fields(), Math.min(MOST_FRAMES, count));
    // A saved picture goes in as it is, whatever its size.
    long largest = fields.stream().mapToLong(FieldFigure::pictureBytes).max().orElse(0);
    return Spread.pick(fields, PAGE_BYTES / Math.max(1, largest)).stream()
        .filter(field -> pictureBytes(field) < PAGE_BYTES)
        .toList();
  }

  private static long pictureBytes(Snapshot field) {
    return field.hasValues() ? 0 : field.file().toFile().length();
  }

  private Frame frame(Snapshot field) throws IOException {
    Grid box = field.grid(run.problem());
    if (!field.hasValues()) {
      return frame(field, Files.readAllBytes(field.file()), PictureLayout.whole(box));
    }
    try (var arena = Arena.ofShared()) {
      return frame(
          field, FieldPicture.bytes(field.map(box, arena), scale.layout(box)), scale.layout(box));
    }
  }

  private static Frame frame(Snapshot field, byte[] png, PictureLayout layout) throws IOException {
    try {
      return new Frame(field.time(), png, layout, FieldPicture.range(png, layout));
    } catch (IOException foreign) {
      throw new IOException(field.file() + " does not show a finite field of this run", foreign);
    }
  }

  private List<String> notes(List<Frame> frames) {
    var notes = new ArrayList<String>();
    if (grid.dimension() == 3) {
      notes.add(
          run.problem().loads() || grid.isTilted()
              ? "Slices through the middle of the box, each drawn from its own corner."
              : "Slices at z = %s, y = %s and x = %s.".formatted(middle(2), middle(1), middle(0)));
    }
    notes.add("White is the mean of what is shown.");
    if (layout.isCropped()) {
      notes.add("The box is too large to resolve here, so this is its middle.");
    }
    if (frames.size() < run.fields().size()) {
      notes.add("%s of %s saved times are shown.".formatted(frames.size(), run.fields().size()));
    } else if (frames.size() == 1 && !run.isRelaxation()) {
      notes.add("Set output.times or output.every to see the field over time.");
    }
    return notes;
  }

  private String middle(int axis) {
    return number(PictureLayout.middle(grid, axis) * grid.spacing(axis), 5);
  }
}
