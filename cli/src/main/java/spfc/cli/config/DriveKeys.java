package spfc.cli.config;

import static java.util.stream.Collectors.joining;

import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import spfc.engine.field.Component;
import spfc.engine.problem.Drive;
import spfc.engine.problem.Parameter;

/** The keys of a stage that give its {@link Drive}. */
public final class DriveKeys {
  private DriveKeys() {}

  static Drive read(Table stage) {
    Drive drive = Drive.NONE;
    for (var entry : components(stage.table("strain")).entrySet()) {
      drive = with(drive, entry.getValue(), (old, value) -> old.withStrain(entry.getKey(), value));
    }
    for (var entry : components(stage.table("stress")).entrySet()) {
      drive = with(drive, entry.getValue(), (old, value) -> old.withStress(entry.getKey(), value));
    }
    for (Parameter parameter : Parameter.values()) {
      Optional<Value> target = stage.optional(parameter.toString());
      if (target.isPresent()) {
        drive =
            drive.withRamp(
                parameter,
                parameter == Parameter.CHEMICAL_POTENTIAL
                    ? ModelTable.moderate(target.get())
                    : ModelTable.nonNegative(target.get()));
      }
    }
    return stage.optional("keep_volume").map(Value::flag).orElse(false)
        ? drive.keepingVolume()
        : drive;
  }

  /** The keys as TOML, each after a comma; nothing for a stage that is not driven. */
  public static String describe(Drive drive) {
    return drive.parameters().entrySet().stream()
        .map(entry -> ", " + entry.getKey() + " = " + TomlWriter.literal(entry.getValue()))
        .collect(joining());
  }

  /** The values of a table whose keys are components. */
  static Map<Component, Value> components(Table table) {
    var values = new EnumMap<Component, Value>(Component.class);
    table
        .entries()
        .forEach(
            (name, value) -> values.put(Component.valueOf(name.toUpperCase(Locale.ROOT)), value));
    return values;
  }

  private static Drive with(Drive drive, Value value, BiFunction<Drive, Double, Drive> change) {
    double number = value.number();
    return value.check(() -> change.apply(drive, number));
  }
}
