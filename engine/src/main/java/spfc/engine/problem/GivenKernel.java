package spfc.engine.problem;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.SequencedMap;
import java.util.function.DoubleUnaryOperator;

/** A model whose kernel is a user's function. */
record GivenKernel(
    Model model,
    DoubleUnaryOperator function,
    double epsilon,
    List<Double> waveNumbers,
    double cubic)
    implements FreeEnergy {
  private static final int SAMPLES = 1024;

  GivenKernel {
    RangeChecks.finite("epsilon", epsilon);
    waveNumbers = RangeChecks.waveNumbers("waveNumbers", waveNumbers);
    RangeChecks.cubic(model, cubic);
  }

  @Override
  public double kernel(double waveNumber) {
    return function.applyAsDouble(waveNumber);
  }

  @Override
  public String title() {
    return "Phase field crystal with a given kernel";
  }

  @Override
  public SequencedMap<String, Object> parameters() {
    var parameters = new LinkedHashMap<String, Object>();
    parameters.put("kind", model.name().toLowerCase(Locale.ROOT));
    parameters.put("kernel", "the function " + fingerprint());
    parameters.put("epsilon", epsilon);
    parameters.put("cubic", cubic);
    return parameters;
  }

  /**
   * A hash of the kernel's values. They are rounded to single precision, so that a machine with
   * other round-off gets the same hash.
   */
  private String fingerprint() {
    double reach = 4 * Collections.max(waveNumbers);
    var samples = new float[SAMPLES];
    for (int index = 0; index < SAMPLES; index++) {
      samples[index] = (float) kernel(reach * index / SAMPLES);
    }
    return Integer.toHexString(Arrays.hashCode(samples));
  }
}
