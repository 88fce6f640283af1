package spfc.engine.analysis;

import java.util.List;
import java.util.stream.IntStream;
import spfc.engine.model.Vector;

/** A rotation as a quaternion, or a weighted sum of nearby ones. */
record Quaternion(double x, double y, double z, double w) {
  static final Quaternion ONE = new Quaternion(0, 0, 0, 1);

  /** The 24 rotations of a cube. */
  private static final List<Quaternion> CUBE = cube();

  /** The least turn that takes one unit vector to another. */
  static Quaternion between(Vector from, Vector to) {
    double cosine = from.dot(to);
    // Opposite vectors are half a turn apart, about any axis across them.
    Vector axis =
        from.cross(cosine > -1 + 1e-12 ? to : new Vector(from.y() + 2, from.z() - 3, from.x() + 5));
    return new Quaternion(axis.x(), axis.y(), axis.z(), Math.max(0, 1 + cosine)).unit();
  }

  /** The turn about a vector by its length in radians. */
  static Quaternion about(Vector turn) {
    double angle = turn.norm();
    double factor = angle == 0 ? 0 : StrictMath.sin(angle / 2) / angle;
    return new Quaternion(
        factor * turn.x(), factor * turn.y(), factor * turn.z(), StrictMath.cos(angle / 2));
  }

  /** The rotation by {@code q}, followed by this one. */
  Quaternion after(Quaternion q) {
    return new Quaternion(
        w * q.x + x * q.w + y * q.z - z * q.y,
        w * q.y + y * q.w + z * q.x - x * q.z,
        w * q.z + z * q.w + x * q.y - y * q.x,
        w * q.w - x * q.x - y * q.y - z * q.z);
  }

  Vector apply(Vector v) {
    var axis = new Vector(x, y, z);
    Vector twice = axis.cross(v).times(2);
    return v.plus(twice.times(w)).plus(axis.cross(twice));
  }

  Quaternion plus(Quaternion q) {
    return new Quaternion(x + q.x, y + q.y, z + q.z, w + q.w);
  }

  double norm() {
    return Math.sqrt(dot(this));
  }

  Quaternion unit() {
    return times(1 / norm());
  }

  /** Of the orientations that give a cubic crystal as this one does, the nearest to another. */
  Quaternion nearestTo(Quaternion other) {
    Quaternion difference = new Quaternion(-x, -y, -z, w).after(other);
    Quaternion best = ONE;
    for (Quaternion symmetry : CUBE) {
      best = Math.abs(symmetry.dot(difference)) > Math.abs(best.dot(difference)) ? symmetry : best;
    }
    return after(best).times(best.dot(difference) < 0 ? -1 : 1);
  }

  /** The least turn, in degrees, between the cubic crystals of two orientations. */
  double misorientation(Quaternion other) {
    return 2
        * StrictMath.toDegrees(
            StrictMath.acos(Math.min(1, nearestTo(other).dot(other) / (norm() * other.norm()))));
  }

  List<Double> components() {
    return List.of(x, y, z, w);
  }

  private double dot(Quaternion q) {
    return x * q.x + y * q.y + z * q.z + w * q.w;
  }

  private Quaternion times(double factor) {
    return new Quaternion(factor * x, factor * y, factor * z, factor * w);
  }

  /** The cube's rotations: up to length and sign, one, two or four of their components are ±1. */
  private static List<Quaternion> cube() {
    return IntStream.range(41, 81)
        .mapToObj(
            code ->
                new Quaternion(
                    code % 3 - 1,
                    Math.floorDiv(code, 3) % 3 - 1,
                    Math.floorDiv(code, 9) % 3 - 1,
                    Math.floorDiv(code, 27) - 1))
        .filter(q -> q.dot(q) != 3)
        .map(Quaternion::unit)
        .toList();
  }
}
