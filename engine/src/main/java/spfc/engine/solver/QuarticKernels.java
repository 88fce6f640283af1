package spfc.engine.solver;

import static jdk.incubator.vector.DoubleVector.fromMemorySegment;
import static jdk.incubator.vector.DoubleVector.zero;
import static spfc.fft.simd.Simd.LANES;
import static spfc.fft.simd.Simd.ORDER;
import static spfc.fft.simd.Simd.SINGLE;
import static spfc.fft.simd.Simd.SPECIES;
import static spfc.fft.simd.Simd.VECTOR_BYTES;
import static spfc.fft.simd.Simd.rounded;

import java.lang.foreign.MemorySegment;
import spfc.engine.spectral.RowTile;
import spfc.fft.simd.Real;

/**
 * The loops over grid points of the energy {@code ¼‖g‖⁴}, for a vector g of one to three
 * components.
 */
final class QuarticKernels {
  /**
   * Added to squares of floats, this keeps the fourth powers of a faint field from being subnormal,
   * and changes no other.
   */
  static final @Real double FLOOR = 0x1p-56f;

  private QuarticKernels() {}

  /** Replaces g by the flux {@code ‖g‖²g}, and sums {@code ‖g‖²} and {@code ‖g‖⁴}. */
  static void flux(RowTile points) {
    MemorySegment g = points.data();
    int components = points.components();
    long y = points.origin(1);
    long z = points.origin(2);
    var squares = zero(SPECIES);
    var fourths = zero(SPECIES);
    for (int index = 0, vectors = 2 * points.elements(); index < vectors; index++) {
      long at = index * VECTOR_BYTES;
      var gx = fromMemorySegment(SPECIES, g, at, ORDER);
      var gg = SINGLE ? gx.mul(gx).add(FLOOR) : gx.mul(gx);
      if (components > 1) {
        var gy = fromMemorySegment(SPECIES, g, y + at, ORDER);
        gg = gg.add(gy.mul(gy));
        if (components > 2) {
          var gz = fromMemorySegment(SPECIES, g, z + at, ORDER);
          gg = gg.add(gz.mul(gz));
          gz.mul(gg).intoMemorySegment(g, z + at, ORDER);
        }
        gy.mul(gg).intoMemorySegment(g, y + at, ORDER);
      }
      gx.mul(gg).intoMemorySegment(g, at, ORDER);
      squares = squares.add(gg);
      fourths = fourths.add(gg.mul(gg));
    }
    squares.intoArray(points.partialSums(), 0);
    fourths.intoArray(points.partialSums(), LANES);
  }

  /** Sums g³, for a g of one component. */
  static void cubes(RowTile points) {
    var cubes = zero(SPECIES);
    for (int index = 0, vectors = 2 * points.elements(); index < vectors; index++) {
      var g = fromMemorySegment(SPECIES, points.data(), index * VECTOR_BYTES, ORDER);
      cubes = cubes.add(g.mul(g).mul(g));
    }
    cubes.intoArray(points.partialSums(), 0);
  }

  /** Sums {@code ‖g‖²·gᵢ·gⱼ} for a gradient in the plane, in the order of the components. */
  static void planeMoments(RowTile points) {
    MemorySegment g = points.data();
    long y = points.derivativeOrigin(1);
    var xx = zero(SPECIES);
    var yy = zero(SPECIES);
    var xy = zero(SPECIES);
    for (int index = 0, vectors = 2 * points.elements(); index < vectors; index++) {
      long at = index * VECTOR_BYTES;
      var gx = fromMemorySegment(SPECIES, g, at, ORDER);
      var gy = fromMemorySegment(SPECIES, g, y + at, ORDER);
      var ofX = gx.mul(gx);
      var ofY = gy.mul(gy);
      var gg = ofX.add(ofY);
      xx = xx.add(gg.mul(ofX));
      yy = yy.add(gg.mul(ofY));
      xy = xy.add(gg.mul(gx).mul(gy));
    }
    xx.intoArray(points.partialSums(), 0);
    yy.intoArray(points.partialSums(), LANES);
    xy.intoArray(points.partialSums(), 2 * LANES);
  }

  /** The same for a gradient in space. */
  static void spaceMoments(RowTile points) {
    MemorySegment g = points.data();
    long y = points.derivativeOrigin(1);
    long z = points.derivativeOrigin(2);
    var xx = zero(SPECIES);
    var yy = zero(SPECIES);
    var zz = zero(SPECIES);
    var xy = zero(SPECIES);
    var xz = zero(SPECIES);
    var yz = zero(SPECIES);
    for (int index = 0, vectors = 2 * points.elements(); index < vectors; index++) {
      long at = index * VECTOR_BYTES;
      var gx = fromMemorySegment(SPECIES, g, at, ORDER);
      var gy = fromMemorySegment(SPECIES, g, y + at, ORDER);
      var gz = fromMemorySegment(SPECIES, g, z + at, ORDER);
      var ofZ = gz.mul(gz);
      var gg = gx.mul(gx).add(gy.mul(gy)).add(ofZ);
      var fx = gg.mul(gx);
      var fy = gg.mul(gy);
      xx = xx.add(fx.mul(gx));
      yy = yy.add(fy.mul(gy));
      zz = zz.add(gg.mul(ofZ));
      xy = xy.add(fx.mul(gy));
      xz = xz.add(fx.mul(gz));
      yz = yz.add(fy.mul(gz));
    }
    xx.intoArray(points.partialSums(), 0);
    yy.intoArray(points.partialSums(), LANES);
    zz.intoArray(points.partialSums(), 2 * LANES);
    xy.intoArray(points.partialSums(), 3 * LANES);
    xz.intoArray(points.partialSums(), 4 * LANES);
    yz.intoArray(points.partialSums(), 5 * LANES);
  }

