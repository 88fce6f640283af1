package spfc.engine.problem;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.SequencedMap;
import spfc.engine.form.KernelForm;

/** The models with the kernel {@code L = Π((qⱼ² − k²)² + rⱼ) − ε}. */
record SwiftHohenberg(
    Model model, double epsilon, List<Double> waveNumbers, List<Double> offsets, double cubic)
    implements FreeEnergy, KernelForm.Known {
  SwiftHohenberg {
    RangeChecks.nonNegative("epsilon", epsilon);
    waveNumbers = RangeChecks.waveNumbers("modes", waveNumbers);
    offsets = List.copyOf(offsets);
    offsets.forEach(offset -> RangeChecks.nonNegative("offsets", offset));
    if (offsets.size() != waveNumbers.size()) {
      throw new IllegalArgumentException(
          "there are %s offsets for %s modes; give one for each"
              .formatted(offsets.size(), waveNumbers.size()));
    }
    RangeChecks.cubic(model, cubic);
  }

  @Override
  public double kernel(double waveNumber) {
    double product = 1;
    for (int mode = 0; mode < offsets.size(); mode++) {
      double detuning = waveNumbers.get(mode) * waveNumbers.get(mode) - waveNumber * waveNumber;
      product *= detuning * detuning + offsets.get(mode);
    }
    return product - epsilon;
  }

  @Override
  public double kernelSlope(double waveNumber) {
    double product = 1;
    double slope = 0;
    for (int mode = 0; mode < offsets.size(); mode++) {
      double detuning = waveNumbers.get(mode) * waveNumbers.get(mode) - waveNumber * waveNumber;
      double factor = detuning * detuning + offsets.get(mode);
      slope = slope * factor - 4 * waveNumber * detuning * product;
      product *= factor;
    }
    return slope;
  }

  @Override
  public List<Double> polynomial() {
    double square = waveNumbers.getFirst() * waveNumbers.getFirst();
    return waveNumbers.size() == 1 ? List.of(kernel(0), -2 * square, 1.0) : List.of();
  }

  @Override
  public KernelForm form() {
    return new KernelForm.Wells(waveNumbers, offsets, epsilon);
  }

  @Override
  public String title() {
    String name =
        model == Model.SPFC ? "Square phase field crystal" : "Classical phase field crystal";
    return waveNumbers.size() == 1 ? name : name + " with " + waveNumbers.size() + " modes";
  }

  @Override
  public SequencedMap<String, Object> parameters() {
    var parameters = new LinkedHashMap<String, Object>();
    parameters.put("kind", model.name().toLowerCase(Locale.ROOT));
    parameters.put("epsilon", epsilon);
    parameters.put("modes", waveNumbers);
    parameters.put("offsets", offsets);
    parameters.put("cubic", cubic);
    return parameters;
  }
}
