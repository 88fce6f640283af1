package spfc.engine.stepper;

import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Stream;
import spfc.engine.field.Field;
import spfc.engine.field.Grid;
import spfc.engine.model.Conditions;
import spfc.engine.model.Equation;
import spfc.engine.model.Operand;
import spfc.engine.model.Symbol;
import spfc.engine.problem.Flow;
import spfc.engine.problem.SpacePattern;
import spfc.engine.rank.Ranks;
import spfc.engine.slab.Extremes;
import spfc.engine.solver.KnownTerm;
import spfc.engine.solver.Nonlinearity;
import spfc.engine.solver.Undercooling;
import spfc.engine.spectral.Collocation;
import spfc.engine.spectral.Collocation.Transform;
import spfc.engine.spectral.Layout;
import spfc.engine.spectral.Translation;

/**
 * The potential V and the undercooling U of a model, less their means, which its {@link Conditions}
 * hold. V is a spectrum, and U an array at the points. A moving one is made from its first spectrum
 * for each time, so no error builds up and a checkpoint need not keep it.
 */
final class Patterns {
  private static final Loaded ABSENT =
      new Loaded(SpacePattern.of("0", (_, _, _) -> 0), MemorySegment.NULL, 0, new Extremes(0, 0));

  private record Loaded(
      SpacePattern pattern, MemorySegment spectrum, double mean, Extremes extremes) {
    boolean isPresent() {
      return spectrum.byteSize() > 0;
    }

    double span() {
      return extremes.greatest() - extremes.least();
    }
  }

  private final Collocation collocation;
  private final Grid first;
  private final double quartic;
  private final Loaded potential;
  private final Loaded undercooling;
  private final MemorySegment movedPotential;
  private final MemorySegment undercoolingAtPoints;
  private double time;

  /** The time for which the moved potential and the array hold, or NaN. */
  private double made = Double.NaN;

  /** Samples the patterns, which {@code transform} turns into a spectrum and a mean. */
  Patterns(
      Equation model,
      Collocation collocation,
      Nonlinearity nonlinearity,
      ToDoubleBiFunction<Field, MemorySegment> transform) {
    this.collocation = collocation;
    first = collocation.grid();
    quartic = model.energy().quartic();
    potential = model.flow().potential().map(pattern -> load(pattern, transform)).orElse(ABSENT);
    undercooling =
        model.flow().undercooling().map(pattern -> load(pattern, transform)).orElse(ABSENT);
    movedPotential = potential.pattern.moves() ? collocation.newSpectrum() : potential.spectrum;
    undercoolingAtPoints =
        undercooling.isPresent() ? collocation.newPointArrays(1) : MemorySegment.NULL;
    if (undercooling.isPresent()) {
      nonlinearity.add(
          new Undercooling(
              undercoolingAtPoints,
              model.shift(),
              (undercooling.extremes.least() - undercooling.mean) / quartic));
    }
  }

  static long memoryBytes(Flow flow, Layout layout) {
    return flow.potential()
            .map(pattern -> (pattern.moves() ? 2 : 1) * layout.spectrumBytes())
            .orElse(0L)
        + (flow.undercooling().isPresent() ? layout.spectrumBytes() + layout.pointBytes() : 0);
  }

  private Loaded load(SpacePattern pattern, ToDoubleBiFunction<Field, MemorySegment> transform) {
    Ranks ranks = collocation.ranks();
    return collocation
        .team()
        .call(
            () -> {
              try (Field field = Field.zeros(first, Arithmetic.startShare(first, ranks))) {
                ranks.agreeOn(() -> pattern.source().fill(field));
                MemorySegment spectrum = collocation.newSpectrum();
                return new Loaded(
                    pattern,
                    spectrum,
                    transform.applyAsDouble(field, spectrum),
                    Extremes.gather(field));
              }
            });
  }

  /**
   * The conditions of these patterns and of ramps, which have added to ε and will add at most so
   * much.
   */
  Conditions conditions(double cooling, double mostCooling, double chemicalPotential) {
    return new Conditions(
        cooling + undercooling.mean,
        chemicalPotential,
        potential.mean,
        mostCooling + undercooling.extremes.greatest());
  }

  /** About how far the patterns could move a constant field of this size. */
  double force(double background) {
    return potential.span() + Math.abs(potential.mean) + undercooling.span() * background;
  }

  /** The largest component of a velocity, or 0 at rest. */
  double speed() {
    return Stream.of(potential, undercooling)
        .flatMap(each -> each.pattern.velocity().stream())
        .mapToDouble(Math::abs)
        .max()
        .orElse(0);
  }

  /** Sets the time, for which the patterns are then made when they are next needed. */
  void moveTo(double time) {
    this.time = time;
  }

  /** Brings both patterns to the time, which may take passes, and returns the spectrum of any V. */
  Optional<MemorySegment> refresh() {
    if (made != time) {
      boolean never = Double.isNaN(made);
      made = Double.NaN;
      if (potential.pattern.moves()) {
        Translation move = translation(potential);
        collocation.besideTransforms(
            tile -> move.apply(tile, potential.spectrum, movedPotential, tile.inSpectrum()));
      }
      if (undercooling.pattern.moves() || (never && undercooling.isPresent())) {
        bringUndercoolingToPoints();
      }
      made = time;
    }
    return potential.isPresent() ? Optional.of(movedPotential) : Optional.empty();
  }

  /** The known term of any V at the time, under a symbol. */
  List<KnownTerm> terms(Symbol factor) {
    return refresh().map(spectrum -> List.of(new KnownTerm(factor, spectrum))).orElse(List.of());
  }

  private void bringUndercoolingToPoints() {
    Translation move = translation(undercooling);
    collocation.overModes(
        Operand.VALUE,
        Transform.AFTER,
        tile -> move.apply(tile, undercooling.spectrum, tile.data(), tile.origin()));
    collocation.overPoints(
        Operand.VALUE,
        Transform.BEFORE,
        tile -> Undercooling.store(tile, 1 / quartic, undercoolingAtPoints));
  }

  private Translation translation(Loaded loaded) {
    return new Translation(collocation, axis -> loaded.pattern.shift(first, axis, time));
  }
}
