package spfc.engine.field;

import static spfc.engine.field.Component.XX;
import static spfc.engine.field.Component.XY;
import static spfc.engine.field.Component.YY;

import java.util.List;
import java.util.Locale;

/** A component of a strain, a stress or a box's cell, in the upper triangle of its matrix. */
public enum Component {
  XX,
  YY,
  ZZ,
  XY,
  XZ,
  YZ;

  private static final List<Component> PLANE = List.of(XX, YY, XY);
  private static final List<Component> SPACE = List.of(values());

  /** The components in two or three dimensions: the normal ones, and then the shears. */
  public static List<Component> of(int dimension) {
    return dimension == 2 ? PLANE : SPACE;
  }

  /** The component of two axes, in either order. */
  public static Component of(int axis, int other) {
    return SPACE.get(axis == other ? axis : 2 + axis + other);
  }

  /** The first axis. */
  public int row() {
    return name().charAt(0) - 'X';
  }

  /** The second axis, which is not before the first. */
  public int column() {
    return name().charAt(1) - 'X';
  }

  /** Whether the two axes differ. */
  public boolean isShear() {
    return row() != column();
  }

  /** The name in lower case, such as {@code xy}. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
