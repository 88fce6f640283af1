package spfc.engine.stepper;

import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import spfc.engine.model.Symbol;
import spfc.engine.problem.Flow;
import spfc.engine.problem.Problem;
import spfc.engine.solver.KnownTerm;
import spfc.engine.spectral.FieldTransfer;
import spfc.engine.spectral.WhiteNoise;

/**
 * The sources of a step: the potential, thermal noise, or the source of a manufactured solution.
 */
public final class Forcing {
  private final Discretization space;
  private final @Nullable WhiteNoise noise;
  private @Nullable Potential source;
  private @Nullable MemorySegment spectrum;

  /** Whether the spectrum holds the noise of the coming step. */
  private boolean drawn;

  Forcing(Problem problem, Discretization space) {
    this.space = space;
    Flow flow = problem.flow();
    noise =
        problem.isNoisy()
            ? new WhiteNoise(
                space.collocation(), flow.seed(), flow.noiseCutoff(problem.freeEnergy()))
            : null;
    spectrum = noise == null ? null : space.collocation().newSpectrum();
  }

  /** Adds a source to every later step of a model without noise. */
  public void add(Potential source) {
    this.source = source;
    spectrum = space.collocation().newSpectrum();
  }

  /**
   * Draws the noise {@code lead·Wᵏ − lag·Wᵏ⁻¹} of step k. A mode of the increment W has the mean
   * square {@code 2T·β·m·dt/volume}, and enters the equation as {@code −dt·m·V}. Each weight
   * includes its step's {@code √T}.
   */
  void drawNoise(long step, double dt, double lead, double lag) {
    if (noise != null && spectrum != null) {
      double size =
          Math.sqrt(2 * space.model.flow().damping() / (dt * space.collocation().grid().volume()));
      noise.draw(step, -lead * size, lag * size, space.model.mobility(), spectrum);
      drawn = true;
    }
  }

  /**
   * The terms {@code −span·m·V} of a step that ends at {@code time}, in a list that may be added
   * to. They use up any noise.
   */
  List<KnownTerm> terms(double time, double span) {

    Symbol factor = space.model.mobility().times(-span);
    var terms = new ArrayList<>(space.patterns.terms(factor));
    if (spectrum != null && source != null) {
      new FieldTransfer(space.collocation()).forward(source.at(time), spectrum);
    }
    if (spectrum != null && (drawn || source != null)) {
      terms.add(new KnownTerm(factor, spectrum));
    }
    drawn = false;
    return terms;
  }
}
