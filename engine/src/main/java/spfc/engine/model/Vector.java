package spfc.engine.model;

/** A vector in space; in the plane, z is 0. */
public record Vector(double x, double y, double z) {
  Vector plus(Vector other) {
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

  private Vector unit() {
    return times(1 / norm());
  }

  /** Turns anticlockwise about {@code axis}, by Rodrigues' formula. */
  public Vector rotated(Vector axis, double degrees) {
    Vector n = axis.unit();
    double cos = StrictMath.cos(StrictMath.toRadians(degrees));
    double sin = StrictMath.sin(StrictMath.toRadians(degrees));
    var across = new Vector(n.y * z - n.z * y, n.z * x - n.x * z, n.x * y - n.y * x);
    return times(cos).plus(across.times(sin)).plus(n.times(n.dot(this) * (1 - cos)));
  }
}
