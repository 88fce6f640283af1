package spfc.engine.solver;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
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

/**
 * The loops over grid points of the energy {@code −½U·φ²}, with U's mean left to the kernel. The
 * tile's value is {@code φ − shift}.
 *
 * @param array U over the quartic coefficient, at the points
 * @param least the least value in that array, which is not above 0
 */
public record Undercooling(MemorySegment array, double shift, double least) {
  /**
   * Replaces the value by {@code −U·φ}, plus its cube if it is the operand itself, in which case it
   * also takes the first two sums as {@link QuarticKernels#flux} does. The next two are of {@code
   * U·φ²} and {@code U·φ}.
   */
  void flux(RowTile points) {
    MemorySegment data = points.data();
    long inData = points.valueOrigin();
    long inArray = points.inArray();
    var ofCube = broadcast(SPECIES, rounded(inData == 0 ? 1 : 0));
    var squares = zero(SPECIES);
    var fourths = zero(SPECIES);
    var energies = zero(SPECIES);
    var forces = zero(SPECIES);
    for (int index = 0, vectors = 2 * points.elements(); index < vectors; index++) {
      long at = index * VECTOR_BYTES;
      var g = fromMemorySegment(SPECIES, data, inData + at, ORDER);
      var gg = SINGLE ? g.mul(g).add(QuarticKernels.FLOOR) : g.mul(g);
      var phi = g.add(rounded(shift));
      var force = fromMemorySegment(SPECIES, array, inArray + at, ORDER).mul(phi);
      g.mul(gg).mul(ofCube).sub(force).intoMemorySegment(data, inData + at, ORDER);
      squares = squares.add(gg);
      fourths = fourths.add(gg.mul(gg));
      energies = energies.add(force.mul(phi));
      forces = forces.add(force);
    }
    if (inData == 0) {
      squares.intoArray(points.partialSums(), 0);
      fourths.intoArray(points.partialSums(), LANES);
    }
    energies.intoArray(points.partialSums(), 2 * LANES);
    forces.intoArray(points.partialSums(), 3 * LANES);
  }

  /**
   * With a direction's value e in the tile, takes {@code U·e²} from the first sum of a line search.
   */
  void slope(RowTile points) {
    long inData = points.valueOrigin();
    long inArray = points.inArray();
    var linear = fromArray(SPECIES, points.partialSums(), 0);
    for (int index = 0, vectors = 2 * points.elements(); index < vectors; index++) {
      long at = index * VECTOR_BYTES;
      var e = fromMemorySegment(SPECIES, points.data(), inData + at, ORDER);
      linear = linear.sub(fromMemorySegment(SPECIES, array, inArray + at, ORDER).mul(e).mul(e));
    }
    linear.intoArray(points.partialSums(), 0);
  }

  /**
   * Replaces a direction's value e by the derivative of {@link #flux} along it.
   *
   * @param kept the value of the field at the points
   */
  void fluxDerivative(RowTile points, MemorySegment kept) {
    MemorySegment data = points.data();
    long inData = points.valueOrigin();
    long inArray = points.inArray();
    var ofSquare = broadcast(SPECIES, rounded(inData == 0 ? 3 : 0));
    for (int index = 0, vectors = 2 * points.elements(); index < vectors; index++) {
      long at = index * VECTOR_BYTES;
      var g = fromMemorySegment(SPECIES, kept, inArray + at, ORDER);
      g.mul(g)
          .mul(ofSquare)
          .sub(fromMemorySegment(SPECIES, array, inArray + at, ORDER))
          .mul(fromMemorySegment(SPECIES, data, inData + at, ORDER))
          .intoMemorySegment(data, inData + at, ORDER);
    }
  }

  /** Writes the values in a tile, times a factor, to an array. */
  public static void store(RowTile points, double factor, MemorySegment array) {
    long inArray = points.inArray();
    for (int index = 0, vectors = 2 * points.elements(); index < vectors; index++) {
      long at = index * VECTOR_BYTES;
      fromMemorySegment(SPECIES, points.data(), at, ORDER)
          .mul(rounded(factor))
          .intoMemorySegment(array, inArray + at, ORDER);
    }
  }
}
