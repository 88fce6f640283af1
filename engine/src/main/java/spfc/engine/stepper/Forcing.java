package spfc.engine.stepper;

import java.lang.foreign.MemorySegment;
import java.util.List;
import org.jspecify.annotations.Nullable;
import spfc.engine.model.Equation;
import spfc.engine.problem.Flow;
import spfc.engine.solver.KnownTerm;
import spfc.engine.spectral.Collocation;
import spfc.engine.spectral.FieldTransfer;
import spfc.engine.spectral.WhiteNoise;

/** What drives a step from outside: thermal noise, or the source of a manufactured solution. */
public final class Forcing {
  private final Equation model;
  private final Collocation collocation;
  private final @Nullable WhiteNoise noise;
  private @Nullable Potential source;
  private @Nullable MemorySegment spectrum;

  Forcing(Equation model, Collocation collocation) {
    this.model = model;
    this.collocation = collocation;
    Flow flow = model.flow();
    noise =
        flow.temperature() > 0
            ? new WhiteNoise(collocation, flow.seed(), flow.noiseCutoff(model.energy()))
            : null;
    spectrum = noise == null ? null : collocation.newSpectrum();
  }

  /** Adds a source to every later step of a model without noise. */
  public void add(Potential source) {
    this.source = source;
    spectrum = collocation.newSpectrum();
  }

  /**
   * Draws the noise {@code lead·Wᵏ − lag·Wᵏ⁻¹} of step k, if there is any. A mode of the increment
   * W has the mean square {@code 2T·m·dt/volume}, and enters the equation as {@code −dt·m·V}.
   */
  void drawNoise(long step, double dt, double lead, double lag) {
    if (noise != null && spectrum != null) {
      double size = Math.sqrt(2 * model.flow().temperature() / (dt * collocation.grid().volume()));
      noise.draw(step, -lead * size, lag * size, model.mobility(), spectrum);
    }
  }

  /** The terms {@code −dt·m·V} of a step of the length dt that ends at {@code time}. */
  List<KnownTerm> terms(double time, double dt) {
    if (spectrum == null) {
      return List.of();
    }
    if (source != null) {
      new FieldTransfer(collocation).forward(source.at(time), spectrum);
    }
    return List.of(new KnownTerm(model.mobility().times(-dt), spectrum));
  }
}
