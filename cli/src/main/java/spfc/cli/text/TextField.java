package spfc.cli.text;

import static spfc.cli.support.Units.number;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import spfc.cli.text.TextAxis.Kind;
import spfc.engine.format.StoredArray;

/**
 * A field in a text file, in any of its layouts.
 *
 * @param axes x first
 */
public record TextField(List<TextAxis> axes, Values values) implements StoredArray {
  /** Reads the values from the file. */
  @FunctionalInterface
  interface Values {
    void forEach(Sink sink) throws IOException;
  }

  /** Finds the layout, and adds to {@code notes} whatever it leaves out or infers. */
  public static TextField open(Path file, Expected expected, List<String> notes)
      throws IOException {
    var preamble = Preamble.read(file);
    Optional<SizeLine> sizes = SizeLine.at(preamble.first(), expected);
    TextTable table = sizes.isPresent() ? sizes.get().below() : TextTable.read(preamble);
    List<Line> titles = table.preamble().titles();
    if (!titles.isEmpty()) {
      notes.add(
          titles.size() == 1
              ? "line " + titles.getFirst().number() + " is a title or heading, not values"
              : "lines %s to %s are titles or headings, not values"
                  .formatted(titles.getFirst().number(), titles.getLast().number()));
    }
    if (table.outline().dropsColumn()) {
      notes.add("an empty column is left out; fill it if it is a part of the field");
    }
    List<Long> points = sizes.map(SizeLine::points).orElse(List.of());
    sizes.ifPresent(
        _ -> notes.add("line " + preamble.first().number() + " is taken as the counts of points"));
    var wrapping = new Wrapping(table, expected, points, notes);
    Optional<TextField> listed = PointList.read(table, expected, wrapping.fits(), notes);
    TextField field =
        listed.isPresent()
            ? listed.get()
            : new Labels(table, expected, notes).strip().arrangedBy(wrapping);
    field = RepeatedEnds.leaveOut(field, expected, notes);
    field.compareBox(expected, notes);
    return field;
  }

  @Override
  public int[] shape() {
    return axes.reversed().stream().mapToInt(TextAxis::points).toArray();
  }

  @Override
  public List<Double> box() {
    return axes.stream().allMatch(axis -> axis.kind() == Kind.COORDINATES)
        ? axes.stream().map(TextAxis::length).toList()
        : List.of();
  }

  @Override
  public void forEach(Sink sink) throws IOException {
    values.forEach(sink);
  }

  private void compareBox(Expected expected, List<String> notes) {
    for (int index = 0; index < axes.size(); index++) {
      TextAxis axis = axes.get(index);
      double given = expected.length(index);
      if (axis.kind() != Kind.COORDINATES) {
        continue;
      }
      if (axis.first() != 0) {
        notes.add("%s = %s is taken as 0".formatted(TextAxis.name(index), number(axis.first())));
      }
      if (!Double.isNaN(given) && !axis.hasLength(given)) {
        notes.add(
            "the coordinates give a side of %s along %s, but %s gives %s, which is used"
                .formatted(
                    number(axis.length(), 6),
                    TextAxis.name(index),
                    expected.hasGrid() ? "grid.length" : "--length",
                    number(given)));
      }
    }
  }
}
