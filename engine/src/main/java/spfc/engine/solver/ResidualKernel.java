package spfc.engine.solver;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.fromMemorySegment;
import static jdk.incubator.vector.DoubleVector.zero;
import static spfc.fft.simd.Simd.ELEMENT_BYTES;
import static spfc.fft.simd.Simd.LANES;
import static spfc.fft.simd.Simd.ORDER;
import static spfc.fft.simd.Simd.SPECIES;
import static spfc.fft.simd.Simd.VECTOR_BYTES;

import java.lang.foreign.MemorySegment;
import spfc.engine.spectral.Blend;
import spfc.engine.spectral.ModeTile;
import spfc.engine.spectral.Symbol;

/** The loop over modes that turns a forward transform of G into a corrected iterate. */
final class ResidualKernel {
  private ResidualKernel() {}

  /**
   * With {@code G(u)} in the tile's buffer, sets {@code result = u + z}, where z is the residual
   * over the preconditioner, and sums {@code |z|²} and {@code |φᵏ|²}. The first terms of u must be
   * the levels that the equation uses, which are then read once.
   */
  static void correct(
      ModeTile tile, StepEquation equation, Blend u, Symbol preconditioner, MemorySegment result) {
    MemorySegment nonlinear = tile.data();
    MemorySegment current = u.first();
    MemorySegment previous = u.second();
    MemorySegment third = u.third();
    MemorySegment fourth = u.fourth();
    long inSpectrum = tile.inSpectrum();
    long toBuffer = tile.origin() - inSpectrum;
    var a = broadcast(SPECIES, u.a());
    var b = broadcast(SPECIES, u.b());
    var c = broadcast(SPECIES, u.c());
    var d = broadcast(SPECIES, u.d());
    double[] along = tile.squaresAlong();
    Symbol left = equation.implicit();
    var m0 = broadcast(SPECIES, left.c0());
    var m1 = broadcast(SPECIES, left.c1());
    var m2 = broadcast(SPECIES, left.c2());
    var m3 = broadcast(SPECIES, left.c3());
    var n0 = broadcast(SPECIES, preconditioner.c0());
    var n1 = broadcast(SPECIES, preconditioner.c1());
    var n2 = broadcast(SPECIES, preconditioner.c2());
    var n3 = broadcast(SPECIES, preconditioner.c3());
    var p0 = broadcast(SPECIES, equation.ofCurrent().c0());
    var p1 = broadcast(SPECIES, equation.ofCurrent().c1());
    var p2 = broadcast(SPECIES, equation.ofCurrent().c2());
    var q0 = broadcast(SPECIES, equation.ofPrevious().c0());
    var q1 = broadcast(SPECIES, equation.ofPrevious().c1());
    var q2 = broadcast(SPECIES, equation.ofPrevious().c2());

    MemorySegment table = tile.table();
    long inTable = tile.inTable();
    long tableStride = tile.tableStride();
    var ofThird = broadcast(SPECIES, equation.ofThird());
    var across = fromArray(SPECIES, tile.squaresAcross(), tile.firstLane());
    var scale = fromArray(SPECIES, tile.scales(), tile.firstLane());
    Symbol mobility = equation.mobility().times(equation.weight());

    var corrections = zero(SPECIES);
    var sizes = zero(SPECIES);
    for (int position = 0; position < along.length; position++) {
      var k2 = across.add(along[position]);
      var entry = fromMemorySegment(SPECIES, table, inTable + position * tableStride, ORDER);
      var tabulated = k2.mul(left.t1()).add(left.t0()).mul(entry);
      var implicit = k2.mul(m3).add(m2).mul(k2).add(m1).mul(k2).add(m0).add(tabulated);
      var metric =
          k2.mul(n3)
              .add(n2)
              .mul(k2)
              .add(n1)
              .mul(k2)
              .add(n0)
              .add(k2.mul(preconditioner.t1()).add(preconditioner.t0()).mul(entry));
      var ofCurrent = k2.mul(p2).add(p1).mul(k2).add(p0);
      var ofPrevious = k2.mul(q2).add(q1).mul(k2).add(q0);
      var ofNonlinear = k2.mul(mobility.c1()).add(mobility.c0()).mul(scale);

      var inverse = broadcast(SPECIES, 1.0).div(metric);
      for (int part = 0; part < 2; part++) {
        long at = inSpectrum + position * ELEMENT_BYTES + part * VECTOR_BYTES;
        var newest = fromMemorySegment(SPECIES, current, at, ORDER);
        var older = fromMemorySegment(SPECIES, previous, at, ORDER);
        var oldest = fromMemorySegment(SPECIES, third, at, ORDER);
        var iterate =
            newest
                .mul(a)
                .add(older.mul(b))
                .add(oldest.mul(c))
                .add(fromMemorySegment(SPECIES, fourth, at, ORDER).mul(d));
        var z =
            newest
                .mul(ofCurrent)
                .add(older.mul(ofPrevious))
                .add(oldest.mul(ofThird))
                .sub(iterate.mul(implicit))
                .sub(fromMemorySegment(SPECIES, nonlinear, toBuffer + at, ORDER).mul(ofNonlinear))
                .mul(inverse);
        iterate.add(z).intoMemorySegment(result, at, ORDER);
        corrections = corrections.add(z.mul(z));
        sizes = sizes.add(newest.mul(newest));
      }
    }
    corrections.intoArray(tile.partialSums(), 0);
    sizes.intoArray(tile.partialSums(), LANES);
    weighSums(tile);
  }

  /** Apart from {@link #correct}, which has as many vector operations as C2 will inline. */
  private static void weighSums(ModeTile tile) {
    var weights = fromArray(SPECIES, tile.weights(), tile.firstLane());
    fromArray(SPECIES, tile.partialSums(), 0).mul(weights).intoArray(tile.partialSums(), 0);
    fromArray(SPECIES, tile.partialSums(), LANES).mul(weights).intoArray(tile.partialSums(), LANES);
  }

  /** Adds a spectrum to the unnormalised forward transform in the tile's buffer. */
  static void add(ModeTile tile, MemorySegment spectrum) {
    MemorySegment data = tile.data();
    // A lane without a scale has no amplitude either.
    var factors =
        broadcast(SPECIES, 1.0)
            .div(fromArray(SPECIES, tile.scales(), tile.firstLane()).max(Double.MIN_NORMAL));
    for (int index = 0, vectors = 2 * tile.squaresAlong().length; index < vectors; index++) {
      long at = index * VECTOR_BYTES;
      fromMemorySegment(SPECIES, spectrum, tile.inSpectrum() + at, ORDER)
          .mul(factors)
          .add(fromMemorySegment(SPECIES, data, tile.origin() + at, ORDER))
          .intoMemorySegment(data, tile.origin() + at, ORDER);
    }
  }
}
