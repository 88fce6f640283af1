package spfc.fft.algorithm;

import static jdk.incubator.vector.DoubleVector.fromMemorySegment;
import static spfc.fft.simd.Simd.ELEMENT_BYTES;
import static spfc.fft.simd.Simd.ORDER;
import static spfc.fft.simd.Simd.SPECIES;
import static spfc.fft.simd.Simd.VECTOR_BYTES;
import static spfc.fft.simd.Simd.rounded;

import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;
import spfc.fft.plan.Primes;

/**
 * For a prime p with primitive root g, {@code X[g^−q] = x[0] + Σ_j x[g^j]·ω^(g^(j−q))}: a cyclic
 * convolution of length p − 1. It runs in place behind element 0, the orderings by powers of g
 * being part of the positions.
 */
final class Rader implements Algorithm {
  private final Algorithm convolution;
  private final int cycle;
  private final int[] logarithms;
  private final double[] filter;

  Rader(Algorithm convolution) {
    this.convolution = convolution;
    cycle = convolution.length();
    int[] powers = Primes.primitiveRootPowers(length());
    logarithms = new int[length()];
    for (int exponent = 0; exponent < cycle; exponent++) {
      logarithms[powers[exponent]] = exponent;
    }
    double[] response = Roots.factors(cycle, length(), q -> powers[(cycle - q) % cycle]);
    filter = new PencilTransform(convolution).filter(response);
    // The zero frequency is left to ZeroFrequencyPass.
    filter[0] = 1;
    filter[1] = 0;
  }

  @Override
  public int length() {
    return cycle + 1;
  }

  @Override
  public int samplePosition(int index) {
    return index == 0 ? 0 : 1 + convolution.samplePosition(logarithms[index]);
  }

  @Override
  public int frequencyPosition(int index) {
    return index == 0 ? 0 : 1 + convolution.samplePosition((cycle - logarithms[index]) % cycle);
  }

  @Override
  public void schedule(Batch batch, List<Pass> passes) {
    Batch rest = batch.blocks(1, 1, cycle);
    List<Pass> forward = new ArrayList<>();
    rest.schedule(convolution, forward);
    passes.addAll(forward);
    passes.add(new ZeroFrequencyPass(batch, cycle));
    passes.add(new ProductPass(rest, filter, 1));
    forward.reversed().forEach(pass -> passes.add(pass.adjoint()));
  }

  /**
   * With S the sum of the other samples, which the inner transform left in element 1, sets {@code
   * X[0] = x[0] + S}, and the convolution's mean to {@code x[0] − S/(p − 1)}.
   */
  private record ZeroFrequencyPass(Batch batch, int cycle) implements Pass {
    @Override
    public void apply(MemorySegment tile, long origin, MemorySegment scratch) {
      for (int start : batch.starts()) {
        mix(tile, origin + start * ELEMENT_BYTES);
        mix(tile, origin + start * ELEMENT_BYTES + VECTOR_BYTES);
      }
    }

    private void mix(MemorySegment tile, long offset) {
      long next = offset + batch.strideBytes();
      var weight = rounded(-1.0 / cycle);
      var first = fromMemorySegment(SPECIES, tile, offset, ORDER);
      var sum = fromMemorySegment(SPECIES, tile, next, ORDER);
      first.add(sum).intoMemorySegment(tile, offset, ORDER);
      first.add(sum.mul(weight)).intoMemorySegment(tile, next, ORDER);
    }

    @Override
    public Pass adjoint() {
      return this;
    }
  }
}
