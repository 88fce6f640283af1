package spfc.cli.formula;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import spfc.cli.support.InputException;
import spfc.cli.support.Names;
import spfc.cli.support.Units;
import spfc.engine.field.Field;
import spfc.engine.field.Grid;
import spfc.engine.problem.SpacePattern;
import spfc.engine.problem.SpacePattern.Values;
import spfc.engine.slab.Slab;

/**
 * A formula, with the sides of the box that it was written for. In another box it is stretched to
 * fit.
 */
public final class Formula implements SpacePattern.Source {
  /** The points along each axis at which the edges are compared. */
  private static final int SAMPLES = 23;

  /** A jump counts if it is this share of the range of the values. */
  private static final double NOTICEABLE_JUMP = 0.01;

  private final String text;
  private final List<Double> sides;
  private final Values values;

  /**
   * Reads a formula.
   *
   * @throws InputException with the column of the first mistake
   */
  public Formula(String text, List<Double> sides) {
    this.text = text;
    this.sides = List.copyOf(sides);
    values = Compiler.compile(text, sides);
  }

  /** The text. */
  @Override
  public String name() {
    return text;
  }

  /** The sides, x first. */
  public List<Double> sides() {
    return sides;
  }

  /**
   * Adds the values to a field.
   *
   * @throws InputException with a point at which the formula is not finite
   */
  @Override
  public void fill(Field field) {
    Grid grid = field.grid();
    // The first such point is reported, whichever thread meets one first.
    var fault = new AtomicLong(Long.MAX_VALUE);
    Slab.of(field)
        .update(
            row -> {
              double y = coordinate(grid, 1, row.y());
              double z = coordinate(grid, 2, row.z());
              for (int x = 0; x < row.values().length; x++) {
                double value = values.at(coordinate(grid, 0, x), y, z);
                if (!Double.isFinite(value)) {
                  fault.accumulateAndGet(row.start() + x, Math::min);
                }
                row.values()[x] += value;
              }
            });
    if (fault.get() != Long.MAX_VALUE) {
      var place = new ArrayList<String>();
      long rest = fault.get();
      for (int axis = 0; axis < sides.size(); rest /= grid.points(axis++)) {
        place.add(
            "xyz".charAt(axis)
                + " = "
                + Units.number(coordinate(grid, axis, rest % grid.points(axis)), 7));
      }
      throw new InputException(
          "%s is not finite at %s".formatted(Names.quote(text), String.join(", ", place)));
    }
  }

  private double coordinate(Grid grid, int axis, long index) {
    return axis < sides.size() ? index * (sides.get(axis) / grid.points(axis)) : 0;
  }

  /** Whether the values differ between the two ends of an axis, which the periodic box joins. */
  public boolean jumpsAlong(int axis) {
    var range = new DoubleSummaryStatistics();
    double jump = 0;
    var at = new double[3];
    for (int sample = 0; sample < Math.pow(SAMPLES, sides.size()); sample++) {
      for (int other = 0, rest = sample; other < sides.size(); other++, rest /= SAMPLES) {
        at[other] = sides.get(other) * (rest % SAMPLES) / SAMPLES;
      }
      double value = values.at(at[0], at[1], at[2]);
      range.accept(Double.isFinite(value) ? value : 0);
      if (at[axis] == 0) {
        // Just short of the end, so that a sawtooth made with mod is seen to jump too.
        at[axis] = sides.get(axis) * (1 - 1e-9);
        jump = Math.max(jump, Math.abs(values.at(at[0], at[1], at[2]) - value));
      }
    }
    return jump > NOTICEABLE_JUMP * (range.getMax() - range.getMin()) + 1e-9;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Formula formula
        && text.equals(formula.text)
        && sides.equals(formula.sides);
  }

  @Override
  public int hashCode() {
    return text.hashCode();
  }

  @Override
  public String toString() {
    return text;
  }
}
