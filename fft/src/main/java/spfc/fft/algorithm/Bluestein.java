package spfc.fft.algorithm;

import static spfc.fft.simd.Simd.ELEMENT_BYTES;

import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.List;
import spfc.fft.kernel.Elements;

/**
 * Since {@code 2jk = j² + k² − (k − j)²}, a transform is a product with the chirp {@code ω^(j²/2)},
 * a convolution with its conjugate, and a second product. The convolution is padded to a smooth
 * length in scratch space.
 */
final class Bluestein implements Algorithm {
  private final int length;
  private final PencilTransform convolution;
  private final int[] positions;
  private final double[] chirp;
  private final double[] filter;

  Bluestein(int length, Algorithm padded) {
    this.length = length;
    convolution = new PencilTransform(padded);
    positions = new int[length];
    Arrays.setAll(positions, padded::samplePosition);
    chirp = Roots.factors(length, 2L * length, j -> (long) j * j);
    var response = new double[2 * padded.length()];
    for (int lag = 1 - length; lag < length; lag++) {
      int index = Math.floorMod(lag, padded.length());
      response[2 * index] = chirp[2 * Math.abs(lag)];
      response[2 * index + 1] = -chirp[2 * Math.abs(lag) + 1];
    }
    filter = convolution.filter(response);
  }

  @Override
  public int length() {
    return length;
  }

  @Override
  public int scratchElements() {
    return convolution.length();
  }

  @Override
  public void schedule(Batch batch, List<Pass> passes) {
    passes.add(new ProductPass(batch, chirp, 1));
    passes.add(new ConvolutionPass(batch, 1));
    passes.add(new ProductPass(batch, chirp, 1));
  }

  private final class ConvolutionPass implements Pass {
    private final Batch batch;
    private final double sign;

    ConvolutionPass(Batch batch, double sign) {
      this.batch = batch;
      this.sign = sign;
    }

    @Override
    public void apply(MemorySegment tile, long origin, MemorySegment scratch) {
      for (int start : batch.starts()) {
        long first = origin + start * ELEMENT_BYTES;
        Elements.clear(scratch, 0, convolution.length());
        for (int j = 0; j < length; j++) {
          Elements.copy(
              tile, first + j * batch.strideBytes(), scratch, positions[j] * ELEMENT_BYTES, 1);
        }
        convolution.forward(scratch, 0, scratch);
        Elements.multiply(scratch, 0, ELEMENT_BYTES, filter, sign);
        convolution.inverse(scratch, 0, scratch);
        for (int k = 0; k < length; k++) {
          Elements.copy(
              scratch, positions[k] * ELEMENT_BYTES, tile, first + k * batch.strideBytes(), 1);
        }
      }
    }

    @Override
    public Pass adjoint() {
      return new ConvolutionPass(batch, -sign);
    }
  }
}
