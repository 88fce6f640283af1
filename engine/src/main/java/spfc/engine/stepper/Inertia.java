package spfc.engine.stepper;

import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.stream.Stream;
import spfc.engine.model.Symbol;
import spfc.engine.problem.Flow;
import spfc.engine.solver.KnownTerm;
import spfc.engine.spectral.Blend;
import spfc.engine.spectral.Collocation;
import spfc.engine.spectral.Spectra;
import spfc.fft.team.Cancellation;

/**
 * The left side {@code b·ψ_t + β·ψ} of the flow, with the velocity {@code ψ = φ_t}. One formula for
 * both derivatives gives a step of the plain flow over a shorter {@link #span}, with the earlier
 * velocities as known terms. Without inertia no velocity is kept.
 */
final class Inertia {
  private final Collocation collocation;
  private final Flow flow;

  /** The velocities of the two newest levels, newest first. */
  private List<MemorySegment> velocities;

  Inertia(Flow flow, Collocation collocation) {
    this.collocation = collocation;
    this.flow = flow;
    velocities = Stream.generate(collocation::newSpectrum).limit(spectra(flow)).toList();
  }

  static int spectra(Flow flow) {
    return flow.inertia() > 0 ? 2 : 0;
  }

  boolean isPresent() {
    return !velocities.isEmpty();
  }

  List<MemorySegment> velocities() {
    return velocities;
  }

  /** What takes the place of dt beside the mobility: {@code dt/(β + b·lead/dt)}. */
  double span(Formula formula, double dt) {
    return dt / (flow.damping() + flow.inertia() * formula.lead() / dt);
  }

  /** Adds the earlier velocities' terms to those of a step. */
  void addTerms(Formula formula, double dt, List<KnownTerm> terms) {
    if (isPresent()) {
      double factor = flow.inertia() * span(formula, dt) / dt;
      terms.add(
          new KnownTerm(
              Symbol.constant(factor * (formula.lead() + formula.lag())), velocities.get(0)));
      terms.add(new KnownTerm(Symbol.constant(-factor * formula.lag()), velocities.get(1)));
    }
  }

  /**
   * Takes the velocity of the level just solved for. This overwrites the older one, so it cannot be
   * cancelled.
   */
  void advance(Formula formula, double dt, History history) {
    if (isPresent()) {
      Blend velocity =
          new Blend(
              List.of(
                  new Blend.Term(formula.lead() / dt, history.next()),
                  new Blend.Term(-(formula.lead() + formula.lag()) / dt, history.level(0)),
                  new Blend.Term(formula.lag() / dt, history.level(1))));
      MemorySegment older = velocities.get(1);
      velocities =
          Cancellation.never(
              () -> {
                collocation.besideTransforms(tile -> velocity.into(tile, older));
                return List.of(older, velocities.getFirst());
              });
    }
  }

  /** {@code (b/2)·⟨ψ, ψ/m⟩}, as an integral over the box. */
  double kineticEnergy(Spectra spectra, Symbol mobility) {
    return isPresent()
        ? collocation.grid().volume()
            * flow.inertia()
            / 2
            * spectra.forms(Blend.of(velocities.getFirst()), Symbol.ONE, Symbol.ZERO, mobility)[0]
        : 0;
  }
}
