package spfc.cli.statics;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import spfc.cli.support.Names;
import spfc.cli.support.Units;
import spfc.engine.initial.Lattice;
import spfc.engine.problem.Thermodynamics;
import spfc.engine.statics.Coexistence;
import spfc.engine.statics.ElasticConstants;
import spfc.engine.statics.Material;
import spfc.engine.statics.PerfectCrystal;

/**
 * What {@code spfc properties} finds. The components are the members of its JSON, and a figure is
 * missing where there is nothing to measure.
 *
 * @param stable whether the crystal exists and resists small disturbances of every wavelength
 * @param notes what speaks against the crystal, a sentence each
 */
public record CrystalProperties(
    Lattice lattice,
    boolean stable,
    Optional<Double> mean,
    Optional<Double> latticeConstant,
    Optional<Double> waveNumber,
    Optional<Double> energyDensity,
    Optional<Double> chemicalPotential,
    Optional<Double> c11,
    Optional<Double> c12,
    Optional<Double> c44,
    Optional<Coexistence> coexistence,
    List<String> notes) {
  /** Relaxes the crystal, strains it, and compares it with the other phases. */
  public static CrystalProperties of(Material material) {
    var crystal = new PerfectCrystal(material);
    String name = "the " + Names.of(material.lattice()) + " crystal";
    var notes = new ArrayList<String>();
    Optional<PerfectCrystal> found = Optional.of(crystal).filter(PerfectCrystal::exists);
    Optional<ElasticConstants> elastic = crystal.elasticConstants();
    boolean stiff =
        elastic
            .filter(constants -> constants.areStable(material.lattice().dimension()))
            .isPresent();
    boolean stable = stiff && crystal.resistsDisturbance();
    if (crystal.melts()) {
      notes.add(name + " melts");
    } else if (elastic.isEmpty()) {
      notes.add(
          name
              + " is unstable: it turns into another pattern"
              + (found.isPresent() ? " when disturbed" : ""));
    } else if (!stiff) {
      notes.add(name + " is unstable: a small strain lowers its energy");
    } else if (!stable) {
      notes.add(name + " is unstable: a disturbance that is longer than its cell grows");
    }
    if (!crystal.isResolved()) {
      notes.add("the finest grid does not resolve " + name + " to five digits");
    }

    var lower = crystal.lowerPhases();
    if (!lower.isEmpty()) {
      notes.add(
          name
              + " is not the phase of least energy: "
              + lower.entrySet().stream()
                  .map(phase -> phase.getKey() + " has " + Units.number(phase.getValue(), 7))
                  .collect(joining(", ")));
    }
    Optional<Coexistence> coexistence = crystal.coexistence();
    if (material.flow().isConserved()
        && coexistence.filter(range -> range.contains(material.mean())).isPresent()) {
      notes.add("at this mean a large box parts into crystal and melt");
    }
    Optional<Thermodynamics> state = found.map(PerfectCrystal::state);
    return new CrystalProperties(
        material.lattice(),
        stable,
        state.map(it -> material.flow().isConserved() ? material.mean() : it.mass()),
        found.map(it -> it.sides().getFirst()),
        found.map(PerfectCrystal::waveNumber),
        state.map(Thermodynamics::energyDensity),
        state.map(Thermodynamics::chemicalPotential),
        elastic.map(ElasticConstants::c11),
        elastic.map(ElasticConstants::c12),
        elastic.map(ElasticConstants::c44),
        coexistence,
        notes);
  }

  /** A fact a line. */
  public String text() {
    var text = new StringBuilder(line("lattice", Names.of(lattice)));
    BiConsumer<String, Optional<Double>> add =
        (label, value) ->
            value.ifPresent(
                it ->
                    text.append(
                        line(
                            label,
                            Units.number(
                                Math.abs(it) < 1e-13 ? 0 : it, label.startsWith("C") ? 5 : 8))));
    add.accept("mean", mean);
    add.accept("lattice constant", latticeConstant);
    add.accept("wave number", waveNumber);
    add.accept("energy density", energyDensity);
    add.accept("chemical potential", chemicalPotential);
    add.accept("C11", c11);
    add.accept("C12", c12);
    add.accept("C44", c44);
    text.append(
        line(
            "coexistence",
            coexistence
                .map(
                    it ->
                        "crystal at mean %s, melt at %s, chemical potential %s"
                            .formatted(
                                Units.number(it.solidMean(), 6),
                                Units.number(it.meltMean(), 6),
                                Units.number(it.chemicalPotential(), 7)))
                .orElse("none")));
    notes.forEach(note -> text.append(line("note", note)));
    return text.toString();
  }

  private static String line(String label, String value) {
    return "%-20s%s\n".formatted(label, value);
  }
}
