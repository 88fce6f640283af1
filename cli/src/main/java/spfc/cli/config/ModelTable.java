package spfc.cli.config;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import spfc.cli.support.Names;
import spfc.engine.model.Equation;
import spfc.engine.problem.CorrelationPeak;
import spfc.engine.problem.Flow;
import spfc.engine.problem.FreeEnergy;
import spfc.engine.problem.Model;
import spfc.engine.problem.Problem;

/**
 * The table {@code model}: an energy and a flow. To add a kind of model, give it a constant in
 * {@code Kind} and a case in {@link #energy}.
 */
final class ModelTable {
  /**
   * The limit on a parameter's size. It is far beyond any physical value, and keeps the defaults
   * finite, some of which are powers of a parameter.
   */
  private static final double LARGEST = 1e6;

  private static final String PEAK_EXAMPLE =
      "[{ wave_number = 10.8828, height = 1.0, width = 1.0 }]";

  /** Two keys that say the same thing, and so may not both be set. */
  static final List<String> RIVALS = List.of("model.epsilon", "model.a");

  private static final String FLOW_KEYS =
      "dynamics chemical_potential temperature noise_cutoff inertia damping potential undercooling";
  private static final String MODE_KEYS = "epsilon a modes offsets cubic";
  private static final String USE_MODES = "belongs to %1$s; set kind = \"%1$s\", or use modes";

  private enum Kind {
    SPFC(MODE_KEYS, USE_MODES),
    PFC(MODE_KEYS, USE_MODES),
    XPFC(
        "peak peak.wave_number peak.height peak.width",
        "has no use in xpfc, whose peaks decide the energy; remove it");

    /** The keys of its energy, between spaces. With {@code a.b}, {@code a} is a list of tables. */
    private final String keys;

    /** What to say of a key that it lacks; {@code %s} stands for a kind that has the key. */
    private final String refusal;

    Kind(String keys, String refusal) {
      this.keys = keys;
      this.refusal = refusal;
    }

    List<String> keys() {
      return List.of(keys.split(" "));
    }
  }

  private enum Dynamics {
    CONSERVED,
    NONCONSERVED
  }

  private ModelTable() {}

  /** The full name of every key in and below the table, of all kinds. */
  static Stream<String> keys() {
    String ofKinds = Stream.of(Kind.values()).map(kind -> kind.keys).collect(joining(" "));
    return Stream.of(String.join(" ", "kind", ofKinds, FLOW_KEYS).split(" "))
        .distinct()
        .map(key -> "model." + key);
  }

  static FreeEnergy energy(Table model) {
    Kind kind = model.optional("kind").map(value -> value.choice(Kind.class)).orElse(Kind.SPFC);
    for (Kind other : Kind.values()) {
      other.keys().stream()
          .filter(key -> !key.contains(".") && !kind.keys().contains(key))
          .forEach(key -> model.refuse(key, kind.refusal.formatted(Names.of(other))));
    }
    return switch (kind) {
      case SPFC -> modes(Model.SPFC, model);
      case PFC -> modes(Model.PFC, model);
      case XPFC -> xpfc(model);
    };
  }

  /** The flow without its patterns. Its noise follows {@code seed}. */
  static Flow flow(Table model, long seed) {
    boolean conserved =
        model
            .optional("dynamics")
            .map(value -> value.choice(Dynamics.class) == Dynamics.CONSERVED)
            .orElse(true);
    double potential = model.optional("chemical_potential").map(ModelTable::moderate).orElse(0.0);
    if (conserved && potential != 0) {
      model.refuse(
          "chemical_potential",
          "has no effect on conserved flow; set dynamics = \"nonconserved\", or remove it and set initial.mean");
    }
    Flow flow =
        (conserved ? Flow.conserved() : Flow.nonconserved(potential))
            .withNoise(
                model.optional("temperature").map(ModelTable::nonNegative).orElse(0.0), seed);
    double inertia = model.optional("inertia").map(ModelTable::nonNegative).orElse(0.0);
    Flow damped =
        flow.withInertia(
            inertia,
            model
                .optional("damping")
                .map(inertia > 0 ? ModelTable::nonNegative : ModelTable::positive)
                .orElse(1.0));
    return model
        .optional("noise_cutoff")
        .map(value -> damped.withNoiseCutoff(value.positive()))
        .orElse(damped);
  }

