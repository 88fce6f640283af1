package spfc.engine.analysis;

/** A vector in the plane, which is also a complex number. */
record Point(double x, double y) {
  static final Point ZERO = new Point(0, 0);

  static Point unit(double angle) {
    return new Point(StrictMath.cos(angle), StrictMath.sin(angle));
  }

  Point plus(Point other) {
    return new Point(x + other.x, y + other.y);
  }

  Point minus(Point other) {
    return new Point(x - other.x, y - other.y);
  }

  Point times(double factor) {
    return new Point(factor * x, factor * y);
  }

  double dot(Point other) {
    return x * other.x + y * other.y;
  }

  double cross(Point other) {
    return x * other.y - y * other.x;
  }

  double norm() {
    return Math.sqrt(dot(this));
  }

  double angle() {
    return StrictMath.atan2(y, x);
  }

  /** The angle between two vectors, in {@code [0, π]}. */
  double angleBetween(Point other) {
    return StrictMath.atan2(Math.abs(cross(other)), dot(other));
  }

  /** A number in {@code [0, 4)} that grows with the anticlockwise angle to another vector. */
  double pseudoAngleTo(Point other) {
    double cosine = dot(other) / (Math.abs(dot(other)) + Math.abs(cross(other)));
    return cross(other) >= 0 ? 1 - cosine : 3 + cosine;
  }

  /** The unit vector at {@code n} times this one's angle. */
  Point harmonic(int n) {
    double cosine = x * (1 / norm());
    double sine = y * (1 / norm());
    double real = cosine;
    double imaginary = sine;
    for (int factors = 1; factors < n; factors++) {
      double next = real * cosine - imaginary * sine;
      imaginary = real * sine + imaginary * cosine;
      real = next;
    }
    return new Point(real, imaginary);
  }
}
