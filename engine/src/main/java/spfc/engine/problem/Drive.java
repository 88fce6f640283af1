package spfc.engine.problem;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SequencedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import spfc.engine.field.Component;
import spfc.engine.field.Strain;

/**
 * What a stage does to the specimen from outside. Immutable.
 *
 * <p>A ramp moves a value linearly from where the stage finds it to a target at the stage's end,
 * where it then stays. A stress is held, and the volume kept, through that one stage.
 */
public final class Drive {
  /** The drive of a stage that leaves everything as it finds it. */
  public static final Drive NONE = new Drive(Map.of(), Map.of(), false, Map.of());

  /** No grid resolves a crystal after so much strain. */
  private static final double MOST_STRAIN = 1000;

  private final Map<Component, Double> strain;
  private final Map<Component, Double> stress;
  private final boolean keepsVolume;
  private final Map<Parameter, Double> targets;

  private Drive(
      Map<Component, Double> strain,
      Map<Component, Double> stress,
      boolean keepsVolume,
      Map<Parameter, Double> targets) {
    this.targets = targets;
    this.strain = strain;
    this.stress = stress;
    this.keepsVolume = keepsVolume;
    for (Component both : strain.keySet()) {
      if (stress.containsKey(both)) {
        throw new IllegalArgumentException(
            "strain.%s and stress.%s are both set, but a stress is held by moving its strain; keep one"
                .formatted(both, both));
      }
    }
  }

  /** A copy that also ramps a component of the strain, which counts from the problem's box. */
  public Drive withStrain(Component component, double target) {
    if (!(Math.abs(target) <= MOST_STRAIN)) {
      throw new IllegalArgumentException(
          "a strain must be at most 1000 in size, not %s; 0.05 is 5%%".formatted(target));
    }
    if (!component.isShear() && target <= -1) {
      throw new IllegalArgumentException(
          "a strain %s of %s would turn the box inside out; it must be above -1"
              .formatted(component, target));
    }
    return new Drive(with(strain, component, target), stress, keepsVolume, targets);
  }

  /** A copy that also holds a component of the stress, by moving that of the strain. */
  public Drive withStress(Component component, double value) {
    return new Drive(
        strain,
        with(stress, component, RangeChecks.finite("a stress", value)),
        keepsVolume,
        targets);
  }

  /** A copy that keeps the volume, by scaling together the axes with neither strain nor stress. */
  public Drive keepingVolume() {
    return new Drive(strain, stress, true, targets);
  }

  /** A copy that also ramps a parameter of the model. */
  public Drive withRamp(Parameter parameter, double target) {
    double checked =
        parameter == Parameter.CHEMICAL_POTENTIAL
            ? RangeChecks.finite(parameter.toString(), target)
            : RangeChecks.nonNegative(parameter.toString(), target);
    return new Drive(strain, stress, keepsVolume, with(targets, parameter, checked));
  }

  /** The ramped parameters at the end of the stage. */
  public Map<Parameter, Double> targets() {
    return targets;
  }

  /** A parameter after a share of the stage, which began with {@code start}. */
  public double valueAfter(Parameter parameter, double share, double start) {
    return between(start, targets.getOrDefault(parameter, start), share);
  }

  /** The strains at the end of the stage, in the order of the components. */
  public Map<Component, Double> strain() {
    return strain;
  }

  /** The stresses that are held, in the order of the components. */
  public Map<Component, Double> stress() {
    return stress;
  }

  /** Whether the volume is kept. */
  public boolean keepsVolume() {
    return keepsVolume;
  }

  /** Whether the box may change. */
  public boolean loads() {
    return !strain.isEmpty() || !stress.isEmpty() || keepsVolume;
  }

  /** Whether anything ramps, so that the stage's length decides a rate. */
  public boolean ramps() {
    return !strain.isEmpty() || !targets.isEmpty();
  }

  /** What a stage does that continues this one: it holds the same, and ramps nothing. */
  Drive withoutRamps() {
    return new Drive(Map.of(), stress, keepsVolume && !stress.isEmpty(), Map.of());
  }

  boolean names(Component component) {
    return strain.containsKey(component) || stress.containsKey(component);
  }

  /**
   * The strain after a share of the stage.
   *
   * @param start the strain with which the stage began
   * @param held gives the components whose stress is held
   */
  public Strain strainAfter(double share, Strain start, Strain held, int dimension) {
    Strain named =
        Strain.of(
            component ->
                strain.containsKey(component)
                    ? between(start.get(component), strain.get(component), share)
                    : (stress.containsKey(component) ? held : start).get(component));
    if (!keepsVolume) {
      return named;
    }
    List<Component> free =
        Component.of(dimension).stream().filter(axis -> !axis.isShear() && !names(axis)).toList();
    double factor = StrictMath.pow(start.dilation() / named.dilation(), 1.0 / free.size());
    return Strain.of(
        axis -> named.get(axis) + (free.contains(axis) ? (1 + named.get(axis)) * (factor - 1) : 0));
  }

  private static double between(double start, double target, double share) {
    return share == 1 ? target : start + share * (target - start);
  }

  private static <K extends Enum<K>> Map<K, Double> with(
      Map<K, Double> values, K key, double value) {
    var more = new TreeMap<>(values);
    more.put(key, value);
    return Collections.unmodifiableMap(more);
  }

  /** The keys of a configuration's stage that give this drive. */
  public SequencedMap<String, Object> parameters() {
    var parameters = new LinkedHashMap<String, Object>();
    parameters.put("strain", strain);
    parameters.put("stress", stress);
    parameters.put("keep_volume", keepsVolume);
    targets.forEach((parameter, target) -> parameters.put(parameter.toString(), target));
    parameters.values().removeIf(value -> value.equals(Map.of()) || value.equals(false));
    return parameters;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Drive drive && parameters().equals(drive.parameters());
  }

  @Override
  public int hashCode() {
    return parameters().hashCode();
  }

  @Override
  public String toString() {
    return parameters().toString();
  }
}
