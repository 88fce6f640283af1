package spfc.cli.config;

import static spfc.cli.support.Units.number;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import spfc.engine.field.Grid;
import spfc.engine.initial.Crystal;
import spfc.engine.initial.InitialCondition;
import spfc.engine.initial.Mean;
import spfc.engine.initial.Noise;
import spfc.engine.initial.Nucleus;
import spfc.engine.initial.Polycrystal;
import spfc.engine.initial.Seed;
import spfc.engine.model.Equation;
import spfc.engine.model.OneMode;
import spfc.engine.model.ReciprocalLattice;
import spfc.engine.problem.Problem;
import spfc.engine.spectral.Operand;

/** Finds the parts of a start field that are allowed but may not do what the user meant. */
public final class StartWarnings {
  /** The melt and the crystal of the classical model coexist over a few hundredths of the mean. */
  private static final double NOTICEABLE_SHIFT = 1e-3;

  private StartWarnings() {}

  static List<String> of(Configuration configuration) {
    Initial initial = configuration.initial();
    List<String> added =
        initial.parts().stream().flatMap(part -> key(part).stream()).distinct().toList();
    var found = new ArrayList<String>();
    if (initial.file().isPresent() && !added.isEmpty()) {
      found.add(
          "%s %s added to initial.file; to go on from a saved field, remove %s"
              .formatted(
                  String.join(" and ", added),
                  added.size() == 1 ? "is" : "are",
                  added.size() == 1 ? "it" : "them"));
    }
    if (initial.file().isEmpty()) {
      if (List.of("initial.mean").containsAll(added)) {
        found.add(
            "the start field is constant and will stay so; add initial.noise, a nucleus or a crystal");
      }
      initial.parts().stream()
          .flatMap(part -> melting(part, configuration).stream())
          .findFirst()
          .ifPresent(found::add);
    }
    List<List<Double>> outside =
        initial.parts().stream()
            .map(StartWarnings::position)
            .filter(at -> isOutside(at, configuration.problem().grid()))
            .toList();
    if (!outside.isEmpty()) {
      found.add(
          "initial: at = %s%s lies outside the box, and is wrapped into it"
              .formatted(
                  TomlWriter.literal(outside.getFirst()), Warnings.others(outside.size() - 1)));
    }
    return found;
  }

  /** Compares the mean of the start field, once it is made, with the one that was asked for. */
  public static Optional<String> ofMean(Configuration configuration, double actual) {
    Initial initial = configuration.initial();
    double noise = parts(initial, Noise.class).mapToDouble(Noise::amplitude).sum();
    // The mean of N uniform values in ±a has the standard deviation a/√(3N); this is five of those.
    double chance = 3 * noise / Math.sqrt((double) configuration.problem().grid().size());
    // Where the quartic term sees only the gradient, the mean has no effect on the pattern.
    if (Equation.of(configuration.problem()).operand() == Operand.GRADIENT
        || initial.file().isPresent()
        || Math.abs(actual - mean(initial)) <= NOTICEABLE_SHIFT + chance) {
      return Optional.empty();
    }
    return Optional.of(
        "the seeds and nuclei move the mean from initial.mean = %s to %s, where it stays; for a mean of %s, set initial.mean = %s"
            .formatted(
                number(mean(initial)),
                number(actual, 5),
                number(mean(initial)),
                number(2 * mean(initial) - actual, 5)));
  }

  private static Optional<String> melting(InitialCondition part, Configuration configuration) {
    Problem problem = configuration.problem();
    double mean = mean(configuration.initial());
    Optional<Crystal> crystal =
        switch (part) {
          case Seed seed -> Optional.of(seed.crystal());
          case Polycrystal grains -> Optional.of(grains.crystal());
          default -> Optional.empty();
        };
    return crystal
        .filter(
            given ->
                OneMode.of(
                        Equation.of(problem),
                        ReciprocalLattice.valueOf(given.lattice().name()),
                        given.waveNumber(),
                        mean)
                    .fallsToZeroFrom(given.amplitude()))
        .map(
            given ->
                "%s will probably melt: amplitude %s and wave number %s decay at epsilon = %s and mean %s; raise epsilon, bring the mean nearer 0, or leave out amplitude and wave_number"
                    .formatted(
                        key(part).orElseThrow(),
                        number(given.amplitude(), 4),
                        number(given.waveNumber(), 4),
                        number(problem.epsilon()),
                        number(mean)));
  }

  /** The key of a part, unless it adds nothing. */
  private static Optional<String> key(InitialCondition part) {
    return switch (part) {
      case Mean(double value) -> Optional.of("initial.mean").filter(_ -> value != 0);
      case Noise(double amplitude, _) -> Optional.of("initial.noise").filter(_ -> amplitude != 0);
      case Nucleus _ -> Optional.of("initial.nucleus");
      case Seed _ -> Optional.of("initial.crystal");
      case Polycrystal _ -> Optional.of("initial.polycrystal");
    };
  }

  private static double mean(Initial initial) {
    return parts(initial, Mean.class).mapToDouble(Mean::value).sum();
  }

  private static <T> Stream<T> parts(Initial initial, Class<T> kind) {
    return initial.parts().stream().filter(kind::isInstance).map(kind::cast);
  }

  private static List<Double> position(InitialCondition part) {
    return switch (part) {
      case Nucleus nucleus -> nucleus.at();
      case Seed seed -> seed.at();
      default -> List.of();
    };
  }

  private static boolean isOutside(List<Double> at, Grid grid) {
    return IntStream.range(0, at.size())
        .anyMatch(axis -> at.get(axis) < 0 || at.get(axis) > grid.length(axis));
  }
}
