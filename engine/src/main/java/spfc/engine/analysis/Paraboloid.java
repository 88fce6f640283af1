package spfc.engine.analysis;

import spfc.engine.field.Grid;
import spfc.engine.model.Shear;

/** The fit {@code height + slope·r − ½·r·curvature·r} around a point, by central differences. */
final class Paraboloid {
  /**
   * The least ratio of the geometric to the arithmetic mean of the principal curvatures, to the
   * power of the number of dimensions. It is 1 for a round peak, and below this along the crest of
   * a stripe.
   */
  private static final double MIN_ROUNDNESS = 0.25;

  /** The field at a number of grid steps from the point. */
  @FunctionalInterface
  interface Stencil {
    double at(int dx, int dy, int dz);
  }

  private final Grid grid;
  private final int dimension;
  private final double height;
  private final double[] slope = new double[3];

  /** In 2D the third row and column stay those of the identity, so 3×3 formulas serve both. */
  private final double[][] curvature = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};

  Paraboloid(Grid grid, Stencil field) {
    this.grid = grid;
    dimension = grid.dimension();
    height = field.at(0, 0, 0);
    for (int i = 0; i < dimension; i++) {
      double ahead = sample(field, i, 1, i, 0);
      double behind = sample(field, i, -1, i, 0);
      slope[i] = (ahead - behind) / (2 * grid.spacing(i));
      curvature[i][i] = (2 * height - ahead - behind) / (grid.spacing(i) * grid.spacing(i));
      for (int j = 0; j < i; j++) {
        double along = sample(field, i, 1, j, 1) + sample(field, i, -1, j, -1);
        double across = sample(field, i, 1, j, -1) + sample(field, i, -1, j, 1);
        curvature[i][j] = (across - along) / (4 * grid.spacing(i) * grid.spacing(j));
        curvature[j][i] = curvature[i][j];
      }
    }
  }

  /** Whether the fit falls away in every direction, and at comparable rates. */
  boolean isRoundPeak() {
    // The fit is in upright coordinates. A shear keeps its determinant, but not its trace.
    var shear = Shear.of(grid);
    double mean = 0;
    for (int i = 0; i < dimension; i++) {
      for (int j = 0; j < dimension; j++) {
        mean += shear.metric(i, j) * curvature[i][j] / dimension;
      }
    }
    double round = mean * mean * (dimension == 3 ? mean : 1);
    // Sylvester's criterion, with a margin on the determinant.
    return curvature[0][0] > 0 && cofactor(2, 2) > 0 && determinant() > MIN_ROUNDNESS * round;
  }

  /** The offset {@code curvature⁻¹·slope} of the top, kept within the stencil. */
  double[] summit() {
    var offset = new double[dimension];
    for (int i = 0; i < dimension; i++) {
      for (int j = 0; j < dimension; j++) {
        offset[i] += cofactor(i, j) * slope[j];
      }
      offset[i] = Math.clamp(offset[i] / determinant(), -grid.spacing(i), grid.spacing(i));
    }
    return offset;
  }

  double heightAt(double[] offset) {
    double value = height;
    for (int i = 0; i < dimension; i++) {
      value += slope[i] * offset[i];
      for (int j = 0; j < dimension; j++) {
        value -= offset[i] * curvature[i][j] * offset[j] / 2;
      }
    }
    return value;
  }

  private double determinant() {
    double[] row = curvature[0];
    return row[0] * cofactor(0, 0) + row[1] * cofactor(0, 1) + row[2] * cofactor(0, 2);
  }

  private double cofactor(int i, int j) {
    double[] upper = curvature[(i + 1) % 3];
    double[] lower = curvature[(i + 2) % 3];
    return upper[(j + 1) % 3] * lower[(j + 2) % 3] - upper[(j + 2) % 3] * lower[(j + 1) % 3];
  }

  private static double sample(Stencil field, int axis, int steps, int other, int otherSteps) {
    return field.at(
        (axis == 0 ? steps : 0) + (other == 0 ? otherSteps : 0),
        (axis == 1 ? steps : 0) + (other == 1 ? otherSteps : 0),
        (axis == 2 ? steps : 0) + (other == 2 ? otherSteps : 0));
  }
}
