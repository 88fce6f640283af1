package spfc.engine.model;

import spfc.engine.field.Component;
import spfc.engine.field.Grid;

/**
 * The shear S that takes the upright box with the same sides to a tilted one. A grid point has the
 * <em>upright</em> coordinates {@code i·L/N}, and a mode the upright wave numbers {@code 2π·m/L}.
 *
 * @param xy how far x moves with each unit of y; likewise the others
 */
public record Shear(double xy, double xz, double yz) {
  /** The shear of a box. */
  public static Shear of(Grid grid) {
    double depth = grid.cell(Component.ZZ);
    return new Shear(
        grid.cell(Component.XY) / grid.length(1),
        grid.cell(Component.XZ) / depth,
        grid.cell(Component.YZ) / depth);
  }

  /** The position {@code S·u} of upright coordinates. */
  public Vector position(Vector upright) {
    return new Vector(
        upright.x() + xy * upright.y() + xz * upright.z(),
        upright.y() + yz * upright.z(),
        upright.z());
  }

  /** The inverse of {@link #position}. */
  public Vector upright(Vector position) {
    double y = position.y() - yz * position.z();
    return new Vector(position.x() - xy * y - xz * position.z(), y, position.z());
  }

  /** The wave vector {@code S⁻ᵀ·w} of upright wave numbers. */
  public Vector waveVector(Vector upright) {
    double y = upright.y() - xy * upright.x();
    return new Vector(upright.x(), y, upright.z() - xz * upright.x() - yz * y);
  }

  /** The factor of {@code wᵢ·wⱼ} in k², for upright wave numbers w. */
  public double metric(int i, int j) {
    return waveVector(Vector.along(i)).dot(waveVector(Vector.along(j)));
  }

  /**
   * The true distance between neighbouring points along an edge of a box. A wave of any direction
   * is resolved if it is along each edge.
   */
  public static double step(Grid grid, int edge) {
    return grid.spacing(edge) * of(grid).position(Vector.along(edge)).norm();
  }
}
