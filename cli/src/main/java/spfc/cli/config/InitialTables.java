package spfc.cli.config;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import spfc.cli.support.Names;
import spfc.engine.field.Grid;
import spfc.engine.initial.Crystal;
import spfc.engine.initial.Crystallites;
import spfc.engine.initial.InitialCondition;
import spfc.engine.initial.Lattice;
import spfc.engine.initial.Mean;
import spfc.engine.initial.Noise;
import spfc.engine.initial.Nucleus;
import spfc.engine.initial.Polycrystal;
import spfc.engine.initial.Seed;
import spfc.engine.model.CrystalSearch;
import spfc.engine.model.Operand;
import spfc.engine.model.TrialCrystal;
import spfc.engine.problem.Problem;
import spfc.engine.statics.PerfectCrystal;

/** The table {@code initial} and those below it. */
final class InitialTables {
  static final long DEFAULT_SEED = 1;

  private enum Shape {
    BALL,
    SLAB
  }

  private enum Normal {
    X,
    Y,
    Z
  }

  private final Problem problem;
  private final Grid grid;
  private final double mean;
  private final long seed;
  private final boolean hasFile;
  private final Optional<PerfectCrystal> counted;

  /** The crystal of least energy of each lattice, searched for once however many seeds use it. */
  private final Map<Lattice, TrialCrystal> best = new EnumMap<>(Lattice.class);

  private @Nullable Lattice modelsLattice;

  private InitialTables(Table initial, Problem problem, Optional<PerfectCrystal> counted) {
    this.counted = counted;
    this.problem = problem;
    grid = problem.grid();
    mean = initial.optional("mean").map(Value::number).orElse(0.0);
    seed = seed(initial);
    hasFile = StartFileKeys.source(initial).isPresent();
  }

  static long seed(Table initial) {
    return initial.optional("seed").map(Value::integer).orElse(DEFAULT_SEED);
  }

  /**
   * Reads the table. If {@code grid.cells} has fitted the box to the crystal {@code counted}, seeds
   * of that lattice get its wave number by default.
   */
  static Initial read(Table initial, Problem problem, Optional<PerfectCrystal> counted) {
    for (String placed : List.of("nucleus", "crystal", "polycrystal")) {
      if (problem.grid().isTilted() && !initial.items(placed).isEmpty()) {
        initial.refuse(
            placed, "needs an upright box, and this one is tilted; shear it in a stage instead");
      }
    }
    var tables = new InitialTables(initial, problem, counted);
    var parts = new ArrayList<InitialCondition>();
    parts.add(new Mean(tables.mean));
    parts.add(
        new Noise(initial.optional("noise").map(Value::nonNegative).orElse(0.0), tables.seed));
    initial.items("nucleus").forEach(item -> parts.add(tables.nucleus(item.table())));
    var crystals = new ArrayList<Crystallites>();
    initial.items("crystal").forEach(item -> crystals.add(tables.ball(item.table())));
    initial
        .optional("polycrystal")
        .ifPresent(item -> crystals.add(tables.polycrystal(item.table())));
    return new Initial(
        StartFileKeys.read(initial, problem.grid().dimension()),
        parts,
        initial
            .optional("formula")
            .map(value -> PatternTables.formula(value, ProblemTables.sides(problem.grid()))),
        crystals);
  }

  /**
   * Writes the table. TOML needs plain keys before tables, which is the order in which {@link
   * #read} lists the parts.
   */
  static void write(Initial initial, TomlWriter toml) {
    toml.table("initial");
    initial.start().ifPresent(start -> StartFileKeys.write(start, toml));
    initial.formula().ifPresent(formula -> toml.set("formula", formula.name()));
    initial.parts().forEach(part -> write(part, toml));
    for (Crystallites crystals : initial.crystals()) {
      write(crystals.part(), toml);
      toml.set("second_amplitude", crystals.secondAmplitude())
          .set("replace", crystals.replacedMean().isPresent());
      if (crystals.part() instanceof Seed) {
        toml.set("shape", crystals.slabNormal().isPresent() ? Shape.SLAB : Shape.BALL);
        crystals.slabNormal().ifPresent(axis -> toml.set("normal", Normal.values()[axis]));
      }
    }
  }

  private static void write(InitialCondition part, TomlWriter toml) {
    switch (part) {
      case Mean(double value) -> toml.set("mean", value);
      case Noise(double amplitude, long seed) -> toml.set("noise", amplitude).set("seed", seed);
      case Nucleus nucleus ->
          toml.table("initial.nucleus")
              .set("at", nucleus.at())
              .set("amplitude", nucleus.amplitude())
              .set("width", nucleus.width());
      case Seed seed -> {
        write(seed.crystal(), seed.radius(), toml.table("initial.crystal"));
        toml.set("at", seed.at()).set("orientation", seed.orientation());
        if (seed.at().size() == 3) {
          toml.set("axis", seed.axis());
        }
      }
      case Polycrystal grains -> {
        write(grains.crystal(), grains.radius(), toml.table("initial.polycrystal"));
        toml.set("grains", grains.grains()).set("seed", grains.seed());
      }
    }
  }

