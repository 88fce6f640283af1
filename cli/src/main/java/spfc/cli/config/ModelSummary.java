package spfc.cli.config;

import static java.util.stream.Collectors.joining;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SequencedMap;
import spfc.cli.support.Names;
import spfc.cli.support.Units;
import spfc.engine.model.Equation;
import spfc.engine.problem.Flow;
import spfc.engine.problem.FreeEnergy;
import spfc.engine.problem.Model;
import spfc.engine.problem.SpacePattern;

/** A model in a few words, for a reader. */
public final class ModelSummary {
  private static final int DIGITS = 7;

  private ModelSummary() {}

  /**
   * The model's keys and values. Left out are the kind, and every value but epsilon that equals its
   * default in the model of one mode.
   */
  public static SequencedMap<String, String> of(Equation equation) {
    var plain = new Equation(FreeEnergy.of(Model.PFC, 0), Flow.conserved()).parameters();
    var found = new LinkedHashMap<String, String>();
    equation
        .parameters()
        .forEach(
            (key, value) -> {
              if (key.equals("epsilon") || !(key.equals("kind") || value.equals(plain.get(key)))) {
                found.put(key, text(value));
              }
            });
    return found;
  }

  /** The model's kind and the values from {@link #of}, on one line. */
  public static String line(Equation equation) {
    var line = new StringBuilder().append(equation.energy().parameters().get("kind"));
    of(equation).forEach((key, value) -> line.append(", ").append(key).append(" = ").append(value));
    return line.toString();
  }

  /** A parameter's value in words. */
  public static String text(Object value) {
    return switch (value) {
      case Double number -> Units.number(number, DIGITS);
      case List<?> items -> items.stream().map(ModelSummary::text).collect(joining(", ", "[", "]"));
      case Map<?, ?> table ->
          table.entrySet().stream()
              .map(entry -> entry.getKey() + " " + text(entry.getValue()))
              .collect(joining(", ", "(", ")"));
      case SpacePattern(PatternFile(StartFile file), var velocity) ->
          Names.shorten(
                  file.name().path().getFileName()
                      + file.name().array().map(array -> ":" + array).orElse(""))
              + (velocity.isEmpty() ? "" : ", moving at " + velocity);
      default -> Names.shorten(value.toString());
    };
  }
}
