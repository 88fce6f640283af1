package spfc.engine.model;

/** A vector in space; in the plane, z is 0. */
public record Vector(double x, double y, double z) {
  /** The unit vector along an axis. */
  public static Vector along(int axis) {
    return new Vector(axis == 0 ? 1 : 0, axis == 1 ? 1 : 0, axis == 2 ? 1 : 0);
  }

  /** The coordinate along an axis. */
  public double get(int axis) {
    return axis == 0 ? x : axis == 1 ? y : z;
  }

  /** The sum. */
  public Vector plus(Vector other) {
    return new Vector(x + other.x, y + other.y, z + other.z);
  }

  /** A multiple. */
  public Vector times(double factor) {
    return new Vector(factor * x, factor * y, factor * z);
  }

  /** The scalar product. */
  public double dot(Vector other) {
    return x * other.x + y * other.y + z * other.z;
  }

  /** The length. */
  public double norm() {
    return Math.sqrt(dot(this));
  }

  /** The vector product. */
  public Vector cross(Vector other) {
    return new Vector(
        y * other.z - z * other.y, z * other.x - x * other.z, x * other.y - y * other.x);
  }

  /** This vector scaled to the length 1. */
  public Vector unit() {
    return times(1 / norm());
  }

  /** Turns anticlockwise about {@code axis}, by Rodrigues' formula. */
  public Vector rotated(Vector axis, double degrees) {
    Vector n = axis.unit();
    double cos = StrictMath.cos(StrictMath.toRadians(degrees));
    double sin = StrictMath.sin(StrictMath.toRadians(degrees));
    Vector across = n.cross(this);
    return times(cos).plus(across.times(sin)).plus(n.times(n.dot(this) * (1 - cos)));
  }
}
