package spfc.cli.config;

import static spfc.cli.support.Units.number;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import spfc.engine.field.Grid;
import spfc.engine.initial.Crystallites;
import spfc.engine.initial.InitialCondition;
import spfc.engine.initial.Mean;
import spfc.engine.initial.Noise;
import spfc.engine.initial.Nucleus;
import spfc.engine.initial.Polycrystal;
import spfc.engine.initial.Seed;
import spfc.engine.model.Operand;

/** Finds the parts of a start field that are allowed but may not do what the user meant. */
public final class StartWarnings {
  /**
   * The least shift of the mean that gets a warning. In the classical model, melt and crystal
   * coexist over only a few hundredths of the mean.
   */
  private static final double NOTICEABLE_SHIFT = 1e-3;

  private StartWarnings() {}

  static List<String> of(Configuration configuration) {
    Initial initial = configuration.initial();
    List<String> added =
        Stream.concat(
                initial.parts().stream(),
                initial.crystals().stream()
                    .filter(crystal -> initial.file().isEmpty() || crystal.replacedMean().isEmpty())
                    .map(Crystallites::part))
            .flatMap(part -> key(part).stream())
            .distinct()
            .collect(Collectors.toCollection(ArrayList::new));
    initial.formula().ifPresent(_ -> added.add("initial.formula"));
    var found = new ArrayList<String>();
    if (initial.crystals().stream()
        .dropWhile(
            crystal -> !(crystal.part() instanceof Seed seed && Double.isInfinite(seed.radius())))
        .skip(1)
        .anyMatch(crystal -> crystal.replacedMean().isEmpty())) {
      found.add(
          "a crystal is added to one that fills the box, which makes a moire pattern; to embed it, set replace = true");
    }
    if (initial.file().isPresent() && !added.isEmpty()) {
      found.add(
          "%s %s added to initial.file; to go on from a saved field, remove %s"
              .formatted(
                  String.join(" and ", added),
                  added.size() == 1 ? "is" : "are",
                  added.size() == 1 ? "it" : "them"));
    }
    if (initial.file().isEmpty()) {
      if (List.of("initial.mean").containsAll(added)
          && !configuration.problem().isNoisy()
          && configuration.problem().flow().patterns().isEmpty()) {
        found.add(
            "the start field is constant and will stay uniform; add initial.noise, a nucleus or a crystal");
      }
      initial.crystals().stream()
          .flatMap(
              crystals ->
                  MeltingWarning.of(
                      key(crystals.part()).orElseThrow(),
                      crystals,
                      configuration.problem(),
                      mean(initial))
                      .stream())
          .findFirst()
          .ifPresent(found::add);
    }
    if (hasUnusedSeed(configuration)) {
      found.add(
          "initial.seed has no effect, since there is no initial.noise, no model.temperature, and no polycrystal that takes its seed from it");
    }
    List<List<Double>> outside =
        initial
            .all()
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
    if (!Operand.of(configuration.problem().freeEnergy()).seesMean()
        || !configuration.problem().flow().isConserved()
        || initial.file().isPresent()
        || initial.formula().isPresent()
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

  /**
   * Whether {@code initial.seed} is set but affects nothing. A sweep over it would repeat one run,
   * and report that the results have no spread.
   */
  private static boolean hasUnusedSeed(Configuration configuration) {
    Initial initial = configuration.initial();
    return !configuration.problem().isNoisy()
        && parts(initial, Noise.class)
            .filter(noise -> noise.amplitude() == 0 && noise.seed() != InitialTables.DEFAULT_SEED)
            .anyMatch(
                noise ->
                    initial
                        .all()
                        .noneMatch(
                            part ->
                                part instanceof Polycrystal grains
                                    && grains.seed() == noise.seed()));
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
