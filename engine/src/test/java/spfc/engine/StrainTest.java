package spfc.engine;

import static java.lang.Math.cos;
import static java.lang.Math.sin;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static spfc.engine.field.Component.XX;
import static spfc.engine.field.Component.XY;
import static spfc.engine.field.Component.XZ;
import static spfc.engine.field.Component.YY;
import static spfc.engine.field.Component.YZ;
import static spfc.engine.field.Component.ZZ;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import spfc.engine.field.Component;
import spfc.engine.field.Grid;
import spfc.engine.field.Strain;
import spfc.engine.model.Vector;
import spfc.engine.problem.CorrelationPeak;
import spfc.engine.problem.Drive;
import spfc.engine.problem.Flow;
import spfc.engine.problem.FreeEnergy;
import spfc.engine.problem.Model;
import spfc.engine.problem.Problem;
import spfc.engine.problem.Stage;
import spfc.engine.problem.Thermodynamics;

/** Ramps of strain. The expected values are from a general ODE solver in NumPy. */
class StrainTest {
  private static final Grid CELL = Grid.square(15, 7.485591);

  @ParameterizedTest
  @CsvSource({
    "XX, false, -0.06680587, 0.056591, 0.000342, 0",
    "XX, true, -0.06680587, 0.056591, 0.000342, 0",
    "XY, false, -0.06918921, -0.002494, -0.001076, 0.009768",
    "XY, true, -0.06918921, -0.002494, -0.001076, 0.009768"
  })
  void oneCellEndsAtTheReferenceStress(
      Component component, boolean adaptive, double density, double xx, double yy, double xy)
      throws IOException {
    Problem problem =
        Problem.of(Model.SPFC, 0.5, CELL)
            .stage(Stage.adaptive(100))
            .stage(
                adaptive ? new Stage.Adaptive(200, 1e-6, 100) : Stage.fixed(200, 0.1),
                Drive.NONE.withStrain(component, 0.1))
            .build();
    try (var run = Samples.from(problem, at -> 0.7 * (cos(at.x()) + cos(at.y())))) {
      run.run();
      Thermodynamics end = run.thermodynamics();
      assertThat(run.strain().get(component)).isEqualTo(0.1);
      assertThat(end.energyDensity()).isCloseTo(density, within(2e-8));
      assertThat(new double[] {end.stress(0, 0), end.stress(1, 1), end.stress(0, 1)})
          .containsExactly(new double[] {xx, yy, xy}, within(1e-6));
    }
  }

