package spfc.engine.spectral;

import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.fromMemorySegment;
import static spfc.fft.simd.Simd.ELEMENT_BYTES;
import static spfc.fft.simd.Simd.LANES;
import static spfc.fft.simd.Simd.ORDER;
import static spfc.fft.simd.Simd.SPECIES;
import static spfc.fft.simd.Simd.VECTOR_BYTES;
import static spfc.fft.simd.Simd.rounded;

import java.lang.foreign.MemorySegment;
import java.util.function.IntToDoubleFunction;
import spfc.fft.simd.Real;

/**
 * Moves a field through the periodic box, by multiplying each mode with {@code exp(−i·k·s)}. A
 * Nyquist mode is a cosine, so it takes only the real part of its axis's factor.
 */
public final class Translation {
  private final int pencilsPerStrip;

  /**
   * The real and the imaginary parts of the factors: by lane of each strip, by pencil, and by
   * position.
   */
  private final @Real double[][] alongX;

  private final @Real double[][] byPencil;
  private final @Real double[][] byPosition;

  /** Takes the distance along each axis, as a share of its side. */
  public Translation(Collocation collocation, IntToDoubleFunction shift) {
    Layout layout = collocation.layout();
    int last = layout.grid().dimension() - 1;
    pencilsPerStrip = layout.pencilsPerStrip();

    alongX = factors(layout.laneIndices(), layout.grid().points(0), shift.applyAsDouble(0));
    byPencil =
        factors(
            collocation.y.indices, collocation.y.points, last == 2 ? shift.applyAsDouble(1) : 0);
    byPosition =
        factors(collocation.last.indices, collocation.last.points, shift.applyAsDouble(last));
  }

  private static @Real double[][] factors(int[] indices, int points, double shift) {
    var factors = new @Real double[2][indices.length];
    for (int at = 0; at < indices.length; at++) {
      int index = indices[at];
      double angle = -2 * Math.PI * shift * (2 * index > points ? index - points : index);
      factors[0][at] = rounded(StrictMath.cos(angle));
      factors[1][at] = Axis.isOwnMirror(index, points) ? 0 : rounded(StrictMath.sin(angle));
    }
    return factors;
  }

  /** Writes a tile of the moved spectrum to {@code target}, from the byte {@code origin} on. */
  public void apply(ModeTile tile, MemorySegment spectrum, MemorySegment target, long origin) {
    int pencil = tile.number() % pencilsPerStrip;
    var xReal = fromArray(SPECIES, alongX[0], tile.number() / pencilsPerStrip * LANES);
    var xImaginary = fromArray(SPECIES, alongX[1], tile.number() / pencilsPerStrip * LANES);
    var laneReal = xReal.mul(byPencil[0][pencil]).sub(xImaginary.mul(byPencil[1][pencil]));
    var laneImaginary = xReal.mul(byPencil[1][pencil]).add(xImaginary.mul(byPencil[0][pencil]));
    @Real double[] cosines = byPosition[0];
    @Real double[] sines = byPosition[1];
    long inSpectrum = tile.inSpectrum();
    for (int position = 0; position < cosines.length; position++) {
      long at = position * ELEMENT_BYTES;
      var cosine = laneReal.mul(cosines[position]).sub(laneImaginary.mul(sines[position]));
      var sine = laneReal.mul(sines[position]).add(laneImaginary.mul(cosines[position]));
      var real = fromMemorySegment(SPECIES, spectrum, inSpectrum + at, ORDER);
      var imaginary = fromMemorySegment(SPECIES, spectrum, inSpectrum + at + VECTOR_BYTES, ORDER);
      real.mul(cosine).sub(imaginary.mul(sine)).intoMemorySegment(target, origin + at, ORDER);
      real.mul(sine)
          .add(imaginary.mul(cosine))
          .intoMemorySegment(target, origin + at + VECTOR_BYTES, ORDER);
    }
  }
}
