package spfc.engine.solver;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.fromMemorySegment;
import static jdk.incubator.vector.DoubleVector.zero;
import static spfc.fft.simd.Simd.ELEMENT_BYTES;
import static spfc.fft.simd.Simd.LANES;
import static spfc.fft.simd.Simd.ORDER;
import static spfc.fft.simd.Simd.SINGLE;
import static spfc.fft.simd.Simd.SPECIES;
import static spfc.fft.simd.Simd.VECTOR_BYTES;
import static spfc.fft.simd.Simd.rounded;

import java.lang.foreign.MemorySegment;
import java.util.OptionalDouble;
import spfc.engine.model.Symbol;
import spfc.engine.spectral.Blend;
import spfc.engine.spectral.ModeTile;
import spfc.engine.spectral.Sums;
import spfc.fft.simd.Real;

/**
 * The loop over modes that turns a forward transform of {@code G(u)} into {@code u + z}, where z is
 * an equation's residual over a preconditioner.
 *
 * <p>It reads four spectra, each once: the equation's levels, and then any other terms of the
 * iterate u. A place that is not needed repeats the first spectrum, with no weight.
 *
 * <p>The weights of u add up to 1, and the levels' symbols nearly cancel the implicit one. So all
 * is written in differences from the first spectrum. Otherwise the rounding of those symbols would
 * give each mode a rate of its own, which in floats builds up over many short steps.
 */
final class ResidualKernel {

  /**
   * A smaller correction of floats counts as 0. So no decaying mode, nor its square, becomes
   * subnormal, which some processors take a hundred times longer over. The rule must treat z and −z
   * alike, or the spectrum would stop being Hermitian.
   */
  private static final @Real double LEAST_CORRECTION = 0x1p-60f;

  private final StepEquation equation;
  private final Symbol factor;
  private final Symbol preconditioner;
  private final MemorySegment[] spectra = new MemorySegment[4];

  /** Each spectrum's weight in u. */
  private final double[] weights = new double[4];

  /** The symbols by which the first three spectra are multiplied on the equation's right side. */
  private final Symbol[] known = {Symbol.ZERO, Symbol.ZERO, Symbol.ZERO};

  /** The implicit symbol less those three, from which it differs only up to k⁴. */
  private final Symbol net;

  ResidualKernel(StepEquation equation, Blend u, Symbol preconditioner) {
    this.equation = equation;
    factor = equation.nonlinear().factor();
    this.preconditioner = preconditioner;
    int count = 0;
    for (KnownTerm level : equation.levels()) {
      known[count] = level.symbol();
      spectra[count++] = level.spectrum();
    }
    net = equation.implicit().plus(known[0].plus(known[1]).plus(known[2]).times(-1));
    for (Blend.Term term : u.terms()) {
      int place = 0;
      while (place < count && !spectra[place].equals(term.spectrum())) {
        place++;
      }
      count = Math.max(count, place + 1);
      spectra[place] = term.spectrum();
      weights[place] += term.weight();
    }
    // Arrays.fill has seen every type of array, and would have this compiled again and again.
    while (count < spectra.length) {
      spectra[count++] = spectra[0];
    }
  }

  /** Adds the constant part of μ and the sources to {@code G(u)}, which is in the tile's buffer. */
  void complete(ModeTile tile) {
    OptionalDouble uniform = equation.nonlinear().uniform();
    if (uniform.isPresent()) {
      tile.addToMean(uniform.getAsDouble() / tile.scales()[0]);
    } else {
      tile.clearMean();
    }
    for (int index = 0; index < equation.sources().size(); index++) {
      subtract(tile, equation.sources().get(index), factor);
    }
  }

