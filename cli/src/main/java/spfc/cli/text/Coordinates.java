package spfc.cli.text;

import java.io.IOException;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import spfc.engine.field.Grid;

/** The distinct numbers in a column of a text field, which may be the points along an axis. */
final class Coordinates {
  /** Numbers closer than this fraction of the column's range count as one, spoilt by rounding. */
  private static final double SAME = 2e-7;

  private final int column;
  private final double[] places;

  private Coordinates(int column, Set<Double> numbers) {
    this.column = column;
    double[] sorted = numbers.stream().mapToDouble(Double::doubleValue).sorted().toArray();
    double least = SAME * (sorted[sorted.length - 1] - sorted[0]);
    places =
        IntStream.range(0, sorted.length)
            .filter(index -> index == 0 || sorted[index] - sorted[index - 1] > least)
            .mapToDouble(index -> sorted[index])
            .toArray();
  }

  /** Reads these columns, giving up on one when it has more numbers than an axis may have. */
  static List<Coordinates> read(TextTable table, List<Integer> columns) throws IOException {
    List<Set<Double>> numbers = columns.stream().<Set<Double>>map(_ -> new HashSet<>()).toList();
    table.forEachRow(
        (_, line, cells) -> {
          for (int index = 0; index < columns.size(); index++) {
            if (numbers.get(index).size() <= Grid.MAX_POINTS) {
              numbers.get(index).add(line.value(cells, columns.get(index)) + 0.0);
            }
          }
        });
    return IntStream.range(0, columns.size())
        .mapToObj(index -> new Coordinates(columns.get(index), numbers.get(index)))
        .toList();
  }

  int column() {
    return column;
  }

  int count() {
    return places.length;
  }

  double place(int index) {
    return places[index];
  }

  /** The index along the axis of a number from this column. */
  int index(double number) {
    int found = Arrays.binarySearch(places, number + 0.0);
    return found >= 0 ? found : Math.max(0, -found - 2);
  }

  TextAxis axis() {
    return TextAxis.through(places);
  }

  String worstStep() {
    return TextAxis.worstStep(places);
  }
}
