package spfc.cli.config;

import java.io.IOException;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import spfc.cli.support.Failures;
import spfc.cli.support.InputException;
import spfc.engine.field.Field;
import spfc.engine.field.Grid;
import spfc.engine.problem.SpacePattern;
import spfc.engine.slab.Extremes;

/** A pattern from a saved field, which is resampled to the grid. */
record PatternFile(StartFile file) implements SpacePattern.Source {
  /** A step across the edge is a jump if it is this many times the steps beside it. */
  private static final double STEEPER = 3;

  /** It must also be this share of the range of the values. */
  private static final double NOTICEABLE_JUMP = 0.01;

  /** The file by its contents, since a run has its own copy under another path. */
  @Override
  public String name() {
    try {
      return "the file with the checksum "
          + StartFile.checksum(file.name().path())
          + file.name().array().map(array -> ", array " + array).orElse("");
    } catch (IOException lost) {
      throw new InputException("cannot read a pattern: " + Failures.describe(lost), lost);
    }
  }

  @Override
  public void fill(Field field) {
    file.readInto(field);
  }

  /**
   * Whether some line along an axis takes a far larger step across the box's edge than beside it.
   */
  static boolean jumpsAlong(Field values, int axis) {
    Grid grid = values.grid();
    int points = grid.points(axis);
    long stride = IntStream.range(0, axis).mapToLong(grid::points).reduce(1, (a, b) -> a * b);
    Extremes range = Extremes.gather(values);
    return points >= 6
        && LongStream.range(0, grid.size() / points)
            .anyMatch(
                line -> {
                  long first = line % stride + line / stride * stride * points;
                  IntToDoubleFunction step =
                      from ->
                          Math.abs(
                              values.get(first + stride * Math.floorMod(from + 1, points))
                                  - values.get(first + stride * Math.floorMod(from, points)));
                  double beside = IntStream.of(-3, -2, 0, 1).mapToDouble(step).max().orElseThrow();
                  return step.applyAsDouble(-1)
                      > STEEPER * beside + NOTICEABLE_JUMP * (range.greatest() - range.least());
                });
  }
}
