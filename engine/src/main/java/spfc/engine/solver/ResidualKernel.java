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
import spfc.engine.spectral.Pencil;
import spfc.engine.spectral.Symbol;

/** The loop over modes that turns an analysis of G into a corrected iterate. */
final class ResidualKernel {
  private ResidualKernel() {}

  /**
   * With {@code G(u)} in the pencil's buffer, sets {@code result = u + z}, where z is the residual
   * over the preconditioner, and sums {@code |z|²} and {@code |φᵏ|²}. The first two terms of u must
   * be the equation's two levels, which are then read once.
   */
  static void correct(
      Pencil pencil, StepEquation equation, Blend u, Symbol preconditioner, MemorySegment result) {
    MemorySegment nonlinear = pencil.data();
    long origin = pencil.origin();
    long tile = pencil.inSpectrum();
    double[] along = pencil.squaresAlong();
    Symbol m = equation.implicit();
    Symbol p = equation.ofCurrent();
    Symbol q = equation.ofPrevious();
    Symbol n = preconditioner;
    var across = fromArray(SPECIES, pencil.squaresAcross(), pencil.firstLane());
    var scale = fromArray(SPECIES, pencil.scales(), pencil.firstLane()).mul(equation.dt());
    var corrections = zero(SPECIES);
    var sizes = zero(SPECIES);
    for (int position = 0; position < along.length; position++) {
      var k2 = across.add(along[position]);
      var implicit = k2.mul(m.c3()).add(m.c2()).mul(k2).add(m.c1()).mul(k2).add(m.c0());
      var metric = k2.mul(n.c3()).add(n.c2()).mul(k2).add(n.c1()).mul(k2).add(n.c0());
      var ofCurrent = k2.mul(p.c2()).add(p.c1()).mul(k2).add(p.c0());
      var ofPrevious = k2.mul(q.c2()).add(q.c1()).mul(k2).add(q.c0());
      var ofNonlinear = k2.mul(scale);
      var inverse = broadcast(SPECIES, 1.0).div(metric);
      for (int part = 0; part < 2; part++) {
        long at = position * ELEMENT_BYTES + part * VECTOR_BYTES;
        var current = fromMemorySegment(SPECIES, u.first(), tile + at, ORDER);
        var previous = fromMemorySegment(SPECIES, u.second(), tile + at, ORDER);
        var iterate =
            current
                .mul(u.a())
                .add(previous.mul(u.b()))
                .add(fromMemorySegment(SPECIES, u.third(), tile + at, ORDER).mul(u.c()))
                .add(fromMemorySegment(SPECIES, u.fourth(), tile + at, ORDER).mul(u.d()));
        var right = current.mul(ofCurrent).add(previous.mul(ofPrevious));
        var left =
            iterate
                .mul(implicit)
                .add(fromMemorySegment(SPECIES, nonlinear, origin + at, ORDER).mul(ofNonlinear));
        var z = right.sub(left).mul(inverse);
        iterate.add(z).intoMemorySegment(result, tile + at, ORDER);
        corrections = corrections.add(z.mul(z));
        sizes = sizes.add(current.mul(current));
      }
    }
    var weights = fromArray(SPECIES, pencil.weights(), pencil.firstLane());
    corrections.mul(weights).intoArray(pencil.partialSums(), 0);
    sizes.mul(weights).intoArray(pencil.partialSums(), LANES);
  }

  /** Adds a spectrum to the unnormalised analysis in the pencil's buffer. */
  static void add(Pencil pencil, MemorySegment spectrum) {
    MemorySegment data = pencil.data();
    // A lane without a scale has no amplitude either.
    var scales = fromArray(SPECIES, pencil.scales(), pencil.firstLane()).max(Double.MIN_NORMAL);
    for (int index = 0, vectors = 2 * pencil.squaresAlong().length; index < vectors; index++) {
      long at = index * VECTOR_BYTES;
      fromMemorySegment(SPECIES, spectrum, pencil.inSpectrum() + at, ORDER)
          .div(scales)
          .add(fromMemorySegment(SPECIES, data, pencil.origin() + at, ORDER))
          .intoMemorySegment(data, pencil.origin() + at, ORDER);
    }
  }
}
