package spfc.engine.verification;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import spfc.engine.field.Field;
import spfc.engine.field.Grid;
import spfc.engine.problem.Model;
import spfc.engine.problem.Problem;
import spfc.engine.problem.Scheme;
import spfc.engine.stepper.Potential;
import spfc.engine.stepper.Stepper;
import spfc.fft.team.Team;

/** A solution sampled on a grid, with the potential V that makes {@code ∂φ/∂t = Δ(μ + V)} hold. */
public final class Manufactured implements AutoCloseable {
  /** The paper's ε, for {@code a = 0.975}. */
  public static final double EPSILON = 0.025;

  /** The paper's A. */
  public static final double STABILIZATION = 0.25;

  private record Point(
      double antiLaplacian, double shape, double laplacian, double linear, double nonlinear) {}

  private final Point[] points;
  private final Field field;

  /** Samples {@code solution} on n × n points. */
  public Manufactured(Solution solution, int n) {
    field = Field.zeros(Grid.square(n, 1));
    points = new Point[n * n];
    Arrays.parallelSetAll(
        points,
        index ->
            point(
                solution.antiLaplacian(
                    (double) (index % n) / n, Math.floorDiv(index, n) / (double) n)));
  }

  private static Point point(Jet antiLaplacian) {
    Jet shape = antiLaplacian.laplacian();
    Jet laplacian = shape.laplacian();
    Jet square = shape.dx().times(shape.dx()).plus(shape.dy().times(shape.dy()));
    return new Point(
        antiLaplacian.value(),
        shape.value(),
        laplacian.value(),
        (1 - EPSILON) * shape.value() + 2 * laplacian.value() + laplacian.laplacian().value(),
        -square.times(shape.dx()).dx().plus(square.times(shape.dy()).dy()).value());
  }

  /** The problem that this solves, lacking its stages. */
  public Problem.Builder problem() {
    return Problem.of(Model.SPFC, EPSILON, field.grid())
        .stabilization(STABILIZATION)
        .tolerance(1e-13);
  }

  /** A stepper at time 0, which the caller closes. */
  public Stepper stepper(Problem problem, Potential potential, int threads) {
    var stepper = Stepper.of(problem, Team.workersFor(points.length, threads));
    stepper.load(fill(Point::shape));
    stepper.forcing().add(potential);
    return stepper;
  }

  /** The potential that makes the solution exact. */
  public Field potential(double time) {
    double cosine = Math.cos(time);
    double rate = -Math.sin(time);
    return fill(point -> rate * point.antiLaplacian - chemicalPotential(point, cosine));
  }

  /** The potential that also cancels the error in time of BDF2 with the copy start. */
  Field discretePotential(double time, double dt, Scheme scheme) {
    double next = Math.cos(time);
    double current = Math.cos(time - dt);
    double previous = Math.cos(Math.max(0, time - 2 * dt));
    double rate = (1.5 * next - 2 * current + 0.5 * previous) / dt;
    return fill(
        point -> {
          double concave = scheme == Scheme.ONE ? -2 * point.laplacian : EPSILON * point.shape;
          return rate * point.antiLaplacian
              - chemicalPotential(point, next)
              - (next - 2 * current + previous) * concave
              + STABILIZATION * dt * (next - current) * point.laplacian;
        });
  }

  private static double chemicalPotential(Point point, double amplitude) {
    return amplitude * (point.linear + amplitude * amplitude * point.nonlinear);
  }

  /** The ℓ² distance of the stepper's field from the solution at {@code time}. */
  public double error(Stepper stepper, double time) {
    stepper.copyField(field);
    double cosine = Math.cos(time);
    double sum = 0;
    for (int index = 0; index < points.length; index++) {
      sum += Math.pow(field.get(index) - cosine * points[index].shape, 2);
    }
    return Math.sqrt(sum / points.length);
  }

  private Field fill(ToDoubleFunction<Point> value) {
    for (int index = 0; index < points.length; index++) {
      field.set(index, value.applyAsDouble(points[index]));
    }
    return field;
  }

  @Override
  public void close() {
    field.close();
  }
}
