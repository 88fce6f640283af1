package spfc.engine.problem;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import spfc.engine.field.Grid;

/** All that decides a trajectory, apart from its start field. Immutable. */
public final class Problem {
  /** Beyond this count, neighbouring steps would no longer have distinct times. */
  private static final double MAX_STEPS = 1e15;

  private final Builder settings;

  private final List<Stage> stages;
  private final List<Drive> drives;

  private Problem(Builder settings) {
    this.settings = settings;
    stages = List.copyOf(settings.stages);
    drives = List.copyOf(settings.drives);
  }

  /** Begins a problem; the builder needs at least one stage. */
  public static Builder of(Model model, double epsilon, Grid grid) {
    return of(FreeEnergy.of(model, epsilon), grid);
  }

  /** Begins a problem for any free energy; the builder needs at least one stage. */
  public static Builder of(FreeEnergy energy, Grid grid) {
    return new Builder(energy, grid);
  }

  /** The energy. */
  public FreeEnergy freeEnergy() {
    return settings.energy;
  }

  /** The flow. */
  public Flow flow() {
    return settings.flow;
  }

  /** The kind of the quartic term. */
  public Model model() {
    return settings.energy.model();
  }

  /** The undercooling ε, before any ramp. */
  public double epsilon() {
    return settings.energy.epsilon();
  }

  /** The points, and the box at time 0. */
  public Grid grid() {
    return settings.grid;
  }

  /** The stages, in order from time 0. */
  public List<Stage> stages() {
    return stages;
  }

  /** What each of the stages does from outside. */
  public List<Drive> drives() {
    return drives;
  }

  /** Whether any stage may change the box. */
  public boolean loads() {
    return settings.drives.stream().anyMatch(Drive::loads);
  }

  /** Whether any stage ramps a parameter. */
  public boolean ramps(Parameter parameter) {
    return settings.drives.stream().anyMatch(drive -> drive.targets().containsKey(parameter));
  }

  /** A parameter's value at a time. */
  public double valueAt(Parameter parameter, double time) {
    double value = parameter.first(settings.energy, settings.flow);
    for (int stage = 0; stage < settings.stages.size() && startOf(stage) < time; stage++) {
      double length = settings.stages.get(stage).until() - startOf(stage);
      value =
          settings
              .drives
              .get(stage)
              .valueAfter(parameter, Math.min(1, (time - startOf(stage)) / length), value);
    }
    return value;
  }

  /** Whether there is thermal noise at any time. */
  public boolean isNoisy() {
    return isNoisyThrough(settings.stages.size() - 1);
  }

  /** Whether there is thermal noise in a stage, or in one before it. */
  public boolean isNoisyThrough(int stage) {
    return settings.flow.temperature() > 0
        || settings.drives.subList(0, stage + 1).stream()
            .anyMatch(drive -> drive.targets().getOrDefault(Parameter.TEMPERATURE, 0.0) > 0);
  }

  /** The time at which a stage begins, by its index. */
  public double startOf(int stage) {
    return stage == 0 ? 0 : settings.stages.get(stage - 1).until();
  }

  /** The time at which the last stage ends. */
  public double endTime() {
    return settings.stages.getLast().until();
  }

  /** The BDF2 scheme. */
  public Scheme scheme() {
    return settings.scheme;
  }

  /**
   * The formula of adaptive steps, or empty for the default: {@link AdaptiveScheme#BDF3} from time
   * 0, and from a checkpoint whichever that was written with.
   */
  public Optional<AdaptiveScheme> adaptiveScheme() {
    return settings.adaptiveScheme;
  }

  /** How each fixed stage takes its first step. */
  public Start start() {
    return settings.start;
  }

  /** The stabilisation constant A. The modified energy never rises for {@code A ≥ C²/16}. */
  public double stabilization() {
    return settings.stabilization;
  }

  /** The solver's method, or empty where each stage uses the default of its kind. */
  public Optional<Method> method() {
    return settings.method;
  }

  /**
   * The solver's tolerance, or empty for the default: {@link Precision#defaultTolerance} in fixed
   * stages, and a share of the step's error in adaptive ones. With noise a solve also ends at a
   * thousandth of its first correction.
   */
  public OptionalDouble tolerance() {
    return settings.tolerance;
  }

  /** The precision of the steps. */
  public Precision precision() {
    return settings.precision;
  }

  /**
   * A copy of this problem that goes on to a later time without changing any step already taken.
   * The last stage is lengthened if it ramps nothing and its step divides the new length. Otherwise
   * a stage is added, which holds the same stresses.
   */
  public Problem extendedTo(double until) {
    if (!(until > endTime())) {
      throw new IllegalArgumentException(
          "until must be later than the end, " + endTime() + ", not " + until);
    }
    var extended = settings.copy();
    Stage last = extended.stages.removeLast();
    Drive drive = extended.drives.removeLast();
    double from = extended.endTime();
    Stage longer =
        switch (last) {
          case Stage.Adaptive old -> new Stage.Adaptive(until, old.tolerance(), old.maxDt());
          case Stage.Fixed old -> Stage.fixed(until, old.dt());
        };
    if (drive.ramps()
        || (last instanceof Stage.Fixed old
            && Stage.fixed(until, old.dt()).stepSize(from) != old.stepSize(from))) {
      return extended.stage(last, drive).stage(longer, drive.withoutRamps()).build();
    }
    return extended.stage(longer, drive).build();
  }

