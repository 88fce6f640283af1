package spfc.engine.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static spfc.engine.analysis.Patterns.analyse;
import static spfc.engine.analysis.Patterns.box;
import static spfc.engine.analysis.Patterns.density;
import static spfc.engine.analysis.Patterns.microstructure;
import static spfc.engine.analysis.Patterns.rowSpacing;
import static spfc.engine.analysis.Patterns.wave;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import spfc.engine.field.Field;
import spfc.engine.field.Grid;
import spfc.engine.initial.Crystal;
import spfc.engine.initial.Lattice;
import spfc.engine.initial.Noise;
import spfc.engine.initial.Polycrystal;
import spfc.engine.initial.Seed;

class MicrostructureTest {
  private static Crystal crystal(Lattice lattice) {
    return new Crystal(lattice, 1, 2 * Math.PI / rowSpacing(lattice));
  }

  /**
   * The lattice whose reciprocal basis is the modes (a, b) and (c, d) of the box has {@code |ad −
   * bc|} atoms. The cases are straight, tilted, stretched, sheared, and a single cell.
   */
  @ParameterizedTest
  @CsvSource({
    "SQUARE, 12, 12, 12, 0, 0, 12, 0",
    "SQUARE, 13, 13, 12, 5, -5, 12, 22.62",
    "SQUARE, 14, 14, 10, 10, -10, 10, 45",
    "SQUARE, 20, 20, 21, 0, 0, 19, 0",
    "SQUARE, 20, 20, 20, 1, 0, 20, 1.43",
    "SQUARE, 1, 1, 1, 0, 0, 1, 0",
    "TRIANGULAR, 12, 12.124, 12, -7, 0, 14, 0",
    "TRIANGULAR, 12, 12.7, 12, -7, 0, 14, 0",
    "TRIANGULAR, 13, 13, 15, -4, -4, 15, 15",
    "TRIANGULAR, 1, 1.732, 1, -1, 0, 2, 0"
  })
  void perfectLatticeIsOneGrainWithoutDislocations(
      Lattice lattice, double lx, double ly, int a, int b, int c, int d, double angle) {
    DoubleBinaryOperator density =
        (x, y) -> {
          double first = a * x / lx + b * y / ly + 0.2;
          double second = c * x / lx + d * y / ly + 0.4;
          return wave(first)
              + wave(second)
              + (lattice == Lattice.SQUARE ? 0 : wave(first + second));
        };
    try (Analysis analysis = analyse(box(lx, ly), density)) {
      Microstructure plane = analysis.microstructure().orElseThrow();
      assertThat(analysis.atoms().count()).isEqualTo(a * d - b * c);
      assertThat(plane.lattice()).isEqualTo(lattice);
      assertThat(lattice == Lattice.SQUARE ? plane.psi4() : plane.psi6()).isGreaterThan(0.98);
      assertThat(lattice == Lattice.SQUARE ? plane.psi6() : plane.psi4()).isLessThan(0.16);
      assertThat(plane.dislocations()).isEmpty();
      assertThat(plane.grains()).hasSize(1);
      Grain grain = plane.grains().getFirst();
      assertThat(grain.atoms()).isEqualTo(a * d - b * c);
      assertThat(grain.area()).isCloseTo(lx * ly, within(1e-9));
      assertThat(grain.boundaryLength()).isZero();
      assertThat(Math.IEEEremainder(grain.orientation() - angle, 360.0 / plane.symmetry()))
          .isCloseTo(0, within(0.2));
      assertThat(Math.IEEEremainder(plane.orientation(0) - angle, 360.0 / plane.symmetry()))
          .isCloseTo(0, within(0.5));
    }
  }

  /**
   * The lattice vector (along, across) and its mirror image are each turned onto y, so both grains
   * fit the box. By Frank's formula a wall has {@code 2·across} dislocations in each period.
   */
  @ParameterizedTest
  @CsvSource({
    "SQUARE, 14, 1, 2",
    "SQUARE, 8, 1, 3",
    "SQUARE, 5, 1, 4",
    "SQUARE, 3, 1, 7",
    "TRIANGULAR, 7.794228634059948, 0.5, 3",
    "TRIANGULAR, 4.330127018922193, 0.5, 5",
    "TRIANGULAR, 2.598076211353316, 0.5, 8"
  })
  void bicrystalIsTwoGrainsAtTheSetAngle(
      Lattice lattice, double along, double across, int periods) {
    double tilt = Math.atan2(across, along);
    double height = periods * Math.hypot(along, across);
    Microstructure plane =
        microstructure(
            box(40, height),
            (x, y) -> {
              double fromWall = Math.abs(Math.IEEEremainder(x - 3, 40));
              return density(lattice, tilt, fromWall + 0.2, y);
            });

    assertThat(plane.grains()).hasSize(2);
    double period = 360.0 / plane.symmetry();
    List<Double> angles = plane.grains().stream().map(Grain::orientation).sorted().toList();
    assertThat(angles.get(0)).isCloseTo(Math.toDegrees(tilt), within(0.3));
    assertThat(angles.get(1)).isCloseTo(period - Math.toDegrees(tilt), within(0.3));
    assertThat(plane.meanGrainArea()).isCloseTo(20 * height, withinPercentage(0.1));
    assertThat(plane.grains().getFirst().area()).isCloseTo(20 * height, withinPercentage(6));
    assertThat(plane.boundaryLength()).isCloseTo(2 * height, withinPercentage(5));
    assertThat(plane.dislocations()).hasSize((int) (2 * 2 * across * periods));
  }

