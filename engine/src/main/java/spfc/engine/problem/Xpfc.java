package spfc.engine.problem;

import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SequencedMap;
import spfc.engine.form.KernelForm;

/** The structural phase field crystal of Greenwood, Provatas and Rottler. */
record Xpfc(List<CorrelationPeak> peaks) implements FreeEnergy, KernelForm.Known {
  Xpfc {
    peaks = List.copyOf(peaks);
    if (peaks.isEmpty()) {
      throw new IllegalArgumentException("xpfc needs at least one peak");
    }
  }

  @Override
  public Model model() {
    return Model.PFC;
  }

  @Override
  public double kernel(double waveNumber) {
    return 1 - highest(waveNumber).at(waveNumber);
  }

  @Override
  public double kernelSlope(double waveNumber) {
    CorrelationPeak peak = highest(waveNumber);
    return peak.at(waveNumber) * (waveNumber - peak.waveNumber()) / (peak.width() * peak.width());
  }

  @Override
  public KernelForm form() {
    return new KernelForm.Peaks(
        waveNumbers(),
        peaks.stream().map(CorrelationPeak::height).toList(),
        peaks.stream().map(CorrelationPeak::width).toList());
  }

  private CorrelationPeak highest(double waveNumber) {
    return Collections.max(peaks, Comparator.comparingDouble(peak -> peak.at(waveNumber)));
  }

  @Override
  public double epsilon() {
    return peaks.stream().mapToDouble(CorrelationPeak::height).max().orElseThrow() - 1;
  }

  @Override
  public List<Double> waveNumbers() {
    return peaks.stream().map(CorrelationPeak::waveNumber).toList();
  }

  @Override
  public double cubic() {
    return 1.0 / 2;
  }

  @Override
  public double quartic() {
    return 1.0 / 3;
  }

  @Override
  public String title() {
    return "Structural phase field crystal (XPFC)";
  }

  @Override
  public SequencedMap<String, Object> parameters() {
    var parameters = new LinkedHashMap<String, Object>();
    parameters.put("kind", "xpfc");
    parameters.put("peak", peaks.stream().map(Xpfc::parameters).toList());
    return parameters;
  }

  private static Map<String, Double> parameters(CorrelationPeak peak) {
    var parameters = new LinkedHashMap<String, Double>();
    parameters.put("wave_number", peak.waveNumber());
    parameters.put("height", peak.height());
    parameters.put("width", peak.width());
    return parameters;
  }
}