  /**
   * Sets {@code result = u + z}, and records the sums of {@code |z|²} and of the first spectrum's
   * square. The tile's buffer stays as it is.
   */
  void correct(ModeTile tile, MemorySegment result, Sums sums) {
    MemorySegment nonlinear = tile.data();
    MemorySegment current = spectra[0];
    MemorySegment previous = spectra[1];
    MemorySegment third = spectra[2];
    MemorySegment fourth = spectra[3];
    long inSpectrum = tile.inSpectrum();
    long toBuffer = tile.origin() - inSpectrum;

    var b = broadcast(SPECIES, rounded(weights[1]));
    var c = broadcast(SPECIES, rounded(weights[2]));
    var d = broadcast(SPECIES, rounded(weights[3]));
    MemorySegment squares = tile.squares();
    var t0 = rounded(preconditioner.t0());
    var t1 = rounded(preconditioner.t1());
    Symbol left = equation.implicit();
    var m0 = broadcast(SPECIES, rounded(left.c0()));
    var m1 = broadcast(SPECIES, rounded(left.c1()));
    var m2 = broadcast(SPECIES, rounded(left.c2()));
    var m3 = broadcast(SPECIES, rounded(left.c3()));
    var n0 = broadcast(SPECIES, rounded(preconditioner.c0()));
    var n1 = broadcast(SPECIES, rounded(preconditioner.c1()));
    var n2 = broadcast(SPECIES, rounded(preconditioner.c2()));
    var n3 = broadcast(SPECIES, rounded(preconditioner.c3()));
    var p0 = broadcast(SPECIES, rounded(net.c0()));
    var p1 = broadcast(SPECIES, rounded(net.c1()));
    var p2 = broadcast(SPECIES, rounded(net.c2()));
    var q0 = broadcast(SPECIES, rounded(known[1].c0()));
    var q1 = broadcast(SPECIES, rounded(known[1].c1()));
    var q2 = broadcast(SPECIES, rounded(known[1].c2()));

    MemorySegment table = tile.table();
    long inTable = tile.inTable();
    long tableStride = tile.tableStride();
    var ofThird = broadcast(SPECIES, rounded(known[2].c0()));

    var scale = fromArray(SPECIES, tile.scales(), tile.firstLane());
    Symbol mobility = factor;

    var corrections = zero(SPECIES);
    var sizes = zero(SPECIES);
    for (int position = 0, count = tile.elements(); position < count; position++) {
      var k2 = fromMemorySegment(SPECIES, squares, position * VECTOR_BYTES, ORDER);
      var implicit = k2.mul(m3).add(m2).mul(k2).add(m1).mul(k2).add(m0);
      var ofCurrent = k2.mul(m3).add(p2).mul(k2).add(p1).mul(k2).add(p0);
      var metric = k2.mul(n3).add(n2).mul(k2).add(n1).mul(k2).add(n0);
      if (tableStride != 0) {
        var entry = fromMemorySegment(SPECIES, table, inTable + position * tableStride, ORDER);
        var tabulated = k2.mul(rounded(left.t1())).add(rounded(left.t0())).mul(entry);
        implicit = implicit.add(tabulated);
        ofCurrent = ofCurrent.add(tabulated);
        metric = metric.add(k2.mul(t1).add(t0).mul(entry));
      }

      var ofPrevious = k2.mul(q2).add(q1).mul(k2).add(q0);
      var ofNonlinear = k2.mul(rounded(mobility.c1())).add(rounded(mobility.c0())).mul(scale);

      var inverse = broadcast(SPECIES, rounded(1.0)).div(metric);
      for (int part = 0; part < 2; part++) {
        long at = inSpectrum + position * ELEMENT_BYTES + part * VECTOR_BYTES;
        var newest = fromMemorySegment(SPECIES, current, at, ORDER);
        var older = fromMemorySegment(SPECIES, previous, at, ORDER).sub(newest);
        var oldest = fromMemorySegment(SPECIES, third, at, ORDER).sub(newest);
        var change =
            older
                .mul(b)
                .add(oldest.mul(c))
                .add(fromMemorySegment(SPECIES, fourth, at, ORDER).sub(newest).mul(d));
        var z =
            older
                .mul(ofPrevious)
                .add(oldest.mul(ofThird))
                .sub(change.mul(implicit))
                .sub(newest.mul(ofCurrent))
                .sub(fromMemorySegment(SPECIES, nonlinear, toBuffer + at, ORDER).mul(ofNonlinear))
                .mul(inverse);
        if (SINGLE) {
          z = z.blend(0, z.abs().lt(LEAST_CORRECTION));
        }
        change.add(z).add(newest).intoMemorySegment(result, at, ORDER);
        corrections = corrections.add(z.mul(z));
        sizes = sizes.add(newest.mul(newest));
      }
    }
    corrections.intoArray(tile.partialSums(), 0);
    sizes.intoArray(tile.partialSums(), LANES);
    weighSums(tile);
    sums.record(tile.number(), tile.partialSums());
  }

  /**
   * Applies Parseval's weights to the sums. This is a method of its own because {@link #correct}
   * already has as many vector operations as C2 will inline.
   */
  private static void weighSums(ModeTile tile) {
    var weights = fromArray(SPECIES, tile.weights(), tile.firstLane());
    fromArray(SPECIES, tile.partialSums(), 0).mul(weights).intoArray(tile.partialSums(), 0);
    fromArray(SPECIES, tile.partialSums(), LANES).mul(weights).intoArray(tile.partialSums(), LANES);
  }

  /**
   * Subtracts a source from the tile's buffer. The source is first divided by the normalisation and
   * by {@code factor}, since {@link #correct} multiplies the buffer by both.
   */
  private static void subtract(ModeTile tile, KnownTerm source, Symbol factor) {
    MemorySegment data = tile.data();
    Symbol symbol = source.symbol();
    MemorySegment squares = tile.squares();

    var scale = fromArray(SPECIES, tile.scales(), tile.firstLane());
    for (int position = 0, count = tile.elements(); position < count; position++) {
      var k2 = fromMemorySegment(SPECIES, squares, position * VECTOR_BYTES, ORDER);
      var multiplier = k2.mul(rounded(factor.c1())).add(rounded(factor.c0())).mul(scale);
      // Unused lanes, and k = 0 in conserved flow, have no multiplier and no source.
      var ratio =
          k2.mul(rounded(symbol.c2()))
              .add(rounded(symbol.c1()))
              .mul(k2)
              .add(rounded(symbol.c0()))
              .div(multiplier)
              .blend(0, multiplier.eq(0));
      for (int part = 0; part < 2; part++) {
        long at = position * ELEMENT_BYTES + part * VECTOR_BYTES;
        fromMemorySegment(SPECIES, data, tile.origin() + at, ORDER)
            .sub(
                fromMemorySegment(SPECIES, source.spectrum(), tile.inSpectrum() + at, ORDER)
                    .mul(ratio))
            .intoMemorySegment(data, tile.origin() + at, ORDER);
      }
    }
  }
}
