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
  /** The paper's ε, which it gives as {@code a = 0.975}. */
  public static final double EPSILON = 0.025;

  /** The paper's A. */
  public static final double STABILIZATION = 0.25;

  private record Sample(
      double antiLaplacian, double shape, double laplacian, double linear, double nonlinear) {}

  private final Sample[] samples;
  private final Field field;

  /** Samples {@code solution} on n × n points. */
  public Manufactured(Solution solution, int n) {
    field = Field.zeros(Grid.square(n, 1));
    samples = new Sample[n * n];
    Arrays.parallelSetAll(
        samples,
        index ->
            sample(
                solution.antiLaplacian(
                    (double) (index % n) / n, Math.floorDiv(index, n) / (double) n)));
  }

  private static Sample sample(Jet antiLaplacian) {
    Jet shape = antiLaplacian.laplacian();
    Jet laplacian = shape.laplacian();
    Jet square = shape.dx().times(shape.dx()).plus(shape.dy().times(shape.dy()));
    return new Sample(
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
    var stepper = Stepper.of(problem, Team.workersFor(samples.length, threads));
    stepper.load(fill(Sample::shape));
    stepper.forcing().add(potential);
    return stepper;
  }

  /** The potential that makes the solution exact. */
  public Field potential(double time) {
    double cosine = Math.cos(time);
    double rate = -Math.sin(time);
    return fill(sample -> rate * sample.antiLaplacian - chemicalPotential(sample, cosine));
  }

  /** The potential that also cancels the error in time of BDF2 with the copy start. */
  Field discretePotential(double time, double dt, Scheme scheme) {
    double next = Math.cos(time);
    double current = Math.cos(time - dt);
    double previous = Math.cos(Math.max(0, time - 2 * dt));
    double rate = (1.5 * next - 2 * current + 0.5 * previous) / dt;
    return fill(
        sample -> {
          double concave = scheme == Scheme.ONE ? -2 * sample.laplacian : EPSILON * sample.shape;
          return rate * sample.antiLaplacian
              - chemicalPotential(sample, next)
              - (next - 2 * current + previous) * concave
              + STABILIZATION * dt * (next - current) * sample.laplacian;
        });
  }

  private static double chemicalPotential(Sample sample, double amplitude) {
    return amplitude * (sample.linear + amplitude * amplitude * sample.nonlinear);
  }

  /** The ℓ² distance of the stepper's field from the solution at {@code time}. */
  public double error(Stepper stepper, double time) {
    stepper.copyField(field);
    double cosine = Math.cos(time);
    double sum = 0;
    for (int index = 0; index < samples.length; index++) {
      sum += Math.pow(field.get(index) - cosine * samples[index].shape, 2);
    }
    return Math.sqrt(sum / samples.length);
  }

  private Field fill(ToDoubleFunction<Sample> value) {
    for (int index = 0; index < samples.length; index++) {
      field.set(index, value.applyAsDouble(samples[index]));
    }
    return field;
  }

  @Override
  public void close() {
    field.close();
  }
}