  /**
   * With e in the tile, sums {@code 2(g·e)² + ‖g‖²‖e‖²}, {@code (g·e)‖e‖²} and {@code ‖e‖⁴}: the
   * terms in α of {@code ‖g + αe‖²(g + αe)·e}.
   */
  static void slope(RowTile points, MemorySegment[] g) {
    MemorySegment e = points.data();
    MemorySegment ofX = g[0];
    MemorySegment ofY = g[Math.min(1, g.length - 1)];
    MemorySegment ofZ = g[g.length - 1];
    long inG = points.inArray();
    long y = points.origin(1);
    long z = points.origin(2);
    var linear = zero(SPECIES);
    var quadratic = zero(SPECIES);
    var cubic = zero(SPECIES);
    for (int index = 0, vectors = 2 * points.elements(); index < vectors; index++) {
      long at = index * VECTOR_BYTES;
      var gx = fromMemorySegment(SPECIES, ofX, inG + at, ORDER);
      var ex = fromMemorySegment(SPECIES, e, at, ORDER);
      var gg = gx.mul(gx);
      var ge = gx.mul(ex);
      var ee = SINGLE ? ex.mul(ex).add(FLOOR) : ex.mul(ex);
      if (g.length > 1) {
        var gy = fromMemorySegment(SPECIES, ofY, inG + at, ORDER);
        var ey = fromMemorySegment(SPECIES, e, y + at, ORDER);
        gg = gg.add(gy.mul(gy));
        ge = ge.add(gy.mul(ey));
        ee = ee.add(ey.mul(ey));
      }
      if (g.length > 2) {
        var gz = fromMemorySegment(SPECIES, ofZ, inG + at, ORDER);
        var ez = fromMemorySegment(SPECIES, e, z + at, ORDER);
        gg = gg.add(gz.mul(gz));
        ge = ge.add(gz.mul(ez));
        ee = ee.add(ez.mul(ez));
      }
      linear = linear.add(ge.add(ge).mul(ge).add(gg.mul(ee)));
      quadratic = quadratic.add(ge.mul(ee));
      cubic = cubic.add(ee.mul(ee));
    }
    linear.intoArray(points.partialSums(), 0);
    quadratic.intoArray(points.partialSums(), LANES);
    cubic.intoArray(points.partialSums(), 2 * LANES);
  }

  /** With e in the tile, sets one component of both the tile and g to {@code g + αe}. */
  static void advance(RowTile points, int component, MemorySegment g, double alpha) {
    MemorySegment e = points.data();
    long inE = points.origin(component);
    long inG = points.inArray();
    for (int index = 0, vectors = 2 * points.elements(); index < vectors; index++) {
      long at = index * VECTOR_BYTES;
      var moved =
          fromMemorySegment(SPECIES, e, inE + at, ORDER)
              .mul(rounded(alpha))
              .add(fromMemorySegment(SPECIES, g, inG + at, ORDER));
      moved.intoMemorySegment(g, inG + at, ORDER);
      moved.intoMemorySegment(e, inE + at, ORDER);
    }
  }

  /** With e in the tile, replaces it by {@code ‖g‖²e + 2(g·e)g}, the flux's derivative along e. */
  static void fluxDerivative(RowTile points, MemorySegment[] g) {
    MemorySegment e = points.data();
    long inG = points.inArray();
    for (int index = 0, vectors = 2 * points.elements(); index < vectors; index++) {
      long at = index * VECTOR_BYTES;
      var gx = fromMemorySegment(SPECIES, g[0], inG + at, ORDER);
      var ex = fromMemorySegment(SPECIES, e, at, ORDER);
      var gg = gx.mul(gx);
      var ge = gx.mul(ex);
      for (int axis = 1; axis < g.length; axis++) {
        var other = fromMemorySegment(SPECIES, g[axis], inG + at, ORDER);
        gg = gg.add(other.mul(other));
        ge = ge.add(other.mul(fromMemorySegment(SPECIES, e, points.origin(axis) + at, ORDER)));
      }
      for (int axis = 0; axis < g.length; axis++) {
        long inE = points.origin(axis) + at;
        fromMemorySegment(SPECIES, e, inE, ORDER)
            .mul(gg)
            .add(fromMemorySegment(SPECIES, g[axis], inG + at, ORDER).mul(ge.add(ge)))
            .intoMemorySegment(e, inE, ORDER);
      }
    }
  }
}
