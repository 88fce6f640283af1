package spfc.engine.analysis;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import spfc.engine.analysis.NeighbourShell.Fit;
import spfc.engine.initial.Lattice;
import spfc.engine.model.Vector;

/** The local structure and the grains of atoms in three dimensions. Immutable. */
public final class CubicStructure {
  /**
   * The range of neighbours, in wavelengths: beyond bcc's second at 1.41, short of fcc's at 1.73.
   */
  private static final double RANGE = 1.65;

  private final List<Optional<Fit>> fits;
  private final CubicSegmentation segmentation;

  CubicStructure(Atoms atoms, double wavelength, double grainAngle) {
    var neighbours =
        new Neighbours(atoms.grid(), atoms.count(), atoms::position, RANGE * wavelength);
    var nearest = new int[atoms.count()][];
    fits =
        Parallel.blocks(
                atoms.count(),
                (from, to) ->
                    IntStream.range(from, to)
                        .mapToObj(
                            atom -> {
                              List<Neighbours.Neighbour> near =
                                  neighbours.of(atom).stream()
                                      .sorted(
                                          Comparator.comparingDouble(other -> offset(other).norm()))
                                      .limit(NeighbourShell.MOST_BONDS)
                                      .toList();
                              Optional<Fit> fit =
                                  NeighbourShell.bestFit(
                                      near.stream().map(CubicStructure::offset).toList());
                              nearest[atom] =
                                  near.stream()
                                      .limit(
                                          fit.map(found -> found.shell().bonds().size())
                                              .orElse(near.size()))
                                      .mapToInt(Neighbours.Neighbour::atom)
                                      .toArray();
                              return fit;
                            })
                        .toList())
            .stream()
            .flatMap(List::stream)
            .toList();
    segmentation = new CubicSegmentation(fits, nearest, grainAngle);
  }

  /** The lattice that most ordered atoms have, if there are any. */
  public Optional<Lattice> lattice() {
    return NeighbourShell.ALL.stream()
        .map(
            shell ->
                Map.entry(
                    shell.lattice(),
                    Parallel.sum(
                        fits.size(),
                        atom -> lattice(atom).equals(Optional.of(shell.lattice())) ? 1 : 0)))
        .filter(count -> count.getValue() > 0)
        .max(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey);
  }

  /** The lattice that an atom's nearest neighbours form, if any. */
  public Optional<Lattice> lattice(int atom) {
    return fits.get(atom).map(fit -> fit.shell().lattice());
  }

  /** The share of the atoms that have a lattice, or 0 if there are none. */
  public double orderedFraction() {
    return Parallel.sum(fits.size(), atom -> fits.get(atom).isPresent() ? 1 : 0)
        / Math.max(1, fits.size());
  }

  /** The orientation of the lattice around an atom, as in {@link CubicGrain}, if it has one. */
  public Optional<List<Double>> orientation(int atom) {
    return fits.get(atom).map(fit -> fit.orientation().nearestTo(Quaternion.ONE).components());
  }

  /** The index of an atom's grain, or −1 if it is in none. */
  public int grain(int atom) {
    return segmentation.grain(atom);
  }

  /** The grains, largest first. */
  public List<CubicGrain> grains() {
    return segmentation.grains();
  }

  /** The mean volume of the grains, or 0 if there are none. */
  public double meanGrainVolume() {
    return grains().stream().mapToDouble(CubicGrain::volume).average().orElse(0);
  }

  private static Vector offset(Neighbours.Neighbour other) {
    return new Vector(other.dx(), other.dy(), other.dz());
  }
}
