package spfc.engine.spectral;

import static jdk.incubator.vector.DoubleVector.fromMemorySegment;
import static jdk.incubator.vector.DoubleVector.zero;
import static spfc.fft.simd.Simd.ELEMENT_BYTES;
import static spfc.fft.simd.Simd.LANES;
import static spfc.fft.simd.Simd.ORDER;
import static spfc.fft.simd.Simd.SPECIES;
import static spfc.fft.simd.Simd.VECTOR_BYTES;
import static spfc.fft.simd.Simd.rounded;

import java.lang.foreign.MemorySegment;
import spfc.engine.model.Operand;
import spfc.engine.model.Symbol;
import spfc.engine.spectral.Collocation.Transform;
import spfc.fft.simd.Real;

/** Linear algebra on whole spectra. Inner products are means over the box. */
public final class Spectra {
  private final Collocation collocation;
  private final Sums sums;

  /** Linear algebra that uses the passes of {@code collocation}. */
  public Spectra(Collocation collocation) {
    this.collocation = collocation;
    sums = Sums.overModes(collocation, 2);
  }

  /** Sets {@code target}, which may be one of the terms. */
  public void assign(MemorySegment target, Blend value) {
    collocation.overModes(Operand.VALUE, Transform.NONE, tile -> value.into(tile, target));
  }

  /** The root mean square. */
  public double rms(Blend u) {
    return Math.sqrt(forms(u, Symbol.ONE, Symbol.ZERO, Symbol.ONE)[0]);
  }

  /** {@code ⟨u, (S/m)·u⟩} for each of two symbols S, in one pass. */
  public double[] forms(Blend u, Symbol first, Symbol second, Symbol m) {
    collocation.overModes(
        Operand.VALUE,
        Transform.NONE,
        tile -> {
          u.into(tile);
          forms(tile, first, second, m, sums);
        });
    return new double[] {sums.gatherTotal(0), sums.gatherTotal(1)};
  }

  /** Records a tile's share of {@code ⟨u, (S/m)·u⟩} for two symbols, u being its buffer. */
  public static void forms(ModeTile tile, Symbol first, Symbol second, Symbol m, Sums sums) {
    products(tile, tile.data(), tile.origin(), first, second, m);
    sums.record(tile.number(), tile.partialSums());
  }

  /** Records a tile's share of {@code ⟨u, (S/m)·v⟩}, u being its buffer. */
  public static void product(ModeTile tile, Symbol symbol, Symbol m, MemorySegment v, Sums sums) {
    products(tile, v, tile.inSpectrum(), symbol, Symbol.ZERO, m);
    sums.record(tile.number(), tile.partialSums());
  }

  /** Sums the moments of {@code u·v/m}, from which any symbol's sum follows. */
  private static void products(
      ModeTile tile, MemorySegment v, long inV, Symbol s, Symbol t, Symbol m) {
    MemorySegment table = tile.table();
    long inTable = tile.inTable();
    long tableStride = tile.tableStride();
    MemorySegment u = tile.data();
    long inU = tile.origin();
    MemorySegment squares = tile.squares();
    var moment0 = zero(SPECIES);
    var moment1 = zero(SPECIES);
    var moment2 = zero(SPECIES);
    var moment3 = zero(SPECIES);
    var tabulated0 = zero(SPECIES);
    var tabulated1 = zero(SPECIES);
    for (int position = 0, count = tile.elements(); position < count; position++) {
      long re = position * ELEMENT_BYTES;
      long im = re + VECTOR_BYTES;
      // Avoids 0/0 at k = 0 when m is k²: the mode there is 0, and 0 over a tiny number is 0.
      var k2 =
          fromMemorySegment(SPECIES, squares, position * VECTOR_BYTES, ORDER).add(Float.MIN_NORMAL);
      var product =
          fromMemorySegment(SPECIES, u, inU + re, ORDER)
              .mul(fromMemorySegment(SPECIES, v, inV + re, ORDER))
              .add(
                  fromMemorySegment(SPECIES, u, inU + im, ORDER)
                      .mul(fromMemorySegment(SPECIES, v, inV + im, ORDER)));
      var divisor = k2.mul(rounded(m.c1())).add(rounded(m.c0()));
      var lowered = product.div(divisor);
      var level = product.mul(k2.div(divisor));
      var raised = level.mul(k2);
      var entry = fromMemorySegment(SPECIES, table, inTable + position * tableStride, ORDER);
      tabulated0 = tabulated0.add(lowered.mul(entry));
      tabulated1 = tabulated1.add(level.mul(entry));
      moment0 = moment0.add(lowered);
      moment1 = moment1.add(level);
      moment2 = moment2.add(raised);
      moment3 = moment3.add(raised.mul(k2));
    }
    @Real double[] sums = tile.partialSums();
    moment0.intoArray(sums, 0);
    moment1.intoArray(sums, LANES);
    moment2.intoArray(sums, 2 * LANES);
    moment3.intoArray(sums, 3 * LANES);
    tabulated0.intoArray(sums, 4 * LANES);
    tabulated1.intoArray(sums, 5 * LANES);
    for (int lane = 0; lane < LANES; lane++) {
      double weight = tile.weights()[tile.firstLane() + lane];
      double first = weight * apply(s, sums, lane);
      sums[LANES + lane] = rounded(weight * apply(t, sums, lane));
      sums[lane] = rounded(first);
    }
  }

  private static double apply(Symbol symbol, @Real double[] moments, int lane) {
    return symbol.c0() * moments[lane]
        + symbol.c1() * moments[LANES + lane]
        + symbol.c2() * moments[2 * LANES + lane]
        + symbol.c3() * moments[3 * LANES + lane]
        + symbol.t0() * moments[4 * LANES + lane]
        + symbol.t1() * moments[5 * LANES + lane];
  }
}
