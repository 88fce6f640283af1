package spfc.cli.config;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import spfc.cli.support.Names;
import spfc.engine.initial.Lattice;
import spfc.engine.model.Equation;
import spfc.engine.problem.Flow;
import spfc.engine.problem.FreeEnergy;
import spfc.engine.statics.Material;
import spfc.engine.statics.PerfectCrystal;

/** What a configuration says of its material, and the box that {@code grid.cells} fits to that. */
final class MaterialTables {
  private static final int MOST_CELLS = 1_000_000;

  private MaterialTables() {}

  /** Three if a key of {@code grid} or a seed's lattice says so, else two. */
  static int dimension(Table document) {
    Table grid = document.table("grid");
    return Stream.of("points", "cells", "length")
        .flatMap(name -> grid.optional(name).stream())
        .filter(Value::isList)
        .map(value -> Math.clamp(value.items().size(), 2, 3))
        .findFirst()
        .or(
            () ->
                ofFirstSeed(document, "lattice")
                    .map(value -> value.choice(Lattice.class).dimension()))
        .orElse(2);
  }

  /**
   * Its lattice is that of the first seed, if that names one of this dimension, or the model's own.
   * That seed's wave number, if it has one, chooses the well.
   */
  static Material read(Table document, int dimension) {
    FreeEnergy energy = ModelTable.energy(document.table("model"));
    double mean = document.table("initial").optional("mean").map(ModelTable::moderate).orElse(0.0);
    Flow flow = ModelTable.flow(document.table("model"), 0);
    if (new Equation(energy, flow).letsTheMeanRunAway()) {
      document
          .table("model")
          .refuse(
              "dynamics",
              "lets the mean of spfc run away, as the kernel is not positive at k = 0; lower epsilon");
    }
    var material =
        new Material(
            energy,
            flow,
            mean,
            ofFirstSeed(document, "lattice")
                .map(value -> value.choice(Lattice.class))
                .filter(lattice -> lattice.dimension() == dimension)
                .orElseGet(() -> Lattice.of(energy, dimension, mean)));
    return ofFirstSeed(document, "wave_number")
        .map(value -> material.near(value.positive()))
        .orElse(material);
  }

  /** The crystal whose cells {@code grid.cells} counts, if that is set. */
  static Optional<PerfectCrystal> counted(Table document) {
    return document
        .table("grid")
        .optional("cells")
        .map(
            cells -> {
              counts(document);
              Material material = read(document, dimension(document));
              var crystal = new PerfectCrystal(material);
              if (!crystal.exists()) {
                throw cells.error(
                    "has no cell to count: the %s crystal %s here; change the model, initial.mean or the seed's lattice, or give grid.length"
                        .formatted(
                            Names.of(material.lattice()),
                            crystal.melts() ? "melts" : "is unstable"));
              }
              return crystal;
            });
  }

  /** The document with {@code grid.length} in place of {@code grid.cells}. */
  static Table withLength(Table document, PerfectCrystal crystal) {
    List<Integer> counts = counts(document);
    return Overrides.apply(
        document,
        "grid.length="
            + TomlWriter.literal(
                IntStream.range(0, counts.size())
                    .mapToObj(axis -> counts.get(axis) * crystal.sides().get(axis))
                    .toList()));
  }

  private static List<Integer> counts(Table document) {
    return ProblemTables.counts(
        document.table("grid").required("cells", "[20, 12]"), dimension(document), MOST_CELLS);
  }

  private static Optional<Value> ofFirstSeed(Table document, String key) {
    Table initial = document.table("initial");
    return Stream.concat(
            initial.items("crystal").stream(), initial.optional("polycrystal").stream())
        .findFirst()
        .flatMap(seed -> seed.table().optional(key));
  }
}
