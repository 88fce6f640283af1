package spfc.engine.field;

import static spfc.engine.field.Component.XX;
import static spfc.engine.field.Component.XY;
import static spfc.engine.field.Component.XZ;
import static spfc.engine.field.Component.YY;
import static spfc.engine.field.Component.YZ;
import static spfc.engine.field.Component.ZZ;

import java.util.function.ToDoubleFunction;

/**
 * The upper triangular matrix {@code F − I}, where F takes each point of a box to its place in the
 * strained box. So {@code xy} moves a point along x, in proportion to its y.
 */
public record Strain(double xx, double yy, double zz, double xy, double xz, double yz) {
  /** No strain. */
  public static final Strain NONE = of(_ -> 0);

  /** The strain with the given components. */
  public static Strain of(ToDoubleFunction<Component> value) {
    return new Strain(
        value.applyAsDouble(Component.XX),
        value.applyAsDouble(Component.YY),
        value.applyAsDouble(Component.ZZ),
        value.applyAsDouble(Component.XY),
        value.applyAsDouble(Component.XZ),
        value.applyAsDouble(Component.YZ));
  }

  /** One component. */
  public double get(Component component) {
    return switch (component) {
      case XX -> xx;
      case YY -> yy;
      case ZZ -> zz;
      case XY -> xy;
      case XZ -> xz;
      case YZ -> yz;
    };
  }

  /** The factor by which it changes the volume. */
  public double dilation() {
    return (1 + xx) * (1 + yy) * (1 + zz);
  }
}
