package spfc.engine.spectral;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromMemorySegment;
import static jdk.incubator.vector.DoubleVector.zero;
import static spfc.fft.simd.Simd.ORDER;
import static spfc.fft.simd.Simd.SCALAR;
import static spfc.fft.simd.Simd.SCALAR_BYTES;
import static spfc.fft.simd.Simd.SPECIES;
import static spfc.fft.simd.Simd.VECTOR_BYTES;
import static spfc.fft.simd.Simd.rounded;

import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import spfc.engine.form.KernelForm;
import spfc.engine.model.Equation;
import spfc.fft.simd.Real;

/** Evaluates a model's kernel L, and its slope by k², on the modes of a tile. */
sealed interface KernelValues {
  /** The quickest way that a model allows. */
  static KernelValues of(Equation model) {
    if (!(model.energy() instanceof KernelForm.Known known)) {
      return new OneByOne(model);
    }
    return switch (known.form()) {
      case KernelForm.Wells wells -> new Wells(wells);
      case KernelForm.Peaks peaks -> new Peaks(peaks);
    };
  }

  /**
   * Writes a vector of L for each vector of {@code squares}, from {@code origin} on. It writes the
   * slopes too, at least if they are {@code needed}.
   */
  void fill(
      MemorySegment squares,
      MemorySegment table,
      long origin,
      MemorySegment slopes,
      boolean needed);

  private static @Real double[] toArray(int count, IntToDoubleFunction value) {
    var array = new @Real double[count];
    for (int index = 0; index < count; index++) {
      array[index] = rounded(value.applyAsDouble(index));
    }
    return array;
  }

  /** Any kernel, by a call for each mode. */
  record OneByOne(Equation model) implements KernelValues {
    @Override
    public void fill(
        MemorySegment squares,
        MemorySegment table,
        long origin,
        MemorySegment slopes,
        boolean needed) {
      for (long at = 0; at < squares.byteSize(); at += SCALAR_BYTES) {
        double k = Math.sqrt(squares.get(SCALAR, at));
        table.set(SCALAR, origin + at, rounded(model.tableEntry(k)));
        if (needed) {
          slopes.set(SCALAR, at, rounded(k > 0 ? model.energy().kernelSlope(k) / (2 * k) : 0));
        }
      }
    }
  }

  /** A product of wells. */
  final class Wells implements KernelValues {
    private final @Real double[] centres;
    private final @Real double[] offsets;
    private final @Real double epsilon;

    Wells(KernelForm.Wells form) {
      List<Double> waves = form.waveNumbers();
      centres = toArray(waves.size(), well -> waves.get(well) * waves.get(well));
      offsets = toArray(waves.size(), form.offsets()::get);
      epsilon = rounded(form.epsilon());
    }

    @Override
    public void fill(
        MemorySegment squares,
        MemorySegment table,
        long origin,
        MemorySegment slopes,
        boolean needed) {
      for (int index = 0, count = (int) (squares.byteSize() / VECTOR_BYTES);
          index < count;
          index++) {
        long at = index * VECTOR_BYTES;
        var k2 = fromMemorySegment(SPECIES, squares, at, ORDER);
        var product = broadcast(SPECIES, rounded(1));
        var slope = zero(SPECIES);
        for (int well = 0; well < centres.length; well++) {
          var detuning = k2.sub(centres[well]);
          var factor = detuning.mul(detuning).add(offsets[well]);
          slope = slope.mul(factor).add(detuning.add(detuning).mul(product));
          product = product.mul(factor);
        }
        product.sub(epsilon).intoMemorySegment(table, origin + at, ORDER);
        slope.intoMemorySegment(slopes, at, ORDER);
      }
    }
  }

  /** The highest of some Gaussians, which is the exponential of the highest of their exponents. */
  final class Peaks implements KernelValues {
    /** The exponential of less is lost beside 1. */
    private static final @Real double LEAST_EXPONENT = -40;

    /** Eight terms of {@code exp(x/2⁶) − 1}, doubled six times, err by under 1e-15. */
    private static final int DOUBLINGS = 6;

    private static final @Real double[] RECIPROCALS = toArray(7, term -> 1.0 / (8 - term));

    private final @Real double[] centres;
    private final @Real double[] logarithms;
    private final @Real double[] sharpness;

    /** The k² beyond which no peak is felt. Most modes lie there. */
    private final @Real double reach;

    Peaks(KernelForm.Peaks form) {
      int count = form.waveNumbers().size();
      centres = toArray(count, form.waveNumbers()::get);
      logarithms = toArray(count, peak -> StrictMath.log(form.heights().get(peak)));
      sharpness = toArray(count, peak -> 0.5 / StrictMath.pow(form.widths().get(peak), 2));
      double farthest = 0;
      for (int peak = 0; peak < count; peak++) {
        double fall = Math.max(0, logarithms[peak] - LEAST_EXPONENT);
        farthest = Math.max(farthest, centres[peak] + Math.sqrt(fall / sharpness[peak]));
      }
      reach = rounded(farthest * farthest);
    }

    @Override
    public void fill(
        MemorySegment squares,
        MemorySegment table,
        long origin,
        MemorySegment slopes,
        boolean needed) {
      for (int index = 0, count = (int) (squares.byteSize() / VECTOR_BYTES);
          index < count;
          index++) {
        long at = index * VECTOR_BYTES;
        var k2 = fromMemorySegment(SPECIES, squares, at, ORDER);
        if (!k2.lt(reach).anyTrue()) {
          broadcast(SPECIES, rounded(1)).intoMemorySegment(table, origin + at, ORDER);
          zero(SPECIES).intoMemorySegment(slopes, at, ORDER);
          continue;
        }
        // The slope by k² is infinite at k = 0, where nothing needs it.
        var k = k2.add(rounded(1e-30)).sqrt();
        var highest = broadcast(SPECIES, LEAST_EXPONENT);
        var pull = zero(SPECIES);
        for (int peak = 0; peak < centres.length; peak++) {
          var distance = k.sub(centres[peak]);
          var own = distance.mul(sharpness[peak]);
          var exponent = own.mul(distance).neg().add(logarithms[peak]);
          var higher = highest.lt(exponent);
          highest = highest.blend(exponent, higher);
          pull = pull.blend(own, higher);
        }
        // A series, since the bits of the Vector API's exponential change when it is compiled.
        var x = highest.mul(rounded(1.0 / (1 << DOUBLINGS)));
        var excess = x;
        for (@Real double reciprocal : RECIPROCALS) {
          excess = excess.mul(reciprocal).add(1).mul(x);
        }
        for (int doubling = 0; doubling < DOUBLINGS; doubling++) {
          excess = excess.add(2).mul(excess);
        }
        excess.neg().intoMemorySegment(table, origin + at, ORDER);
        excess.add(1).mul(pull).div(k).intoMemorySegment(slopes, at, ORDER);
      }
    }
  }
}
