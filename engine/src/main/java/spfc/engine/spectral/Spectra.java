package spfc.engine.spectral;

import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.fromMemorySegment;
import static jdk.incubator.vector.DoubleVector.zero;
import static spfc.fft.simd.Simd.ELEMENT_BYTES;
import static spfc.fft.simd.Simd.LANES;
import static spfc.fft.simd.Simd.ORDER;
import static spfc.fft.simd.Simd.SPECIES;
import static spfc.fft.simd.Simd.VECTOR_BYTES;

import java.lang.foreign.MemorySegment;
import spfc.engine.spectral.Collocation.Route;

/**
 * Linear algebra on whole spectra. Inner products are means over the box, without the mean mode.
 */
public final class Spectra {
  private final Collocation collocation;
  private final Sums sums;

  /** Works with the passes of {@code collocation}. */
  public Spectra(Collocation collocation) {
    this.collocation = collocation;
    sums = new Sums(collocation.layout().pencilTiles(), 2);
  }

  /** Sets {@code target}, which may be one of the terms. */
  public void assign(MemorySegment target, Blend value) {
    collocation.overModes(Operand.VALUE, Route.STAY, pencil -> value.into(pencil, target));
  }

  /** The root mean square. */
  public double rms(Blend u) {
    return Math.sqrt(form(u, Symbol.K2));
  }

  /** The root mean square of {@code u − v}; {@code spare} is overwritten. */
  public double distance(MemorySegment u, Blend v, MemorySegment spare) {
    Blend difference = Blend.difference(u, spare);
    collocation.overModes(
        Operand.VALUE,
        Route.STAY,
        pencil -> {
          v.into(pencil, spare);
          difference.into(pencil);
          forms(pencil, Symbol.K2, Symbol.ZERO, sums);
        });
    return Math.sqrt(sums.total(0));
  }

  /** {@code ⟨u, (S/k²)·u⟩}. */
  public double form(Blend u, Symbol timesK2) {
    return forms(u, timesK2, Symbol.ZERO)[0];
  }

  /** That form for each of two symbols, in one pass. */
  public double[] forms(Blend u, Symbol first, Symbol second) {
    collocation.overModes(
        Operand.VALUE,
        Route.STAY,
        pencil -> {
          u.into(pencil);
          forms(pencil, first, second, sums);
        });
    return new double[] {sums.total(0), sums.total(1)};
  }

  /** Records a tile's share of {@code ⟨u, (S/k²)·u⟩} for two symbols, u being its buffer. */
  public static void forms(Pencil pencil, Symbol first, Symbol second, Sums sums) {
    products(pencil, pencil.data(), pencil.origin(), first, second);
    sums.record(pencil.tile(), pencil.partialSums());
  }

  /** Records a tile's share of {@code ⟨u, (S/k²)·v⟩}, u being its buffer. */
  public static void product(Pencil pencil, Symbol symbol, MemorySegment v, Sums sums) {
    products(pencil, v, pencil.inSpectrum(), symbol, Symbol.ZERO);
    sums.record(pencil.tile(), pencil.partialSums());
  }

  /** Sums the moments of {@code u·v/k²}, from which any symbol's sum follows. */
  private static void products(Pencil pencil, MemorySegment v, long inV, Symbol s, Symbol t) {
    MemorySegment u = pencil.data();
    long inU = pencil.origin();
    double[] along = pencil.squaresAlong();
    // The mean mode is 0, and so is 0 over this.
    var across =
        fromArray(SPECIES, pencil.squaresAcross(), pencil.firstLane()).max(Double.MIN_NORMAL);
    var moment0 = zero(SPECIES);
    var moment1 = zero(SPECIES);
    var moment2 = zero(SPECIES);
    var moment3 = zero(SPECIES);
    for (int position = 0; position < along.length; position++) {
      long re = position * ELEMENT_BYTES;
      long im = re + VECTOR_BYTES;
      var k2 = across.add(along[position]);
      var product =
          fromMemorySegment(SPECIES, u, inU + re, ORDER)
              .mul(fromMemorySegment(SPECIES, v, inV + re, ORDER))
              .add(
                  fromMemorySegment(SPECIES, u, inU + im, ORDER)
                      .mul(fromMemorySegment(SPECIES, v, inV + im, ORDER)));
      var raised = product.mul(k2);
      moment0 = moment0.add(product.div(k2));
      moment1 = moment1.add(product);
      moment2 = moment2.add(raised);
      moment3 = moment3.add(raised.mul(k2));
    }
    double[] sums = pencil.partialSums();
    moment0.intoArray(sums, 0);
    moment1.intoArray(sums, LANES);
    moment2.intoArray(sums, 2 * LANES);
    moment3.intoArray(sums, 3 * LANES);
    for (int lane = 0; lane < LANES; lane++) {
      double weight = pencil.weights()[pencil.firstLane() + lane];
      double first = weight * apply(s, sums, lane);
      sums[LANES + lane] = weight * apply(t, sums, lane);
      sums[lane] = first;
    }
  }

  private static double apply(Symbol symbol, double[] moments, int lane) {
    return symbol.c0() * moments[lane]
        + symbol.c1() * moments[LANES + lane]
        + symbol.c2() * moments[2 * LANES + lane]
        + symbol.c3() * moments[3 * LANES + lane];
  }
}
