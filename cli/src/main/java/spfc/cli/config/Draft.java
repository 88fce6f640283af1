package spfc.cli.config;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import spfc.cli.support.Names;
import spfc.engine.initial.Lattice;
import spfc.engine.model.Equation;
import spfc.engine.problem.Flow;
import spfc.engine.problem.FreeEnergy;
import spfc.engine.statics.Material;

/**
 * A configuration as the user wrote it. Its keys are known ones and its model has been read, but it
 * may not have a box yet, and no crystal has been relaxed for it.
 */
public final class Draft {
  final String name;
  final Table document;
  final List<String> overrides;
  final FreeEnergy energy;

  Draft(String name, Table document, List<String> overrides) {
    Keys.check(document);
    this.name = name;
    this.document = document;
    this.overrides = overrides;
    energy = ModelTable.energy(document.table("model"));
  }

  /** The preset's name, or the file's without its extension. */
  public String name() {
    return name;
  }

  /**
   * Decides the grid. Keys of {@code grid} that are missing are taken from the start file, and
   * {@code grid.cells} becomes lengths by relaxing the crystal's unit cell, which can take seconds.
   */
  public FittedDraft fitBox() {
    return new FittedDraft(
        this, StartFileKeys.completeGrid(document.table("grid"), document.table("initial")), true);
  }

  /** Three if a key of {@code grid} or the first seed's lattice says so, else two. */
  public int dimension() {
    return dimension(document.table("grid"));
  }

  int dimension(Table grid) {
    return Stream.of("points", "cells", "length")
        .flatMap(key -> grid.optional(key).stream())
        .filter(Value::isList)
        .map(value -> Math.clamp(value.items().size(), 2, 3))
        .findFirst()
        .or(() -> latticeOfFirstSeed().map(Lattice::dimension))
        .orElse(2);
  }

  /**
   * The model, the mean and the lattice. The lattice is the first seed's, if that seed names one of
   * this dimension, and otherwise the one that the model forms. If the first seed has a wave
   * number, the crystal lies on the nearest well of the kernel.
   */
  public Material material(int dimension) {
    Table model = document.table("model");
    double mean = document.table("initial").optional("mean").map(ModelTable::moderate).orElse(0.0);
    Flow flow = ModelTable.flow(model, 0);
    if (new Equation(energy, flow).letsTheMeanRunAway()) {
      model.refuse(
          "dynamics",
          "lets the mean of spfc run away, as the kernel is not positive at k = 0; lower epsilon");
    }
    Lattice lattice =
        latticeOfFirstSeed()
            .filter(named -> named.dimension() == dimension)
            .orElseGet(() -> Lattice.of(energy, dimension, mean));
    var material = new Material(energy, flow, mean, lattice);
    return ofFirstSeed("wave_number").map(Value::positive).map(material::near).orElse(material);
  }

  /** A sentence on the keys that a {@link #material} leaves out, if any is set. */
  public Optional<String> leftOutOfMaterial() {
    Stream<Value> ofModel =
        PatternTables.NAMES.stream().flatMap(key -> document.table("model").optional(key).stream());
    Stream<Value> ramps =
        document.table("time").items("stages").stream()
            .flatMap(
                stage ->
                    Stream.of("epsilon", "chemical_potential")
                        .flatMap(key -> stage.table().optional(key).stream()));
    List<String> keys = Stream.concat(ofModel, ramps).map(Value::key).toList();
    return Optional.of(
            "this is for the uniform model at time 0, and leaves out "
                + Names.abridge(keys, ", ", " ", 4))
        .filter(_ -> !keys.isEmpty());
  }

  private Optional<Lattice> latticeOfFirstSeed() {
    return ofFirstSeed("lattice").map(value -> value.choice(Lattice.class));
  }

  private Optional<Value> ofFirstSeed(String key) {
    Table initial = document.table("initial");
    return Stream.concat(
            initial.items("crystal").stream(), initial.optional("polycrystal").stream())
        .findFirst()
        .flatMap(seed -> seed.table().optional(key));
  }
}
