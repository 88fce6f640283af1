package spfc.engine.solver;

import java.lang.foreign.MemorySegment;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import spfc.engine.spectral.Blend;
import spfc.engine.spectral.Collocation;
import spfc.engine.spectral.Collocation.Route;
import spfc.engine.spectral.Layout;
import spfc.engine.spectral.Operand;
import spfc.engine.spectral.Pencil;
import spfc.engine.spectral.Sums;
import spfc.engine.spectral.Symbol;

/**
 * The buffers of the solver, and the knowledge of what is already on its way to the grid points.
 */
public final class Evaluator {
  private final Collocation collocation;
  private final Operand operand;
  private final Nonlinearity nonlinearity;
  private final MemorySegment spare;
  private final Sums corrections;
  private final Sums forms;
  private @Nullable Blend sent;
  private long sentInPass;

  /** For the nonlinearity {@code D*(‖Dφ‖²Dφ)}, with D given by {@code operand}. */
  public Evaluator(Collocation collocation, Operand operand) {
    this.collocation = collocation;
    this.operand = operand;
    nonlinearity = new Nonlinearity(collocation, operand);
    spare = collocation.allocate(1, collocation.layout().spectrumBytes())[0];
    corrections = new Sums(collocation.layout().pencilTiles(), 2);
    forms = new Sums(collocation.layout().pencilTiles(), 2);
  }

  /** The memory of an evaluator by itself. */
  public static long memoryBytes(Layout layout, Operand operand) {
    return layout.spectrumBytes() + operand.components(layout.grid()) * layout.pointBytes();
  }

  /** The spectrum of a solve's iterate, which anyone may use between solves. */
  public MemorySegment spare() {
    return spare;
  }

  /** The mean of {@code ¼‖Dφ‖⁴}. */
  public double quarticEnergyDensity(MemorySegment spectrum, double mean) {
    send(Blend.of(spectrum), mean);
    return nonlinearity.energyDensity();
  }

  /** Sets {@code result} to u plus the equation's residual at u, with no preconditioner. */
  public void addResidual(StepEquation equation, Blend u, MemorySegment result) {
    send(u, equation.mean());
    nonlinearity.evaluate(false);
    pass(Route.ARRIVE, null, pencil -> correct(pencil, equation, u, Symbol.ONE, result));
  }

  Nonlinearity nonlinearity() {
    return nonlinearity;
  }

  /** Room for the quadratic forms of a search direction. */
  Sums forms() {
    return forms;
  }

  /** A pass over the modes, whose task sends off {@code departing} if anything. */
  void pass(Route route, @Nullable Blend departing, Consumer<Pencil> task) {
    collocation.overModes(operand, route, task);
    sent = departing;
    sentInPass = collocation.passes();
  }

  void send(Blend field, double mean) {
    if (!isSent(field)) {
      pass(Route.DEPART, field, pencil -> load(pencil, field, mean));
    }
  }

  boolean isSent(Blend field) {
    return collocation.passes() == sentInPass && field.equals(sent);
  }

  static void load(Pencil pencil, Blend field, double mean) {
    field.into(pencil);
    pencil.setMean(mean);
  }

  /** Turns the analysis of {@code G(u)} in the pencil into its tile of {@code u + z}. */
  void correct(
      Pencil pencil, StepEquation equation, Blend u, Symbol preconditioner, MemorySegment result) {
    MemorySegment potential = equation.potential();
    if (potential != null) {
      ResidualKernel.add(pencil, potential);
    }
    ResidualKernel.correct(pencil, equation, u, preconditioner, result);
    corrections.record(pencil.tile(), pencil.partialSums());
  }

  /** What the last pass of {@link #correct} summed. */
  Correction lastCorrection() {
    return new Correction(Math.sqrt(corrections.total(0)), Math.sqrt(corrections.total(1)));
  }
}
