package spfc.engine.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import spfc.engine.Samples;
import spfc.engine.Simulation;
import spfc.engine.field.Field;
import spfc.engine.field.Grid;
import spfc.engine.initial.Crystal;
import spfc.engine.initial.Crystallites;
import spfc.engine.initial.Lattice;
import spfc.engine.initial.Mean;
import spfc.engine.initial.Polycrystal;
import spfc.engine.initial.Seed;
import spfc.engine.model.Vector;
import spfc.engine.problem.Model;
import spfc.engine.problem.Problem;
import spfc.engine.problem.Stage;

class CubicStructureTest {
  private static Crystallites seed(
      Lattice lattice, Grid grid, double radius, double degrees, List<Double> axis) {
    return Crystallites.of(
            new Seed(
                new Crystal(lattice, 0.3, 1),
                IntStream.range(0, 3).mapToObj(side -> grid.length(side) / 2).toList(),
                radius,
                degrees,
                axis))
        .withSecondAmplitude(lattice == Lattice.FCC ? 0.2 : 0);
  }

  private static Quaternion turn(List<Double> axis, double degrees) {
    return Quaternion.about(
        new Vector(axis.get(0), axis.get(1), axis.get(2)).unit().times(Math.toRadians(degrees)));
  }

  private static Quaternion of(List<Double> q) {
    return new Quaternion(q.get(0), q.get(1), q.get(2), q.get(3));
  }

  @Test
  void misorientationKnowsTheCubesSymmetry() {
    assertThat(turn(List.of(1.0, 1.0, 1.0), 120).misorientation(Quaternion.ONE))
        .isCloseTo(0, within(1e-5));
    assertThat(turn(List.of(0.0, 0.0, 1.0), 80).misorientation(turn(List.of(1.0, -1.0, 0.0), 180)))
        .isCloseTo(10, within(1e-9));
  }

  @ParameterizedTest
  @EnumSource(names = {"SIMPLE_CUBIC", "BCC", "FCC"})
  void aBallAtARandomOrientationIsOneGrainOfItsLattice(Lattice lattice) {
    var random = new Random(lattice.name().length());
    Grid grid = Grid.cube(63, 60);
    for (int trial = 0; trial < 3; trial++) {
      List<Double> axis = random.doubles(3, -1, 1).boxed().toList();
      double degrees = random.nextDouble(180);
      try (var field = Field.zeros(grid)) {
        seed(lattice, grid, 24, degrees, axis).addTo(field);
        try (var analysis = Analysis.of(field, 1)) {
          CubicStructure structure = analysis.cubicStructure().orElseThrow();
          assertThat(structure.lattice()).hasValue(lattice);
          assertThat(structure.grains()).hasSize(1);
          assertThat(
                  of(structure.grains().getFirst().orientation())
                      .misorientation(turn(axis, degrees)))
              .isLessThan(0.3);
          // Atoms count down to a third of their height, which the rim has 0.7 beyond the radius.
          assertThat(structure.grains().getFirst().volume())
              .isCloseTo(4 * Math.PI / 3 * Math.pow(24.7, 3), withinPercentage(15));
        }
      }
    }
  }

  /** Σ5, 36.87° about z, in slabs of equal width that fill a periodic box. */
  @ParameterizedTest
  @CsvSource({"SIMPLE_CUBIC, 1, 1", "BCC, 2, 2", "FCC, 3, 4"})
  void aBicrystalHasTwoHalvesAtItsAngle(Lattice lattice, int squaredIndex, int atomsPerCube) {
    double a = 2 * Math.PI * Math.sqrt(squaredIndex);
    Grid grid = Grid.of(new int[] {135, 63, 27}, new double[] {10 * a, 5 * a, 2 * a});
    double degrees = Math.toDegrees(Math.atan(0.75));
    try (var field = Field.zeros(grid)) {
      seed(lattice, grid, Double.POSITIVE_INFINITY, 0, Seed.Z_AXIS).addTo(field);
      try (var perfect = Analysis.of(field, 1)) {
        assertThat(perfect.cubicStructure().orElseThrow().orderedFraction()).isEqualTo(1);
        assertThat(perfect.cubicStructure().orElseThrow().grains())
            .singleElement()
            .satisfies(
                grain -> {
                  assertThat(grain.atoms()).isEqualTo(100 * atomsPerCube);
                  assertThat(grain.volume()).isCloseTo(grid.volume(), withinPercentage(0.5));
                });
      }
      seed(lattice, grid, 2.5 * a, degrees, Seed.Z_AXIS).asSlab(0).replacing(0).addTo(field);
      try (var analysis = Analysis.of(field, 1)) {
        List<CubicGrain> grains = analysis.cubicStructure().orElseThrow().grains();
        assertThat(grains)
            .hasSize(2)
            .allSatisfy(
                grain ->
                    assertThat(grain.volume()).isCloseTo(grid.volume() / 2, withinPercentage(20)));
        assertThat(of(grains.get(0).orientation()).misorientation(of(grains.get(1).orientation())))
            .isCloseTo(degrees, within(0.5));
      }
    }
  }

  @Test
  void atomsAtRandomPlacesHaveNoGrain() {
    var random = new Random(1);
    Grid grid = Grid.cube(64, 80);
    List<Peak> peaks =
        Stream.generate(
                () ->
                    new Peak(
                        random.nextDouble(80),
                        random.nextDouble(80),
                        random.nextDouble(80),
                        1,
                        Peak.Shape.ISOLATED))
            .limit(2000)
            .toList();
    var structure = new CubicStructure(new Atoms(grid, peaks, 0, false), 2 * Math.PI, 5);
    assertThat(structure.orderedFraction()).isLessThan(0.01);
    assertThat(structure.grains()).isEmpty();
    try (var melt = Samples.noise(grid, 0.3, 0.01, 1);
        var analysis = Analysis.of(melt, 1)) {
      assertThat(analysis.cubicStructure().orElseThrow().lattice()).isEmpty();
    }
  }

  @Test
  void grownGrainsKeepTheOrientationsOfTheirSeeds() throws IOException {
    Grid grid = Grid.cube(75, 100);
    Problem problem =
        Problem.of(Model.PFC, 0.3, grid).stage(new Stage.Adaptive(150, 1e-2, 100)).build();
    var seeds = new Polycrystal(Crystal.of(Lattice.BCC, Model.PFC, 0.3, -0.33), 3, 25, 4);
    try (var field = Field.zeros(grid)) {
      new Mean(-0.33).addTo(field);
      seeds.addTo(field);
      try (var simulation = Simulation.start(problem, field, 2)) {
        simulation.run();
        simulation.copyField(field);
      }
      try (var analysis = Analysis.of(field, problem, 2)) {
        List<CubicGrain> grains = analysis.cubicStructure().orElseThrow().grains();
        assertThat(grains).hasSize(3);
        assertThat(grains.stream().mapToDouble(CubicGrain::volume).sum())
            .isGreaterThan(0.8 * grid.volume());
        for (Seed seed : seeds.seeds(grid)) {
          assertThat(grains)
              .anyMatch(
                  grain ->
                      of(grain.orientation()).misorientation(turn(seed.axis(), seed.orientation()))
                          < 2);
        }
      }
    }
  }
}