  /**
   * A builder that begins with this problem's settings, for making a problem that differs in a few.
   */
  public Builder toBuilder() {
    return settings.copy();
  }

  /** Collects a problem's settings. A value out of range is an {@link IllegalArgumentException}. */
  public static final class Builder {
    private final FreeEnergy energy;
    private final Grid grid;
    private final List<Stage> stages = new ArrayList<>();
    private final List<Drive> drives = new ArrayList<>();
    private Flow flow = Flow.conserved();

    /** The temperature at the end of the stages so far. */
    private double lastTemperature;

    private Scheme scheme = Scheme.TWO;
    private Optional<AdaptiveScheme> adaptiveScheme = Optional.empty();
    private Start start = Start.EULER;
    private double stabilization;
    private Optional<Method> method = Optional.empty();
    private OptionalDouble tolerance = OptionalDouble.empty();
    private Precision precision = Precision.DOUBLE;

    private Builder(FreeEnergy energy, Grid grid) {
      RangeChecks.cubic(energy.model(), energy.cubic());
      this.energy = energy;
      this.grid = grid;
      stabilization = energy.concavity() * energy.concavity() / 16;
    }

    /** Appends a stage, which must end later than the one before. */
    public Builder stage(Stage stage) {
      return stage(stage, Drive.NONE);
    }

    /** Appends a stage that is driven from outside. */
    public Builder stage(Stage stage, Drive drive) {
      if (stage.until() <= endTime()) {
        throw new IllegalArgumentException(
            "a stage must end after the one before, at " + endTime() + ", not " + stage.until());
      }
      double largest =
          switch (stage) {
            case Stage.Fixed fixed -> fixed.dt();
            case Stage.Adaptive adaptive -> adaptive.maxDt();
          };
      if (stage.until() / largest > MAX_STEPS) {
        String key = stage instanceof Stage.Fixed ? "dt" : "max_dt";
        throw new IllegalArgumentException(
            key + " = " + largest + " is too small to reach " + stage.until());
      }
      double after = Combinations.check(flow, lastTemperature, stage, drive);
      Combinations.check(energy, scheme, drive);
      Combinations.check(precision, tolerance, List.of(stage));
      Combinations.check(grid, drive);
      stages.add(stage);
      drives.add(drive);
      lastTemperature = after;
      return this;
    }

    /** Sets the flow; the default is {@link Flow#conserved}. */
    public Builder flow(Flow flow) {
      Combinations.check(energy, flow, scheme);
      double temperature = flow.temperature();
      for (int index = 0; index < stages.size(); index++) {
        temperature = Combinations.check(flow, temperature, stages.get(index), drives.get(index));
      }
      Combinations.check(flow, grid);
      Combinations.check(flow, start);
      this.flow = flow;
      lastTemperature = temperature;
      return this;
    }

    /** Sets the scheme; the default is {@link Scheme#TWO}. */
    public Builder scheme(Scheme scheme) {
      Combinations.check(energy, flow, scheme);
      drives.forEach(drive -> Combinations.check(energy, scheme, drive));
      this.scheme = scheme;
      return this;
    }

    /** Sets the formula of adaptive steps. */
    public Builder adaptiveScheme(AdaptiveScheme scheme) {
      adaptiveScheme = Optional.of(scheme);
      return this;
    }

    /** Sets the start; the default is {@link Start#EULER}. */
    public Builder start(Start start) {
      Combinations.check(flow, start);
      this.start = start;
      return this;
    }

    /**
     * Sets A; the default is {@code C²/16}, for the {@linkplain FreeEnergy#concavity concavity} C.
     * A stage whose ramp or undercooling raises C raises A with it.
     */
    public Builder stabilization(double stabilization) {
      this.stabilization = RangeChecks.nonNegative("stabilization", stabilization);
      return this;
    }

    /** Sets the solver's method for every stage. */
    public Builder method(Method method) {
      this.method = Optional.of(method);
      return this;
    }

    /** Ends each solve when its correction is below {@code tolerance · rms(φ − mean)}. */
    public Builder tolerance(double tolerance) {
      var checked = OptionalDouble.of(RangeChecks.fraction("tolerance", tolerance));
      Combinations.check(precision, checked, List.of());
      this.tolerance = checked;
      return this;
    }

    /**
     * Sets the precision; the default is {@link Precision#DOUBLE}. Single precision refuses
     * tolerances that it cannot reach.
     */
    public Builder precision(Precision precision) {
      Combinations.check(precision, tolerance, stages);
      this.precision = precision;
      return this;
    }

    /** The problem as set so far. */
    public Problem build() {
      if (stages.isEmpty()) {
        throw new IllegalArgumentException("a problem needs at least one stage");
      }
      return new Problem(copy());
    }

    private double endTime() {
      return stages.isEmpty() ? 0 : stages.getLast().until();
    }

    private Builder copy() {
      var copy = new Builder(energy, grid);
      copy.flow = flow;
      copy.lastTemperature = lastTemperature;
      copy.stages.addAll(stages);
      copy.drives.addAll(drives);
      copy.scheme = scheme;
      copy.adaptiveScheme = adaptiveScheme;
      copy.start = start;
      copy.stabilization = stabilization;
      copy.method = method;
      copy.tolerance = tolerance;
      copy.precision = precision;
      return copy;
    }
  }
}
