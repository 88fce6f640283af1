package spfc.engine.statics;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.SequencedMap;
import java.util.stream.IntStream;
import spfc.engine.initial.Lattice;
import spfc.engine.problem.Thermodynamics;

/** A material's crystal without defects or pressure, on a grid that resolves it. */
public final class PerfectCrystal {
  /** Where two grids agree this well, the finer one is exact to many more digits. */
  private static final double AGREEMENT = 1e-5;

  /** An energy is lower only if it is so by this share of what the crystal gains on the melt. */
  private static final double SIGNIFICANT = 1e-6;

  private static final double ROUND_OFF = 1e-14;

  private final Material material;
  private final int resolution;
  private final Cell cell;
  private final boolean resolved;

  /** Relaxes the unit cell on finer grids until it stops changing. */
  public PerfectCrystal(Material material) {
    this.material = material;
    int finest = material.lattice().dimension() == 2 ? 3 : 2;
    int level = 0;
    Cell fine = Cell.unit(material, 0);
    boolean agree = false;
    while (!agree && level < finest) {
      Cell coarse = fine;
      fine = Cell.unit(material, ++level);
      agree =
          !fine.keepsItsLattice()
              || Math.abs(coarse.waveNumber() / fine.waveNumber() - 1) < AGREEMENT;
    }
    resolution = level;
    cell = fine;
    resolved = agree;
  }

  /** Whether it decays to the uniform melt. Then no figure here describes a crystal. */
  public boolean melts() {
    // At the onset the pattern decays so slowly that a trace of it is left.
    return cell.isUniform() || gain() < ROUND_OFF;
  }

  /** Whether it neither melts nor turns into another pattern by itself. */
  public boolean exists() {
    return cell.keepsItsLattice() && !melts();
  }

  /** Whether the finest two grids agree on the lattice constant to five digits. */
  public boolean isResolved() {
    return resolved;
  }

  /** The sides of the smallest rectangular cell. The first is the lattice constant. */
  public List<Double> sides() {
    return IntStream.range(0, cell.grid().dimension()).mapToObj(cell.grid()::length).toList();
  }

  /** That of the shortest reciprocal vectors. */
  public double waveNumber() {
    return cell.waveNumber();
  }

  /** Its energy density, mean and chemical potential. */
  public Thermodynamics state() {
    return cell.state();
  }

  /** Whether it comes back after a disturbance with the period of its cell. */
  public boolean resistsDisturbance() {
    return !isLower(cell.disturbed());
  }

  /** Its stiffness. */
  public ElasticConstants elasticConstants() {
    return ElasticConstants.of(material, cell, resolution);
  }

  /** Where it coexists with the melt, on the side of its own mean, if it does. */
  public Optional<Coexistence> coexistence() {
    return Coexistence.of(material.at(melts() ? material.startMean() : state().mass()), resolution);
  }

  /**
   * The energy density of each known phase that has less under the same conditions, lowest first.
   */
  public SequencedMap<String, Double> lowerPhases() {
    var phases = new LinkedHashMap<String, Cell>();
    phases.put("melt", Cell.stripes(material, 1, 0));
    material.energy().waveNumbers().stream()
        .map(well -> Cell.stripes(material, well, material.reach() / 2))
        .filter(stripes -> !stripes.isUniform())
        .min(Comparator.comparingDouble(stripes -> stripes.state().energyDensity()))
        .ifPresent(stripes -> phases.put("stripes", stripes));
    for (Lattice other : Lattice.values()) {
      if (other != material.lattice() && other.dimension() <= material.lattice().dimension()) {
        // The coarser grid will do unless the phase comes out lower there.
        Cell rival = Cell.unit(material.as(other), resolution - 1);
        rival = isLower(rival) ? Cell.unit(material.as(other), resolution) : rival;
        if (rival.keepsItsLattice()) {
          phases.put(
              other.name().toLowerCase(Locale.ROOT).replace('_', '-')
                  + (other.dimension() < material.lattice().dimension() ? " rods" : ""),
              rival);
        }
      }
    }
    var lower = new LinkedHashMap<String, Double>();
    phases.entrySet().stream()
        .filter(phase -> isLower(phase.getValue()))
        .sorted(Comparator.comparingDouble(phase -> phase.getValue().state().energyDensity()))
        .forEach(phase -> lower.put(phase.getKey(), phase.getValue().state().energyDensity()));
    // Above the symmetric mean the triangular crystal is itself a honeycomb.
    if (Math.abs(
            lower.getOrDefault("honeycomb", Double.NaN)
                - lower.getOrDefault("triangular", Double.NaN))
        < 1e-9) {
      lower.remove("honeycomb");
    }
    return lower;
  }

  /** What it is the crystal of. */
  public Material material() {
    return material;
  }

  /** A grid spacing at which its energy is right to about six digits. */
  double spacing() {
    return cell.grid().length(0) / Cell.SIZES.get(resolution - 1);
  }

  private boolean isLower(Cell other) {
    return other.state().energyDensity()
        < state().energyDensity() - SIGNIFICANT * gain() - ROUND_OFF;
  }

  /** How far its energy density is from that of the melt of the same mean. */
  private double gain() {
    return Math.abs(material.equation().meltEnergy(state().mass()) - state().energyDensity());
  }

  /** Whether it exists, and resists a disturbance and every small strain. */
  public boolean isStable() {
    return exists()
        && resistsDisturbance()
        && elasticConstants().areStable(material().lattice().dimension());
  }
}