  /** The numbers are the energy density, the value at the point (3, 2, 1), and the six stresses. */
  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          spfc, 9, 7, 5, -0.01884423 -0.19828897 0.04037175 -0.04729557 -0.04468821 -0.00815656 0.00694141 -0.04878787
          spfc, 8, 6, 4, -0.01884752 -0.52408110 0.04036189 -0.04733444 -0.04469912 -0.00815661 0.00695159 -0.04879212
          two modes, 9, 7, 5, 0.01969238 -0.01455332 0.03747396 -0.01312166 -0.01491413 -0.00326829 0.00090223 0.00032684
          two modes, 8, 6, 4, 0.01961485 -0.28013176 0.03750051 -0.01296908 -0.01448034 -0.00350035 0.00115667 -0.00011215
          xpfc, 9, 7, 5, 0.01074864 -0.04150432 0.01763993 -0.02554881 -0.02750603 0.00356524 -0.00567775 -0.00152794
          xpfc, 8, 6, 4, 0.01060749 -0.16235268 0.01767378 -0.02566970 -0.02814149 0.00356648 -0.00597207 -0.00141369
          """)
  void allSixStrainsFollowTheReference(String model, int x, int y, int z, String numbers)
      throws IOException {
    double[] expected = Stream.of(numbers.split(" ")).mapToDouble(Double::parseDouble).toArray();
    assertThat(results(inSpace(energy(model), x, y, z).build()))
        .containsExactly(expected, within(2e-7));
  }

  @Test
  void aKernelThatIsOnlyAFunctionGivesWhatItsClosedFormDoes() throws IOException {
    FreeEnergy modes = energy("two modes");
    var given = FreeEnergy.kernel(Model.PFC, modes::kernel, 0.3, modes.waveNumbers(), 0.3);
    assertThat(results(inSpace(given, 8, 6, 4).build()))
        .containsExactly(results(inSpace(modes, 8, 6, 4).build()), within(1e-8));
  }

  static FreeEnergy energy(String model) {
    return switch (model) {
      case "spfc" -> FreeEnergy.of(Model.SPFC, 0.5);
      case "xpfc" ->
          FreeEnergy.xpfc(
              List.of(new CorrelationPeak(1, 1.1, 0.2), new CorrelationPeak(1.5, 1.05, 0.25)));
      default -> FreeEnergy.modes(Model.PFC, 0.3, List.of(1.0, 1.4), List.of(0.0, 0.1), 0.3);
    };
  }

  private static Problem.Builder inSpace(FreeEnergy energy, int... points) {
    Drive drive =
        Drive.NONE
            .withStrain(XX, 0.05)
            .withStrain(YY, -0.04)
            .withStrain(ZZ, 0.03)
            .withStrain(XY, 0.2)
            .withStrain(XZ, -0.15)
            .withStrain(YZ, 0.1);
    return Problem.of(energy, Grid.of(points, new double[] {9, 8, 7}))
        .stage(new Stage.Adaptive(2, 1e-9, 1), drive);
  }

  private static double[] results(Problem problem) throws IOException {
    try (var run = Samples.from(problem, StrainTest::waves)) {
      run.run();
      Thermodynamics end = run.thermodynamics();
      Grid grid = problem.grid();
      double value = Samples.values(run)[3 + grid.points(0) * (2 + grid.points(1))];
      return DoubleStream.concat(
              DoubleStream.of(end.energyDensity(), value),
              Component.of(3).stream().mapToDouble(part -> end.stress(part.row(), part.column())))
          .toArray();
    }
  }

  private static double waves(Vector at) {
    return 0.1
        + 0.4 * cos(at.x() + 0.3)
        + 0.3 * sin(at.y() + at.z())
        + 0.2 * cos(at.x() - at.y() + at.z());
  }

  /** With the mobility 1 the density dissipates the mean square of the field's rate. */
  @Test
  void theWorkDoneIsTheEnergyGainedPlusTheDissipation() throws IOException {
    double dt = 0.001;
    Problem problem =
        Problem.of(Model.SPFC, 0.5, CELL)
            .flow(Flow.nonconserved(0))
            .stage(Stage.fixed(3, dt), Drive.NONE.withStrain(XX, 0.1).withStrain(XY, 0.3))
            .build();
    var states = new ArrayList<Thermodynamics>();
    var strains = new ArrayList<Strain>();
    var fields = new ArrayList<double[]>();
    try (var run = Samples.from(problem, at -> 0.7 * (cos(at.x()) + cos(at.y())))) {
      run.observeSteps(
          (now, _) -> {
            states.add(now.thermodynamics());
            strains.add(now.strain());
            fields.add(Samples.values(now));
          });
      run.run();
    }
    double work = 0;
    double dissipation = 0;
    for (int step = 1; step < states.size(); step++) {
      for (int end = step - 1; end <= step; end++) {
        // The components of Ḟ·F⁻¹, in which Fyy is 1.
        double stretch = 0.1 / 3 / (1 + strains.get(end).xx());
        double slide = 0.3 / 3 - stretch * strains.get(end).xy();
        work +=
            dt
                / 2
                * (states.get(end).stress(0, 0) * stretch + states.get(end).stress(0, 1) * slide);
      }
      for (int point = 0; point < CELL.size(); point++) {
        dissipation +=
            Math.pow(fields.get(step)[point] - fields.get(step - 1)[point], 2) / dt / CELL.size();
      }
    }
    double gain = states.getLast().energyDensity() - states.getFirst().energyDensity();
    assertThat(Math.min(work, dissipation)).isGreaterThan(1e-4);
    assertThat(gain + dissipation).isCloseTo(work, within(1e-6));
  }

  @Test
  void theVolumeIsKeptAtEveryStepAndBetweenThem() throws IOException {
    Problem problem =
        Problem.of(Model.PFC, 0.3, Samples.grid(6, 5, 7))
            .stage(Stage.fixed(1, 0.5), Drive.NONE.withStrain(ZZ, 0.1))
            .stage(Stage.fixed(3, 0.5), Drive.NONE.withStrain(XX, 0.21).keepingVolume())
            .build();
    var volumes = new ArrayList<Double>();
    try (var run = Samples.fromNoise(problem, 1)) {
      run.observe(
          Timetable.at(1, 1.2, 2, 2.9, 3), (now, time) -> volumes.add(now.grid(time).volume()));
      run.run();
      assertThat(run.strain().yy()).isCloseTo(1 / 1.1 - 1, within(1e-15));
      assertThat(run.strain().zz()).isCloseTo(0, within(1e-15));
    }
    assertThat(volumes)
        .hasSize(5)
        .allSatisfy(
            volume -> assertThat(volume / problem.grid().volume()).isCloseTo(1.1, within(1e-14)));
  }

  @Test
  void anExtensionLeavesARampAsItWasAndHoldsTheSameStress() {
    Drive pull = Drive.NONE.withStrain(XX, 0.1).withStress(YY, 0);
    Problem longer =
        Problem.of(Model.SPFC, 0.5, CELL).stage(Stage.fixed(2, 1), pull).build().extendedTo(5);
    assertThat(longer.stages()).containsExactly(Stage.fixed(2, 1), Stage.fixed(5, 1));
    assertThat(longer.drives()).containsExactly(pull, Drive.NONE.withStress(YY, 0));
    assertThat(longer.extendedTo(7).stages()).hasSize(2);
  }
}
