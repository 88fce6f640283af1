package spfc.bench.validation;

import java.io.IOException;
import java.util.List;
import spfc.engine.Simulation;
import spfc.engine.field.Field;
import spfc.engine.field.Grid;
import spfc.engine.initial.Crystal;
import spfc.engine.initial.InitialCondition;
import spfc.engine.initial.Lattice;
import spfc.engine.initial.Mean;
import spfc.engine.initial.Noise;
import spfc.engine.initial.Seed;
import spfc.engine.problem.FreeEnergy;
import spfc.engine.problem.Model;
import spfc.engine.problem.Problem;
import spfc.engine.problem.Stage;

/** Runs whose energy density is known from another code or from asymptotics. */
final class KnownEnergies {
  private static final int POINTS_PER_CELL = 15;

  private KnownEnergies() {}

  /**
   * The mean of {@code ψ(−¼ + (1+Δ)²)ψ/2 − ψ³/6 + ψ⁴/4} at t = 0 and 100, for the triangular
   * crystal of OpenPFC's {@code higher_order_pfc}.
   */
  static List<Double> openPfc() throws IOException {

    Grid grid =
        Grid.of(new int[] {128, 128}, new double[] {32 * Math.PI, 32 * Math.PI / Math.sqrt(3)});
    var crystal = new Crystal(Lattice.TRIANGULAR, 0.2 / 3, 1);
    return densities(
        Problem.of(FreeEnergy.modes(Model.PFC, 0.25, List.of(1.0), List.of(0.0), 0.5), grid)
            .stage(Stage.fixed(100, 0.25))
            .build(),
        new Mean(-0.15),
        new Seed(crystal, List.of(0.0, 0.0), Double.POSITIVE_INFINITY, 90));
  }

  /** The energy density at t = 0 and 100 of OpenPFC's square crystal of two modes. */
  static List<Double> openPfcSquares() throws IOException {
    var energy =
        FreeEnergy.modes(Model.PFC, 0.25, List.of(1.0, Math.sqrt(2)), List.of(0.0, 0.02), 0.5);
    return densities(
        Problem.of(energy, Grid.square(128, 32 * Math.PI)).stage(Stage.fixed(100, 0.25)).build(),
        new Mean(-0.15),
        new Seed(
            new Crystal(Lattice.SQUARE, 0.1, 1), List.of(0.0, 0.0), Double.POSITIVE_INFINITY, 0));
  }

  /** The energy density to which noise settles in a square of side 2π: about {@code −ε²/5}. */
  static double squares(double epsilon) throws IOException {
    return settled(epsilon, POINTS_PER_CELL);
  }

  /** The energy density to which noise settles if it is constant along y: about {@code −ε²/6}. */
  static double stripes(double epsilon) throws IOException {
    return settled(epsilon, 1);
  }

  private static double settled(double epsilon, int rows) throws IOException {
    Grid cell = Grid.of(new int[] {POINTS_PER_CELL, rows}, new double[] {2 * Math.PI, 2 * Math.PI});
    // The amplitudes move on the time scale 1/ε. The noise is faint, as its mean adds energy.
    Stage stage = Stage.fixed(50 / epsilon, 0.1 / epsilon);
    return densities(Problem.of(Model.SPFC, epsilon, cell).stage(stage).build(), new Noise(1e-6, 1))
        .getLast();
  }

  /** The energy density at the start and at the end. */
  private static List<Double> densities(Problem problem, InitialCondition... parts)
      throws IOException {
    try (Field start = Field.zeros(problem.grid())) {
      for (InitialCondition part : parts) {
        part.addTo(start);
      }
      try (var simulation = Simulation.start(problem, start, 1)) {
        double first = simulation.energy();
        simulation.run();
        double volume = problem.grid().volume();
        return List.of(first / volume, simulation.energy() / volume);
      }
    }
  }
}
