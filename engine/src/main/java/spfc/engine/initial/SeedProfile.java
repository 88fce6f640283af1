package spfc.engine.initial;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import spfc.engine.model.ReciprocalLattice.Wave;
import spfc.engine.model.Vector;

/**
 * A seed's density along rows. By the angle-sum identity, each wave on a stretch of points is a
 * combination of one table of cosines and one of sines, which is a loop that vectorises.
 */
final class SeedProfile {
  private static final int LONGEST_STRETCH = 128;

  private final Seed seed;
  private final double spacing;
  private final OptionalDouble replacedMean;

  /** 1 for each axis along which the seed ends, else 0. */
  private final double[] bounded = new double[3];

  private final List<Wave> waves;
  private final double[] amplitudes;
  private final double[][] cosines;
  private final double[][] sines;

  /** For runs of about {@code typicalRun} points that are {@code spacing} apart. */
  SeedProfile(Seed seed, Crystallites kind, double spacing, int typicalRun) {
    double secondAmplitude = kind.secondAmplitude();
    replacedMean = kind.replacedMean();
    Arrays.setAll(bounded, axis -> kind.slabNormal().orElse(axis) == axis ? 1 : 0);
    this.seed = seed;
    this.spacing = spacing;
    List<Wave> inner = seed.waves(0);
    waves =
        secondAmplitude == 0
            ? inner
            : Stream.concat(inner.stream(), seed.waves(1).stream()).toList();
    amplitudes = new double[waves.size()];
    Arrays.setAll(
        amplitudes, wave -> wave < inner.size() ? seed.crystal().amplitude() : secondAmplitude);
    cosines = new double[waves.size()][Math.clamp(typicalRun, 1, LONGEST_STRETCH)];
    sines = new double[waves.size()][cosines[0].length];
    for (int wave = 0; wave < waves.size(); wave++) {
      double step = waves.get(wave).k().x() * spacing;
      Arrays.setAll(cosines[wave], index -> StrictMath.cos(step * index));
      Arrays.setAll(sines[wave], index -> StrictMath.sin(step * index));
    }
  }

  /**
   * Adds the density to the values from {@code from} up to {@code to}, the first of which is at
   * {@code offset} from the centre.
   */
  void add(double[] values, int from, int to, Vector offset) {
    double reach = seed.radius() + seed.crystal().wavelength() / 2;
    double across = bounded[1] * offset.y() * offset.y() + bounded[2] * offset.z() * offset.z();
    if (across >= reach * reach) {
      return;
    }
    var sum = new double[Math.min(cosines[0].length, to - from)];
    for (int first = from; first < to; first += sum.length) {
      int count = Math.min(sum.length, to - first);
      double left = offset.x() + (first - from) * spacing;
      double right = left + (count - 1) * spacing;
      double nearest = Math.clamp(0.0, left, right);
      if (bounded[0] * nearest * nearest + across < reach * reach) {
        sumWaves(sum, count, new Vector(left, offset.y(), offset.z()));
        if (replacedMean.isPresent()) {
          // Adding the difference under the envelope blends the old field into the crystal.
          for (int index = 0; index < count; index++) {
            sum[index] += replacedMean.getAsDouble() - values[first + index];
          }
        }
        if (envelope(Math.max(-left, right), across) < 1) {
          for (int index = 0; index < count; index++) {
            sum[index] *= envelope(left + index * spacing, across);
          }
        }
        for (int index = 0; index < count; index++) {
          values[first + index] += sum[index];
        }
      }
    }
  }

  private void sumWaves(double[] sum, int count, Vector first) {
    Arrays.fill(sum, 0);
    for (int wave = 0; wave < waves.size(); wave++) {
      double phase = waves.get(wave).k().dot(first) + waves.get(wave).phase();
      double real = amplitudes[wave] * StrictMath.cos(phase);
      double imaginary = amplitudes[wave] * StrictMath.sin(phase);
      double[] cosine = cosines[wave];
      double[] sine = sines[wave];
      for (int index = 0; index < count; index++) {
        sum[index] += real * cosine[index] - imaginary * sine[index];
      }
    }
  }

  /** Falls from 1 to 0 over one wavelength around the radius. */
  private double envelope(double x, double across) {
    double depth =
        (seed.radius() - Math.sqrt(bounded[0] * x * x + across)) / seed.crystal().wavelength();
    return depth >= 0.5 ? 1 : depth <= -0.5 ? 0 : (1 + StrictMath.sin(Math.PI * depth)) / 2;
  }
}