  /** The displacement along x is the angle that the pair subtends, made periodic along x. */
  @ParameterizedTest
  @CsvSource({"SQUARE, 0", "SQUARE, 0.3", "SQUARE, 0.5", "TRIANGULAR, 0", "TRIANGULAR, 0.4"})
  void insertedPairIsTwoOppositeDislocationsInOneGrain(Lattice lattice, double offset) {
    double width = 24;
    double height = 60 * rowSpacing(lattice);
    double left = 6.2 + offset;
    double right = left + 12;
    double level = height / 2 + offset + 0.1;
    Microstructure plane =
        microstructure(
            box(width, height),
            (x, y) -> {
              double slip =
                  winding((x - left) / width, (y - level) / width)
                      - winding((x - right) / width, (y - level) / width);
              // The slip is ∓¼ far above and below; a slight shear makes the two meet.
              return density(lattice, x + slip + y / (2 * height), y);
            });

    assertThat(plane.grains()).hasSize(1);
    List<Dislocation> pair =
        plane.dislocations().stream().sorted(Comparator.comparing(Dislocation::x)).toList();
    assertThat(pair).hasSize(2);
    assertThat(Math.hypot(pair.get(0).x() - left, pair.get(0).y() - level)).isLessThan(1.2);
    assertThat(Math.hypot(pair.get(1).x() - right, pair.get(1).y() - level)).isLessThan(1.2);
    assertThat(pair.get(0).burgersX()).isCloseTo(1, within(0.05));
    assertThat(pair.get(1).burgersX()).isCloseTo(-1, within(0.05));
  }

  /** The argument of {@code sin π(x + iy)}, in turns. */
  private static double winding(double x, double y) {
    return Math.atan2(Math.cos(Math.PI * x) * Math.tanh(Math.PI * y), Math.sin(Math.PI * x))
        / (2 * Math.PI);
  }

  @ParameterizedTest
  @EnumSource(names = {"SQUARE", "TRIANGULAR"})
  void vacancyIsNoDislocation(Lattice lattice) {
    double row = rowSpacing(lattice);
    DoubleBinaryOperator density =
        (x, y) -> {
          double hole = Math.exp(-Math.pow(Math.hypot(x - 6, y - 6 * row) / 0.5, 4));
          return density(lattice, x, y) * (1 - hole) - hole;
        };
    Microstructure plane = microstructure(box(12, 12 * row), density);
    assertThat(plane.dislocations()).isEmpty();
    assertThat(plane.grains()).extracting(Grain::atoms).containsExactly(143);
  }

  @ParameterizedTest
  @EnumSource(names = {"SQUARE", "TRIANGULAR"})
  void seedsInANoisyMeltAreGrainsWithoutBoundaries(Lattice lattice) {
    Microstructure plane =
        microstructure(
            box(40, 30),
            (_, _) -> -3,
            new Noise(0.3, 1),
            new Seed(crystal(lattice), List.of(1.0, 29.0), 8, 12),
            new Seed(crystal(lattice), List.of(20.0, 15.0), 4, 40));
    assertThat(plane.grains()).hasSize(2);
    assertThat(plane.grains().get(0).orientation()).isCloseTo(12, within(0.3));
    assertThat(plane.grains().get(1).orientation()).isCloseTo(40, within(0.3));
    assertThat(plane.grains().get(0).area()).isCloseTo(Math.PI * 64, withinPercentage(10));
    assertThat(plane.boundaryLength()).isZero();
    assertThat(plane.dislocations()).isEmpty();
  }

  @ParameterizedTest
  @EnumSource(names = {"SQUARE", "TRIANGULAR"})
  void roundGrainHasTheAreaAndCircumferenceOfItsCircle(Lattice lattice) {
    double height = 40 * rowSpacing(lattice);
    Microstructure plane =
        microstructure(
            box(36, height),
            (x, y) -> density(lattice, Math.hypot(x - 18, y - 17) < 12 ? 0.4 : 0, x, y));
    assertThat(plane.grains()).hasSize(2);
    assertThat(plane.grains().get(1).area()).isCloseTo(Math.PI * 144, withinPercentage(4));
    assertThat(plane.boundaryLength()).isCloseTo(Math.PI * 24, withinPercentage(4));
  }

