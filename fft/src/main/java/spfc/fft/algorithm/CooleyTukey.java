package spfc.fft.algorithm;

import java.lang.foreign.MemorySegment;
import java.util.List;
import spfc.fft.kernel.Kernel;

/**
 * Decimation in frequency for {@code N = p·m}: {@code X[r + pk] = Σ_j ω_m^(jk)·ω_N^(jr)·Σ_t
 * ω_p^(tr)·x[j + mt]}.
 */
final class CooleyTukey implements Algorithm {
  private final Algorithm outer;
  private final Algorithm inner;
  private final int p;
  private final int m;

  private final MemorySegment twiddles;
  private final double[] factors;

  CooleyTukey(Algorithm outer, Algorithm inner) {
    this.outer = outer;
    this.inner = inner;
    p = outer.length();
    m = inner.length();
    var sampleAt = new int[m];
    var residueAt = new int[p];
    for (int j = 0; j < m; j++) {
      sampleAt[inner.samplePosition(j)] = j;
    }
    for (int r = 0; r < p; r++) {
      residueAt[outer.frequencyPosition(r)] = r;
    }
    // Only one of the two tables is needed.
    twiddles =
        Roots.twiddles(
            hasRadixKernel() ? m * (p - 1) : 0,
            length(),
            at -> (long) sampleAt[at / (p - 1)] * (1 + at % (p - 1)));
    factors =
        Roots.factors(
            hasRadixKernel() ? 0 : length(),
            length(),
            at -> (long) sampleAt[at % m] * residueAt[at / m]);
  }

  @Override
  public int length() {
    return p * m;
  }

  @Override
  public int samplePosition(int index) {
    return outer.samplePosition(index / m) * m + inner.samplePosition(index % m);
  }

  @Override
  public int frequencyPosition(int index) {
    return outer.frequencyPosition(index % p) * m + inner.frequencyPosition(index / p);
  }

  @Override
  public void schedule(Batch batch, List<Pass> passes) {
    Batch across = batch.interleaved(m);
    if (hasRadixKernel()) {
      long stride = across.strideBytes();
      passes.add(
          new ButterflyPass(
              Kernel.radix(p, true, stride), Kernel.radix(p, false, stride), across, twiddles));
    } else {
      across.schedule(outer, passes);
      passes.add(new ProductPass(batch, factors, 1));
    }
    batch.blocks(0, p, m).schedule(inner, passes);
  }

  @Override
  public int scratchElements() {
    return Math.max(outer.scratchElements(), inner.scratchElements());
  }

  private boolean hasRadixKernel() {
    return Kernel.RADICES.contains(p);
  }
}
