package spfc.engine.spectral;

import static jdk.incubator.vector.DoubleVector.fromMemorySegment;
import static spfc.fft.simd.Simd.ORDER;
import static spfc.fft.simd.Simd.SPECIES;
import static spfc.fft.simd.Simd.VECTOR_BYTES;

import java.lang.foreign.MemorySegment;

/** A linear combination of up to four spectra, computed a tile at a time where it is needed. */
public record Blend(
    double a,
    MemorySegment first,
    double b,
    MemorySegment second,
    double c,
    MemorySegment third,
    double d,
    MemorySegment fourth) {

  /** One spectrum as it is. */
  public static Blend of(MemorySegment spectrum) {
    return of(1, spectrum, 0, spectrum);
  }

  /** {@code a·first + b·second}. */
  public static Blend of(double a, MemorySegment first, double b, MemorySegment second) {
    return new Blend(a, first, b, second, 0, first, 0, first);
  }

  /** {@code minuend − subtrahend}. */
  public static Blend difference(MemorySegment minuend, MemorySegment subtrahend) {
    return of(1, minuend, -1, subtrahend);
  }

  /** Fills the tile's buffer. */
  public void into(ModeTile tile) {
    compute(tile, tile.data(), tile.origin());
  }

  /** Writes the tile's part of {@code spectrum}, which may be one of the terms. */
  public void into(ModeTile tile, MemorySegment spectrum) {
    compute(tile, spectrum, tile.inSpectrum());
  }

  private void compute(ModeTile tile, MemorySegment target, long origin) {
    long inSpectrum = tile.inSpectrum();
    int vectors = 2 * tile.squaresAlong().length;
    for (int index = 0; index < vectors; index++) {
      long offset = inSpectrum + index * VECTOR_BYTES;
      fromMemorySegment(SPECIES, first, offset, ORDER)
          .mul(a)
          .add(fromMemorySegment(SPECIES, second, offset, ORDER).mul(b))
          .add(fromMemorySegment(SPECIES, third, offset, ORDER).mul(c))
          .add(fromMemorySegment(SPECIES, fourth, offset, ORDER).mul(d))
          .intoMemorySegment(target, origin + index * VECTOR_BYTES, ORDER);
    }
  }
}