  @ParameterizedTest
  @EnumSource(names = {"SQUARE", "TRIANGULAR"})
  void shiftAcrossTheEdgesChangesNoCount(Lattice lattice) {
    Grid grid = box(36, 25);
    var random = new Random(6);
    for (int seed = 1; seed <= 3; seed++) {
      try (Field field = Field.zeros(grid)) {
        new Polycrystal(crystal(lattice), 6, 99, seed).addTo(field);
        List<Integer> counts = counts(field, 0, 0);
        assertThat(counts.get(1)).as("grains").isBetween(3, 7);
        assertThat(counts.get(2)).as("dislocations").isGreaterThan(10);
        assertThat(counts(field, random.nextInt(999), random.nextInt(999))).isEqualTo(counts);
      }
    }
  }

  private static List<Integer> counts(Field field, int right, int up) {
    Grid grid = field.grid();
    DoubleBinaryOperator shifted =
        (x, y) -> {
          long column = (Math.round(x / grid.spacing(0)) + right) % grid.points(0);
          long row = (Math.round(y / grid.spacing(1)) + up) % grid.points(1);
          return field.get(column + grid.points(0) * row);
        };
    try (Analysis analysis = analyse(grid, shifted)) {
      Microstructure plane = analysis.microstructure().orElseThrow();
      return List.of(analysis.atoms().count(), plane.grains().size(), plane.dislocations().size());
    }
  }

  /**
   * Atoms are shaken, taken out and put in between at random, and a mirror fault, whose bonds lie
   * midway between the lattice's directions, runs round the box.
   */
  @ParameterizedTest
  @EnumSource(names = {"SQUARE", "TRIANGULAR"})
  void theBurgersVectorsOfOneCrystalThatFillsTheBoxSumToZero(Lattice lattice) {
    var random = new Random(11);
    int withDislocations = 0;
    for (int trial = 0; trial < 300; trial++) {
      Microstructure plane = faulted(lattice, random, trial % 3 * 0.09, trial % 5 * 0.01);
      if (plane.grains().size() == 1) {
        double x = plane.dislocations().stream().mapToDouble(Dislocation::burgersX).sum();
        double y = plane.dislocations().stream().mapToDouble(Dislocation::burgersY).sum();
        assertThat(Math.hypot(x, y)).as("trial %s", trial).isLessThan(1e-9);
        withDislocations += plane.dislocations().isEmpty() ? 0 : 1;
      }
    }
    assertThat(withDislocations).isGreaterThan(10);
  }

  @Test
  void aMirrorFaultHasNoDislocation() {
    var random = new Random(12);
    for (double shake : new double[] {0, 1e-9, 1e-3, 0.02}) {
      assertThat(faulted(Lattice.TRIANGULAR, random, shake, 0).dislocations()).isEmpty();
    }
  }

  /** An odd number of staggered rows leaves two that face each other atom to atom. */
  private static Microstructure faulted(
      Lattice lattice, Random random, double shake, double defects) {
    int rows = 13;
    double height = rowSpacing(lattice) * (rows - 1) + 1;
    var peaks = new ArrayList<Peak>();
    for (int site = 0; site < 12 * rows; site++) {
      int row = site / 12;
      double x = site % 12 + (lattice == Lattice.SQUARE ? 0 : row % 2 / 2.0);
      double y = row * rowSpacing(lattice);
      int atoms = random.nextDouble() < defects ? 2 * random.nextInt(2) : 1;
      for (int atom = 0; atom < atoms; atom++) {
        peaks.add(
            new Peak(
                Atoms.wrap(x + 0.5 * atom + shake * random.nextDouble(-1, 1), 12),
                Atoms.wrap(y + 0.4 * atom + shake * random.nextDouble(-1, 1), height),
                0,
                1,
                Peak.Shape.ISOLATED));
      }
    }
    return Microstructure.of(new Atoms(box(12, height), peaks, 0, false), rowSpacing(lattice), 5);
  }

  /** With over 4096 atoms the grains are first joined block by block. */
  @Test
  void aBicrystalOfManyBlocksHasFranksDislocations() {
    double height = 14 * Math.hypot(8, 1);
    Microstructure plane =
        microstructure(
            box(90, height),
            (x, y) ->
                density(
                    Lattice.SQUARE,
                    Math.atan2(1, 8),
                    Math.abs(Math.IEEEremainder(x - 3, 90)) + 0.2,
                    y));

    assertThat(plane.grains())
        .hasSize(2)
        .allSatisfy(grain -> assertThat(grain.area()).isCloseTo(45 * height, withinPercentage(2)));
    assertThat(plane.dislocations()).hasSize(2 * 2 * 14);
  }
}
