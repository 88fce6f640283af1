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
 * A {@link Seed} or a {@link Polycrystal} with what those cannot say: a second shell of density
 * waves, which models of several modes need, the shape of a slab, and that it replaces what lies
 * under it. Immutable.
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

  /** The seed as it is. */
  public static Crystallites of(Seed seed) {
    return new Crystallites(seed, seed.crystal(), 0, OptionalInt.empty(), OptionalDouble.empty());
  }

  /** The grains as they are. */
  public static Crystallites of(Polycrystal grains) {
    return new Crystallites(
        grains, grains.crystal(), 0, OptionalInt.empty(), OptionalDouble.empty());
  }

  /** With this amplitude for each of the second shortest reciprocal vectors. */
  public Crystallites withSecondAmplitude(double amplitude) {
    return new Crystallites(part, crystal, amplitude, slabNormal, replacedMean);
  }

  /** A seed as a slab across an axis, counted from 0; its radius is half the thickness. */
  public Crystallites asSlab(int axis) {
    PartChecks.require(
        part instanceof Seed && axis >= 0 && axis < crystal.lattice().dimension(),
        "a slab is one seed across an axis of its grid");
    return new Crystallites(part, crystal, secondAmplitude, OptionalInt.of(axis), replacedMean);
  }

  /** Taking the place of what the field holds, as waves about this mean. */
  public Crystallites replacing(double mean) {
    PartChecks.finite("mean", mean);
    return new Crystallites(part, crystal, secondAmplitude, slabNormal, OptionalDouble.of(mean));
  }

  /** The axis across the slab, if it is one. */
  public OptionalInt slabNormal() {
    return slabNormal;
  }

  /** The mean that it brings, if it replaces the field. */
  public OptionalDouble replacedMean() {
    return replacedMean;
  }

  /** With the second shell in the proportion that has the least energy in a model. */
  public Crystallites withSecondShellOf(FreeEnergy energy, double mean) {
    double ratio = new CrystalSearch(energy, mean).best(crystal.lattice().reciprocal()).ratio();
    return withSecondAmplitude(ratio == 0 ? 0 : ratio * crystal.amplitude());
  }

  /** The seed or the polycrystal. */
  public InitialCondition part() {
    return part;
  }

  /** Its first shell. */
  public Crystal crystal() {
    return crystal;
  }

  /** The amplitude of each wave of the second shell. */
  public double secondAmplitude() {
    return secondAmplitude;
  }

  /** As {@link InitialCondition#addTo(Field)}. */
  public void addTo(Field field) {
    if (part instanceof Seed seed) {
      addSeed(seed, field);
    } else {
      addGrains(((Polycrystal) part).seeds(field.grid()), field);
    }
  }

  private void addSeed(Seed seed, Field field) {
    PartChecks.dimension("the seed", seed.at().size(), field.grid());
    var box = new Box(field.grid());
    double[] alongX = box.offsets(0, seed.at());
    double[] alongY = box.offsets(1, seed.at());
    double[] alongZ = box.offsets(2, seed.at());
    // The row is in two runs, which belong to different images of the centre.
    int turn =
        IntStream.range(1, alongX.length)
            .filter(x -> alongX[x] < alongX[x - 1])
            .findFirst()
            .orElse(alongX.length);
    var profile = new SeedProfile(seed, this, field.grid().spacing(0), alongX.length);
    Slab.of(field)
        .update(
            row -> {
              profile.add(
                  row.values(), 0, turn, new Vector(alongX[0], alongY[row.y()], alongZ[row.z()]));
              if (turn < alongX.length) {
                profile.add(
                    row.values(),
                    turn,
                    alongX.length,
                    new Vector(alongX[turn], alongY[row.y()], alongZ[row.z()]));
              }
            });
  }

  private void addGrains(List<Seed> seeds, Field field) {
    Grid grid = field.grid();
    var box = new Box(grid);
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
                      List<Double> at = seeds.get(grain).at();
                      profiles
                          .get(grain)
                          .add(
                              row.values(),
                              from,
                              to,
                              new Vector(
                                  box.offset(0, from, at),
                                  box.offset(1, row.y(), at),
                                  box.offset(2, row.z(), at)));
                    }));
  }
}