  private static void write(Crystal crystal, double radius, TomlWriter toml) {
    toml.set("lattice", crystal.lattice())
        .set("amplitude", crystal.amplitude())
        .set("wave_number", crystal.waveNumber())
        .set("radius", radius);
  }

  private Nucleus nucleus(Table table) {
    return new Nucleus(
        position(table),
        table.required("amplitude", "10.0").number(),
        table.optional("width").map(Value::nonNegative).orElse(0.0));
  }

  private Crystallites ball(Table table) {
    Crystal crystal = crystal(table);
    var ball =
        new Seed(
            crystal,
            position(table),
            radius(table).orElse(Seed.defaultRadius(crystal)),
            table.optional("orientation").map(Value::number).orElse(0.0),
            table.optional("axis").map(this::axis).orElse(Seed.Z_AXIS));
    Crystallites shaped = completed(Crystallites.of(ball), table);
    if (table.optional("shape").map(value -> value.choice(Shape.class)).orElse(Shape.BALL)
        == Shape.BALL) {
      table.refuse("normal", "needs shape = \"slab\"");
      return shaped;
    }
    Normal normal =
        table.optional("normal").map(value -> value.choice(Normal.class)).orElse(Normal.X);
    if (normal == Normal.Z && grid.dimension() == 2) {
      table.refuse("normal", "must be x or y on a 2D grid");
    }
    return shaped.asSlab(List.of(Normal.values()).indexOf(normal));
  }

  private Crystallites polycrystal(Table table) {
    var grains =
        new Polycrystal(
            crystal(table),
            (int) table.required("grains", "12").integer(1, Polycrystal.MAX_GRAINS),
            radius(table).orElse(Double.POSITIVE_INFINITY),
            table.optional("seed").map(Value::integer).orElse(seed));
    return completed(Crystallites.of(grains), table);
  }

  private Crystallites completed(Crystallites given, Table table) {
    boolean replaces = table.optional("replace").map(Value::flag).orElse(false);
    if (replaces
        && hasFile
        && Operand.of(problem.freeEnergy()).seesMean()
        && table.optional("amplitude").isEmpty()) {
      table.refuse(
          "replace",
          "in a start field needs an amplitude: its size and sign depend on that field's mean");
    }
    Crystallites crystals = replaces ? given.replacing(mean) : given;
    double ratio = best(given.crystal().lattice()).ratio();
    return crystals.withSecondAmplitude(
        table
            .optional("second_amplitude")
            .map(Value::number)
            .orElse(ratio == 0 ? 0 : ratio * given.crystal().amplitude()));
  }

  private TrialCrystal best(Lattice lattice) {
    return best.computeIfAbsent(
        lattice, _ -> new CrystalSearch(problem.freeEnergy(), mean).best(lattice.reciprocal()));
  }

  private Lattice modelsLattice() {
    if (modelsLattice == null) {
      modelsLattice = Lattice.of(problem.freeEnergy(), grid.dimension(), mean);
    }
    return modelsLattice;
  }

  private Crystal crystal(Table table) {
    Lattice lattice = table.optional("lattice").map(this::lattice).orElseGet(this::modelsLattice);
    Crystal usual =
        new Value(table.key(), table.place(), table)
            .check(
                () -> new Crystal(lattice, best(lattice).amplitude(), best(lattice).waveNumber()));
    return new Crystal(
        lattice,
        table.optional("amplitude").map(Value::number).orElse(usual.amplitude()),
        table
            .optional("wave_number")
            .map(Value::positive)
            .or(
                () ->
                    counted
                        .filter(crystal -> crystal.material().lattice() == lattice)
                        .map(PerfectCrystal::waveNumber))
            .orElse(usual.waveNumber()));
  }

  private Lattice lattice(Value value) {
    Lattice lattice = value.choice(Lattice.class);
    if (lattice.dimension() != grid.dimension()) {
      List<String> fitting =
          Arrays.stream(Lattice.values())
              .filter(other -> other.dimension() == grid.dimension())
              .map(Names::of)
              .toList();
      throw value.mustBe(Names.or(fitting) + " on a " + grid.dimension() + "D grid");
    }
    return lattice;
  }

  private List<Double> position(Table table) {
    Optional<Value> at = table.optional("at");
    if (at.isEmpty()) {
      return IntStream.range(0, grid.dimension()).mapToObj(axis -> grid.length(axis) / 2).toList();
    }
    return at.get().vector(grid.dimension()).stream().map(Value::number).toList();
  }

  private List<Double> axis(Value value) {
    if (grid.dimension() == 2) {
      throw value.error("has no use in 2D, where every turn is about z; remove it");
    }
    List<Double> axis = value.numbers();
    double square = axis.stream().mapToDouble(component -> component * component).sum();
    if (axis.size() != 3 || square == 0 || Double.isInfinite(square)) {
      throw value.error("must be a direction [x, y, z] that is not zero, such as [1, 1, 0]");
    }
    return axis;
  }

  /** The radius, if it is given. Unlike any other number it may be infinite, to fill the box. */
  private static Optional<Double> radius(Table table) {
    Double infinity = Double.POSITIVE_INFINITY;
    return table
        .optional("radius")
        .map(value -> value.content().equals(infinity) ? infinity : value.positive());
  }
}
