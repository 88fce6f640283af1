package spfc.engine.model;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.SequencedMap;
import spfc.engine.problem.FreeEnergy;
import spfc.engine.problem.Model;

/** An energy whose ε is higher by {@code cooling}, which may be negative. */
public record Cooled(FreeEnergy energy, double cooling) implements FreeEnergy {
  @Override
  public Model model() {
    return energy.model();
  }

  @Override
  public double kernel(double waveNumber) {
    return energy.kernel(waveNumber) - cooling;
  }

  @Override
  public double epsilon() {
    return energy.epsilon() + cooling;
  }

  @Override
  public List<Double> waveNumbers() {
    return energy.waveNumbers();
  }

  @Override
  public double cubic() {
    return energy.cubic();
  }

  @Override
  public double quartic() {
    return energy.quartic();
  }

  @Override
  public String title() {
    return energy.title();
  }

  @Override
  public SequencedMap<String, Object> parameters() {
    var parameters = new LinkedHashMap<>(energy.parameters());
    parameters.put("epsilon", epsilon());
    return parameters;
  }
}
