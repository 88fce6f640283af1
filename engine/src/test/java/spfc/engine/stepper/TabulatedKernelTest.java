package spfc.engine.stepper;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import spfc.engine.Samples;
import spfc.engine.field.Field;
import spfc.engine.field.Grid;
import spfc.engine.model.Equation;
import spfc.engine.model.ReciprocalLattice;
import spfc.engine.problem.Method;
import spfc.engine.problem.Model;
import spfc.engine.problem.Problem;
import spfc.engine.problem.Stage;
import spfc.engine.spectral.Operand;

class TabulatedKernelTest {
  /** A model that offers its kernel as a function only. */
  private record Tabulated(Equation model) implements Equation {
    @Override
    public String title() {
      return model.title();
    }

    @Override
    public double kernel(double waveNumber) {
      return model.kernel(waveNumber);
    }

    @Override
    public Operand operand() {
      return model.operand();
    }

    @Override
    public double concavity() {
      return model.concavity();
    }

    @Override
    public ReciprocalLattice lattice(int dimension) {
      return model.lattice(dimension);
    }

    @Override
    public double waveNumber() {
      return model.waveNumber();
    }
  }

  @ParameterizedTest
  @CsvSource({"SPFC, PSD, 2", "PFC, NCG, 2", "SPFC, NCG, 3"})
  void aTableTakesTheStepsOfItsPolynomial(Model model, Method method, int dimension) {
    Grid grid = dimension == 2 ? Samples.grid(21, 20) : Samples.grid(10, 19, 9);
    Problem problem =
        Problem.of(model, 0.5, grid)
            .method(method)
            .tolerance(1e-13)
            .stage(Stage.fixed(2, 0.25))
            .build();

    double[] expected = outcome(problem, Equation.of(problem));

    assertThat(outcome(problem, new Tabulated(Equation.of(problem))))
        .containsExactly(expected, within(1e-11));
  }

  /** The field, and last its modified energy. */
  private static double[] outcome(Problem problem, Equation model) {
    try (var stepper = new Stepper(problem, model, 2);
        Field field = Samples.noise(problem.grid(), 0.1, 0.3, 1)) {
      stepper.load(field);
      var integrator = Integrator.start(problem, stepper);
      while (!integrator.isFinished()) {
        integrator.step(Double.POSITIVE_INFINITY);
      }
      stepper.copyField(0, field);
      return DoubleStream.concat(
              Arrays.stream(field.data().toArray(JAVA_DOUBLE)),
              DoubleStream.of(integrator.modifiedEnergy()))
          .toArray();
    }
  }
}
