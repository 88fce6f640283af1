package spfc.bench;

import java.util.Arrays;
import spfc.engine.field.Grid;

/** Shapes as the tools take them on the command line: {@code 243x243}, or {@code 81x81x81}. */
public final class Shapes {
  /** The grid spacing of the paper's pattern runs on 243 points. */
  private static final double SPACING = 100.0 / 243;

  private Shapes() {}

  /** The sides. */
  public static int[] parse(String shape) {
    return Arrays.stream(shape.split("x", -1)).mapToInt(Integer::parseInt).toArray();
  }

  /** A grid of that shape, with the usual spacing. */
  public static Grid grid(String shape) {
    int[] points = parse(shape);
    return Grid.of(points, Arrays.stream(points).mapToDouble(n -> n * SPACING).toArray());
  }
}