  static void write(Problem problem, TomlWriter toml) {
    toml.table("model");
    var values = Equation.of(problem).parameters();
    PatternTables.NAMES.forEach(values::remove);
    // A ramp from 0 needs the cutoff too. The default is left out, so that such a stage can be
    // added to a run.
    double cutoff = problem.flow().noiseCutoff(problem.freeEnergy());
    if (problem.isNoisy() && cutoff != Flow.conserved().noiseCutoff(problem.freeEnergy())) {
      values.put("noise_cutoff", cutoff);
    }
    values.forEach(toml::set);
    PatternTables.write(problem, toml);
  }

  private static FreeEnergy modes(Model kind, Table model) {

    double epsilon = epsilon(model);
    List<Double> modes =
        model
            .optional("modes")
            .map(value -> nonEmpty(value, "[1.0]").stream().map(ModelTable::positive).toList())
            .orElse(List.of(1.0));
    List<Double> offsets =
        model
            .optional("offsets")
            .map(value -> offsets(value, modes.size()))
            .orElse(Collections.nCopies(modes.size(), 0.0));
    double cubic = model.optional("cubic").map(ModelTable::moderate).orElse(0.0);
    Supplier<FreeEnergy> energy = () -> FreeEnergy.modes(kind, epsilon, modes, offsets, cubic);
    return model.optional("cubic").map(value -> value.check(energy)).orElseGet(energy);
  }

  private static List<Double> offsets(Value value, int modes) {
    if (value.items().size() != modes) {
      throw value.error(
          "has %s for the %s of model.modes; give one for each mode, or remove it"
              .formatted(value.items().size(), modes));
    }
    return value.items().stream()
        .map(
            item ->
                item.number(
                    offset -> offset >= 0 && offset <= LARGEST,
                    "from 0 to 1e6 (to deepen a mode, raise epsilon and the other offsets)"))
        .toList();
  }

  private static FreeEnergy xpfc(Table model) {

    return FreeEnergy.xpfc(
        nonEmpty(model.required("peak", PEAK_EXAMPLE), PEAK_EXAMPLE).stream()
            .map(Value::table)
            .map(
                peak ->
                    new CorrelationPeak(
                        positive(peak.required("wave_number", "10.8828")),
                        positive(peak.required("height", "1.0")),
                        positive(peak.required("width", "1.0"))))
            .toList());
  }

  private static double epsilon(Table model) {
    Optional<Value> a = model.optional("a");
    if (a.isEmpty()) {
      return nonNegative(model.required("epsilon", "0.5"));
    }
    double given =
        a.get().number(x -> x <= 1 && 1 - x <= LARGEST, "1 - epsilon, from 1 - 1e6 to 1");
    // In decimal, so that a = 0.975 is the same run as epsilon = 0.025.
    return BigDecimal.ONE.subtract(BigDecimal.valueOf(given)).doubleValue();
  }

  private static List<Value> nonEmpty(Value list, String example) {
    if (list.items().isEmpty()) {
      throw list.error("is empty; give at least one, as in " + example);
    }
    return list.items();
  }

  static double moderate(Value value) {
    return value.number(x -> Math.abs(x) <= LARGEST, "from -1e6 to 1e6");
  }

  static double nonNegative(Value value) {
    return value.number(x -> x >= 0 && x <= LARGEST, "from 0 to 1e6");
  }

  private static double positive(Value value) {
    return value.number(x -> x >= 1 / LARGEST && x <= LARGEST, "from 1e-6 to 1e6");
  }
}
