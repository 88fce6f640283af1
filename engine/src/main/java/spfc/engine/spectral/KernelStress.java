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
import java.util.List;
import spfc.engine.field.Component;
import spfc.engine.model.Shear;
import spfc.engine.model.Symbol;
import spfc.engine.model.Vector;
import spfc.fft.simd.Real;

/**
 * The stress of the energy {@code ½φ·Lφ}, which is {@code −Σ |φ̂|²·L′·kᵢkⱼ} with the slope L′ by
 * k². The sums are taken with upright wave numbers, and sheared at the end.
 */
public final class KernelStress {
  private final Collocation collocation;
  private final List<Component> components;
  private final Sums sums;

  /** A measure that uses the passes of {@code collocation}. */
  public KernelStress(Collocation collocation) {
    this.collocation = collocation;
    components = Component.of(collocation.grid().dimension());
    sums = Sums.overModes(collocation, components.size());
  }

  /**
   * The stress of a spectrum, in the order of the components. All ranks must call this together.
   */
  public double[] gather(MemorySegment spectrum, Symbol kernel) {
    collocation.besideTransforms(
        tile -> {
          sumAlong(tile, spectrum, kernel);
          multiplyAcross(tile);
          sums.record(tile.number(), tile.partialSums());
        });
    var shear = Shear.of(collocation.grid());
    var stress = new double[components.size()];
    for (int term = 0; term < stress.length; term++) {
      Component upright = components.get(term);
      Vector a = shear.waveVector(Vector.along(upright.row()));
      Vector b = shear.waveVector(Vector.along(upright.column()));
      double sum = sums.gatherTotal(term) * (upright.isShear() ? 1 : 0.5);
      for (int index = 0; index < stress.length; index++) {
        int i = components.get(index).row();
        int j = components.get(index).column();
        stress[index] -= sum * (a.get(i) * b.get(j) + a.get(j) * b.get(i));
      }
    }
    return stress;
  }

  /** Sums {@code |φ̂|²·L′} times 1, the last wave number and its square. */
  private void sumAlong(ModeTile tile, MemorySegment spectrum, Symbol kernel) {
    Geometry geometry = collocation.modes.geometry;
    @Real double[] wave = geometry.waves[geometry.waves.length - 1];
    @Real double[] square = geometry.squares[geometry.waves.length - 1];
    MemorySegment squares = tile.squares();
    MemorySegment slopes = tile.slopes();
    long inSpectrum = tile.inSpectrum();
    var plain = zero(SPECIES);
    var first = zero(SPECIES);
    var second = zero(SPECIES);
    for (int position = 0; position < wave.length; position++) {
      long at = inSpectrum + position * ELEMENT_BYTES;
      var re = fromMemorySegment(SPECIES, spectrum, at, ORDER);
      var im = fromMemorySegment(SPECIES, spectrum, at + VECTOR_BYTES, ORDER);
      var term =
          fromMemorySegment(SPECIES, squares, position * VECTOR_BYTES, ORDER)
              .mul(rounded(2 * kernel.c2()))
              .add(rounded(kernel.c1()))
              .add(fromMemorySegment(SPECIES, slopes, position * VECTOR_BYTES, ORDER))
              .mul(re.mul(re).add(im.mul(im)));
      plain = plain.add(term);
      first = first.add(term.mul(wave[position]));
      second = second.add(term.mul(square[position]));
    }
    plain.intoArray(tile.partialSums(), 0);
    first.intoArray(tile.partialSums(), LANES);
    second.intoArray(tile.partialSums(), 2 * LANES);
  }

  /**
   * Turns the three sums into the components' own. A Nyquist mode stands for +k and −k alike, so it
   * has a square but no mixed product.
   */
  private void multiplyAcross(ModeTile tile) {
    Geometry geometry = collocation.modes.geometry;
    int pencils = collocation.layout().pencilsPerStrip();
    int firstX = tile.number() / pencils * LANES;
    int y = tile.number() % pencils;
    @Real double[] terms = tile.partialSums();
    for (int lane = 0; lane < LANES; lane++) {
      @Real double weight = tile.weights()[tile.firstLane() + lane];
      @Real double plain = weight * terms[lane];
      @Real double first = weight * terms[LANES + lane];
      @Real double second = weight * terms[2 * LANES + lane];
      @Real double kx = geometry.waves[0][firstX + lane];
      terms[lane] = plain * geometry.squares[0][firstX + lane];
      if (collocation.layout().isThreeDimensional()) {
        terms[LANES + lane] = plain * geometry.squares[1][y];
        terms[2 * LANES + lane] = second;
        terms[3 * LANES + lane] = plain * kx * geometry.waves[1][y];
        terms[4 * LANES + lane] = first * kx;
        terms[5 * LANES + lane] = first * geometry.waves[1][y];
      } else {
        terms[LANES + lane] = second;
        terms[2 * LANES + lane] = first * kx;
      }
    }
  }
}
