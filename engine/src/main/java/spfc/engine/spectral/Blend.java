package spfc.engine.spectral;

import static jdk.incubator.vector.DoubleVector.fromMemorySegment;
import static spfc.fft.simd.Simd.ORDER;
import static spfc.fft.simd.Simd.SPECIES;
import static spfc.fft.simd.Simd.VECTOR_BYTES;
import static spfc.fft.simd.Simd.rounded;

import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;
import spfc.fft.kernel.Elements;

/** A linear combination of spectra, computed a tile at a time where it is needed. */
public record Blend(List<Term> terms) {
  /** One spectrum and its weight. */
  public record Term(double weight, MemorySegment spectrum) {}

  /** One spectrum as it is. */
  public static Blend of(MemorySegment spectrum) {
    return new Blend(List.of(new Term(1, spectrum)));
  }

  /** {@code minuend − subtrahend}. */
  public static Blend difference(MemorySegment minuend, MemorySegment subtrahend) {
    return new Blend(List.of(new Term(1, minuend), new Term(-1, subtrahend)));
  }

  /** This blend plus a multiple of another. */
  public Blend plus(double factor, Blend other) {
    var sum = new ArrayList<Term>(terms.size() + other.terms.size());
    sum.addAll(terms);
    for (Term term : other.terms) {
      sum.add(new Term(factor * term.weight, term.spectrum));
    }
    return new Blend(sum);
  }

  /** Fills the tile's buffer. */
  public void into(ModeTile tile) {
    compute(tile, tile.data(), tile.origin());
  }

  /** Writes the tile's part of {@code spectrum}, which may be one of the first four terms. */
  public void into(ModeTile tile, MemorySegment spectrum) {
    compute(tile, spectrum, tile.inSpectrum());
  }

  /** Sums up to four terms in one loop, and adds each further term in a loop of its own. */
  private void compute(ModeTile tile, MemorySegment target, long origin) {
    Term first = terms.getFirst();
    if (terms.size() == 1 && first.weight == 1) {
      Elements.copy(first.spectrum, tile.inSpectrum(), target, origin, tile.elements());
    } else if (terms.size() <= 2) {
      Term last = terms.getLast();
      sumTwo(
          tile,
          first.weight,
          first.spectrum,
          tile.inSpectrum(),
          terms.size() == 2 ? last.weight : 0,
          last.spectrum,
          target,
          origin);
    } else {
      sumFour(tile, target, origin);
    }
    for (int index = 4; index < terms.size(); index++) {
      sumTwo(
          tile,
          1,
          target,
          origin,
          terms.get(index).weight,
          terms.get(index).spectrum,
          target,
          origin);
    }
  }

  private static void sumTwo(
      ModeTile tile,
      double weight,
      MemorySegment source,
      long inSource,
      double otherWeight,
      MemorySegment other,
      MemorySegment target,
      long origin) {
    long inSpectrum = tile.inSpectrum();
    for (int index = 0, vectors = 2 * tile.elements(); index < vectors; index++) {
      long at = index * VECTOR_BYTES;
      fromMemorySegment(SPECIES, source, inSource + at, ORDER)
          .mul(rounded(weight))
          .add(fromMemorySegment(SPECIES, other, inSpectrum + at, ORDER).mul(rounded(otherWeight)))
          .intoMemorySegment(target, origin + at, ORDER);
    }
  }

  private void sumFour(ModeTile tile, MemorySegment target, long origin) {
    Term a = terms.get(0);
    Term b = terms.get(1);
    Term c = terms.get(2);
    Term d = terms.get(Math.min(3, terms.size() - 1));
    double fourthWeight = terms.size() > 3 ? d.weight : 0;
    long inSpectrum = tile.inSpectrum();
    for (int index = 0, vectors = 2 * tile.elements(); index < vectors; index++) {
      long offset = inSpectrum + index * VECTOR_BYTES;
      fromMemorySegment(SPECIES, a.spectrum, offset, ORDER)
          .mul(rounded(a.weight))
          .add(fromMemorySegment(SPECIES, b.spectrum, offset, ORDER).mul(rounded(b.weight)))
          .add(fromMemorySegment(SPECIES, c.spectrum, offset, ORDER).mul(rounded(c.weight)))
          .add(fromMemorySegment(SPECIES, d.spectrum, offset, ORDER).mul(rounded(fourthWeight)))
          .intoMemorySegment(target, origin + index * VECTOR_BYTES, ORDER);
    }
  }
}
