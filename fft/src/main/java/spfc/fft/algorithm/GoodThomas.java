package spfc.fft.algorithm;

import java.math.BigInteger;
import java.util.List;

/**
 * For coprime p and m, sample {@code j = mt + pu} and frequency k give {@code ω_N^(jk) =
 * ω_p^(tk)·ω_m^(uk)}: a p × m transform with no twiddle factors.
 */
final class GoodThomas implements Algorithm {
  private final Algorithm outer;
  private final Algorithm inner;
  private final int p;
  private final int m;
  private final long inverseOfM;
  private final long inverseOfP;

  GoodThomas(Algorithm outer, Algorithm inner) {
    this.outer = outer;
    this.inner = inner;
    p = outer.length();
    m = inner.length();
    inverseOfM = BigInteger.valueOf(m).modInverse(BigInteger.valueOf(p)).longValueExact();
    inverseOfP = BigInteger.valueOf(p).modInverse(BigInteger.valueOf(m)).longValueExact();
  }

  @Override
  public int length() {
    return p * m;
  }

  @Override
  public int samplePosition(int index) {
    return outer.samplePosition((int) (index * inverseOfM % p)) * m
        + inner.samplePosition((int) (index * inverseOfP % m));
  }

  @Override
  public int frequencyPosition(int index) {
    return outer.frequencyPosition(index % p) * m + inner.frequencyPosition(index % m);
  }

  @Override
  public void schedule(Batch batch, List<Pass> passes) {
    batch.interleaved(m).schedule(outer, passes);
    batch.blocks(0, p, m).schedule(inner, passes);
  }

  @Override
  public int scratchElements() {
    return Math.max(outer.scratchElements(), inner.scratchElements());
  }
}
