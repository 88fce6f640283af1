package spfc.engine.statics;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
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

  /**
   * Relaxes the unit cell on finer grids until it stops changing. Of the material's wells it takes
   * the first on which the lattice exists.
   */
  public PerfectCrystal(Material asked) {
    Cell fine = first(asked.onEachWell().map(onWell -> Cell.unit(onWell, 1)).iterator());
    material = fine.material();
    int finest = material.lattice().dimension() == 2 ? 3 : 2;
    int level = 1;
    boolean agree = agree(Cell.unit(material, 0), fine);
    while (!agree && level < finest) {
      Cell coarse = fine;
      fine = Cell.unit(material, ++level);
      agree = agree(coarse, fine);
    }
    resolution = level;
    cell = fine;
    resolved = agree;
  }

  /** The first cell that keeps its lattice, or else the first of all. */
  private static Cell first(Iterator<Cell> cells) {
    Cell first = cells.next();
    Cell cell = first;
    while (!cell.keepsItsLattice()) {
      if (!cells.hasNext()) {
        return first;
      }
      cell = cells.next();
    }
    return cell;
  }

  private static boolean agree(Cell coarse, Cell fine) {
    return !fine.keepsItsLattice()
        || Math.abs(coarse.waveNumber() / fine.waveNumber() - 1) < AGREEMENT;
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

  /** The wave number of the shortest reciprocal vectors. */
  public double waveNumber() {
    return cell.waveNumber();
  }

  /** Its energy density, mean and chemical potential. */
  public Thermodynamics state() {
    return cell.state();
  }

  /** Whether it exists, and comes back after any small disturbance, of whatever wavelength. */
  public boolean resistsDisturbance() {
    return exists() && cell.secondVariation().isPositive();
  }

  /** Its stiffness, unless it is unstable within its cell or does not survive a small strain. */
  public Optional<ElasticConstants> elasticConstants() {
    return exists() && cell.secondVariation().isPositiveInTheCell()
        ? ElasticConstants.of(cell, resolution)
        : Optional.empty();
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
        .filter(stripes -> stripes.isConverged() && !stripes.isUniform())
        .min(Comparator.comparingDouble(stripes -> stripes.state().energyDensity()))
        .ifPresent(stripes -> phases.put("stripes", stripes));
    for (Lattice other : Lattice.values()) {
      if (other.dimension() <= material.lattice().dimension()) {
        String name =
            other.name().toLowerCase(Locale.ROOT).replace('_', '-')
                + (other.dimension() < material.lattice().dimension() ? " rods" : "")
                + (other == material.lattice() ? " of another spacing" : "");
        rival(other).ifPresent(rival -> phases.put(name, rival));
      }
    }
    // Two names for one phase have one energy, as a honeycomb has with a triangular crystal of
    // holes.
    var lower = new ArrayList<Map.Entry<String, Double>>();
    phases.forEach(
        (name, phase) -> {
          double density = phase.state().energyDensity();
          if (isLower(phase)
              && lower.stream()
                  .noneMatch(known -> Math.abs(known.getValue() - density) <= margin())) {
            lower.add(Map.entry(name, density));
          }
        });
    var sorted = new LinkedHashMap<String, Double>();
    lower.stream()
        .sorted(Map.Entry.comparingByValue())
        .forEach(phase -> sorted.put(phase.getKey(), phase.getValue()));
    return sorted;
  }

  /** The lowest crystal of a lattice on any well, if it is lower than this one. */
  private Optional<Cell> rival(Lattice lattice) {
    return material
        .as(lattice)
        .onEachWell()
        .filter(other -> !other.equals(material))
        // The coarser grid will do unless the phase comes out lower there.
        .filter(other -> isLower(Cell.unit(other, resolution - 1)))
        .map(other -> Cell.unit(other, resolution))
        .filter(Cell::keepsItsLattice)
        .min(Comparator.comparingDouble(rival -> rival.state().energyDensity()));
  }

  /** The material that this is the crystal of. */
  public Material material() {
    return material;
  }

  /** A grid spacing at which its energy is right to about six digits. */
  double spacing() {
    return cell.grid().length(0) / Cell.SIZES.get(resolution - 1);
  }

  /** The amplitude of each cosine of its first shell. */
  double amplitude() {
    return cell.amplitude();
  }

  private boolean isLower(Cell other) {
    return other.state().energyDensity() < state().energyDensity() - margin();
  }

  /** Energy densities that differ by less than this are the same. */
  private double margin() {
    return SIGNIFICANT * gain() + ROUND_OFF;
  }

  /** How far its energy density is from that of the melt of the same mean. */
  private double gain() {
    return Math.abs(material.equation().meltEnergy(state().mass()) - state().energyDensity());
  }

  /** Whether it resists every disturbance, and every small strain of the whole crystal. */
  public boolean isStable() {
    return resistsDisturbance()
        && elasticConstants()
            .filter(constants -> constants.areStable(cell.grid().dimension()))
            .isPresent();
  }
}
