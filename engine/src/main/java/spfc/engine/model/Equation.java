package spfc.engine.model;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.SequencedMap;
import spfc.engine.field.Grid;
import spfc.engine.problem.Flow;
import spfc.engine.problem.FreeEnergy;
import spfc.engine.problem.Problem;

/**
 * A model in the form that the solver takes. With {@code ψ = φ − g/(3v)} the cubic term goes:
 *
 * <pre>−(g/3)φ³ + (v/4)φ⁴ = (v/4)ψ⁴ − (g²/(6v))·ψ² + terms of lower degree</pre>
 *
 * <p>So for {@code φ = mean + u} the energy density is {@code (v/4)‖Dψ‖⁴ + ½u·Ku + b·u + c}, where
 * K is the {@link #kernel()}, b the {@link #linearTerm} and c the {@link #constantTerm}.
 */
public record Equation(FreeEnergy energy, Flow flow, Conditions conditions) {
  /** The equation before any ramp, and without the means of its patterns. */
  public Equation(FreeEnergy energy, Flow flow) {
    this(energy, flow, new Conditions(0, flow.chemicalPotential(), 0, 0));
  }

  /** This equation under other conditions. */
  public Equation under(Conditions other) {
    return new Equation(energy, flow, other);
  }

  /**
   * A number C, at least 0, such that adding {@code ½Cφ²} makes the energy convex all through the
   * stage.
   */
  public double concavity() {
    return Math.max(0, energy.concavity() + conditions.mostCooling());
  }

  /** The force {@code −m·μ} for each unit of a disturbance that grows at the given rate. */
  public double forceFor(double rate) {
    return (flow.damping() + flow.inertia() * rate) * rate;
  }

  /** The inverse of {@link #forceFor}. */
  public double rateUnder(double force) {
    double half = flow.damping() / 2;
    return force == 0 ? 0 : force / (half + Math.sqrt(half * half + flow.inertia() * force));
  }

  /** The equation of a problem. */
  public static Equation of(Problem problem) {
    return new Equation(problem.freeEnergy(), problem.flow());
  }

  /** The operator D. */
  public Operand operand() {
    Operand plain = Operand.of(energy);
    return flow.undercooling().isPresent() && !plain.seesMean()
        ? Operand.GRADIENT_AND_VALUE
        : plain;
  }

  /** The symbol of the mobility. */
  public Symbol mobility() {
    return flow.isConserved() ? Symbol.K2 : Symbol.ONE;
  }

  /** The shift {@code φ − ψ = g/(3v)}. */
  public double shift() {
    return energy.cubic() / (3 * energy.quartic());
  }

  /** K at a wave number. */
  public double kernel(double waveNumber) {
    return energy.kernel(waveNumber) - softening() - conditions.cooling();
  }

  /** K for all modes. */
  public Symbol kernel() {
    List<Double> terms = energy.polynomial();
    Symbol given =
        needsTable() ? Symbol.TABLE : Symbol.quadratic(terms.get(0), terms.get(1), terms.get(2));
    return given.plus(Symbol.constant(-softening() - conditions.cooling()));
  }

  /** Whether {@link #kernel()} refers to a table of {@link #tableEntry}. */
  public boolean needsTable() {
    return energy.polynomial().isEmpty();
  }

  /**
   * L at a wave number.
   *
   * @throws IllegalArgumentException if that would void the proof of stability
   */
  public double tableEntry(double waveNumber) {
    double entry = energy.kernel(waveNumber);
    if (!Double.isFinite(entry) || entry + energy.epsilon() < -1e-14 * (1 + Math.abs(entry))) {
      throw new IllegalArgumentException(
          "the kernel must be finite and at least -epsilon = %s, but is %s at k = %s"
              .formatted(-energy.epsilon(), entry, waveNumber));
    }
    return entry;
  }

  /** The coefficient b. */
  public double linearTerm(double mean) {
    double s = shift();
    return kernel(0) * mean
        + energy.quartic() * s * s * s
        - conditions.chemicalPotential()
        + conditions.potential();
  }

  /** The constant c. */
  public double constantTerm(double mean) {
    double s = shift();
    return mean * (linearTerm(0) + kernel(0) * mean / 2) - energy.quartic() * s * s * s * s / 4;
  }

  /** Whether the mean would grow without bound, since neither the flow nor the energy holds it. */
  public boolean letsTheMeanRunAway() {
    return !flow.isConserved() && !operand().seesMean() && kernel(0) <= 0;
  }

  /** The energy density of the uniform melt. */
  public double meltEnergy(double mean) {
    double psi = operand().seesMean() ? mean - shift() : 0;
    return constantTerm(mean) + energy.quartic() * psi * psi * psi * psi / 4;
  }

  /** The keys of the table {@code model} that give this equation. */
  public SequencedMap<String, Object> parameters() {
    var parameters = new LinkedHashMap<>(energy.parameters());
    parameters.put("dynamics", flow.isConserved() ? "conserved" : "nonconserved");
    if (!flow.isConserved()) {
      parameters.put("chemical_potential", flow.chemicalPotential());
    }
    parameters.put("temperature", flow.temperature());
    if (flow.temperature() > 0) {
      parameters.put("noise_cutoff", flow.noiseCutoff(energy));
    }
    if (flow.inertia() > 0 || flow.damping() != 1) {
      parameters.put("inertia", flow.inertia());
      parameters.put("damping", flow.damping());
    }
    parameters.putAll(flow.patterns());
    return parameters;
  }

  /**
   * About the strain that takes a wave out of the kernel's narrowest well, which makes its crystal
   * melt or yield: ¼ for one mode at ε = ¼.
   */
  public double elasticRange() {
    double h = 1e-4;
    double curvature =
        energy.waveNumbers().stream()
            .mapToDouble(k -> (kernel(k * (1 + h)) - 2 * kernel(k) + kernel(k * (1 - h))) / (h * h))
            .max()
            .orElseThrow();
    return Math.sqrt(2 * Math.max(concavity(), 1e-3) / Math.max(curvature, 1));
  }

  private double softening() {
    return energy.cubic() * shift();
  }

  /**
   * Whether a grid has under four points to the longest wavelength along an edge. Its stress is
   * then that of aliased waves, and could stretch the box without end.
   */
  public boolean isTooCoarse(Grid grid, int edge) {
    return grid.points(edge) > 1 && Shear.step(grid, edge) > longestWavelength() / 4;
  }

  /** The wavelength of the lowest well of the kernel. */
  public double longestWavelength() {
    return 2 * Math.PI / Collections.min(energy.waveNumbers());
  }
}
