package spfc.engine.initial;

import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import spfc.engine.field.Field;
import spfc.engine.field.Grid;
import spfc.engine.model.CrystalSearch;
import spfc.engine.model.Vector;
import spfc.engine.problem.FreeEnergy;
import spfc.engine.slab.Slab;
import spfc.fft.team.Team;

/**
 * A {@link Seed} or a {@link Polycrystal} with further options: a second shell of density waves,
 * which models of several modes need; the shape of a slab, a flat layer across the box; and
 * replacing the field under it instead of adding to it. Immutable.
 */
public final class Crystallites {
  private final InitialCondition part;
  private final Crystal crystal;
  private final double secondAmplitude;
  private final OptionalInt slabNormal;
  private final OptionalDouble replacedMean;

  private Crystallites(
      InitialCondition part,
      Crystal crystal,
      double secondAmplitude,
      OptionalInt slabNormal,
      OptionalDouble replacedMean) {
    this.slabNormal = slabNormal;
    this.replacedMean = replacedMean;
    PartChecks.finite("second_amplitude", secondAmplitude);
    this.part = part;
    this.crystal = crystal;
    this.secondAmplitude = secondAmplitude;
  }

  /** A seed with no further option. */
  public static Crystallites of(Seed seed) {
    return new Crystallites(seed, seed.crystal(), 0, OptionalInt.empty(), OptionalDouble.empty());
  }

  /** A polycrystal with no further option. */
  public static Crystallites of(Polycrystal grains) {
    return new Crystallites(
        grains, grains.crystal(), 0, OptionalInt.empty(), OptionalDouble.empty());
  }

  /** A copy with this amplitude for each of the second shortest reciprocal vectors. */
  public Crystallites withSecondAmplitude(double amplitude) {
    return new Crystallites(part, crystal, amplitude, slabNormal, replacedMean);
  }

  /** A copy of a seed as a flat layer across an axis, counted from 0, two radii thick. */
  public Crystallites asSlab(int axis) {
    PartChecks.require(
        part instanceof Seed && axis >= 0 && axis < crystal.lattice().dimension(),
        "a slab is one seed across an axis of its grid");
    return new Crystallites(part, crystal, secondAmplitude, OptionalInt.of(axis), replacedMean);
  }

  /** A copy that replaces the field under it by its waves about the given mean. */
  public Crystallites replacing(double mean) {
    PartChecks.finite("mean", mean);
    return new Crystallites(part, crystal, secondAmplitude, slabNormal, OptionalDouble.of(mean));
  }

  /** The axis across the layer, if this seed is {@linkplain #asSlab a slab}. */
  public OptionalInt slabNormal() {
    return slabNormal;
  }

  /** The mean of the crystal, if it replaces the field under it. */
  public OptionalDouble replacedMean() {
    return replacedMean;
  }

  /** A copy with the second shell in the proportion that has the least energy in a model. */
  public Crystallites withSecondShellOf(FreeEnergy energy, double mean) {
    double ratio = new CrystalSearch(energy, mean).best(crystal.lattice().reciprocal()).ratio();
    return withSecondAmplitude(ratio == 0 ? 0 : ratio * crystal.amplitude());
  }

  /** The seed or the polycrystal. */
  public InitialCondition part() {
    return part;
  }

  /** The crystal of the first shell of waves. */
  public Crystal crystal() {
    return crystal;
  }

  /** The amplitude of each wave of the second shell. */
  public double secondAmplitude() {
    return secondAmplitude;
  }

  /** Adds the crystallites to {@code field}, or replaces the field under them. */
  public void addTo(Field field) {
    if (part instanceof Seed seed) {
      addSeed(seed, field);
    } else {
      addGrains(((Polycrystal) part).seeds(field.grid()), field);
    }
  }

  private void addSeed(Seed seed, Field field) {
    PartChecks.fits("the seed", seed.at().size(), field.grid());
    var image = new NearestImage(field.grid(), seed.at());
    double[] alongX = image.offsets(0);
    // A row wraps around once, so it has two runs, each nearest to another image of the centre.
    int turn =
        IntStream.range(1, alongX.length)
            .filter(x -> alongX[x] < alongX[x - 1])
            .findFirst()
            .orElse(alongX.length);
    var profile = new SeedProfile(seed, this, field.grid().spacing(0), alongX.length);
    Slab.of(field)
        .update(
            row -> {
              profile.add(row.values(), 0, turn, image.toPoint(0, row.y(), row.z()));
              if (turn < alongX.length) {
                profile.add(
                    row.values(), turn, alongX.length, image.toPoint(turn, row.y(), row.z()));
              }
            });
  }

  private void addGrains(List<Seed> seeds, Field field) {
    Grid grid = field.grid();

    var cells = new Voronoi(grid, seeds.stream().map(Seed::at).toList());
    List<SeedProfile> profiles =
        Team.current()
            .map(
                seeds.size(),
                grain ->
                    new SeedProfile(seeds.get(grain), this, grid.spacing(0), cells.typicalRun()));
    Slab.of(field)
        .update(
            row ->
                cells.forEachRun(
                    row.y(),
                    row.z(),
                    (grain, from, to) -> {
                      var image = new NearestImage(grid, seeds.get(grain).at());
                      Vector offset = image.toPoint(from, row.y(), row.z());
                      profiles.get(grain).add(row.values(), from, to, offset);
                    }));
  }
}
