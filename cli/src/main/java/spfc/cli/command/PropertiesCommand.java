package spfc.cli.command;

import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import spfc.cli.config.Draft;
import spfc.cli.run.ExitCode;
import spfc.cli.statics.CrystalProperties;
import spfc.cli.support.Json;
import spfc.engine.statics.Material;

/** {@code spfc properties}. */
@Command(
    name = "properties",
    description =
        "Gives a model's perfect crystal: lattice constant, energy, stiffness and melting.")
@SuppressWarnings("NullAway.Init") // Picocli sets the fields.
public final class PropertiesCommand extends ParallelCommand {
  @Mixin private ConfigOptions config;

  @Option(names = "--json", description = "Prints one JSON object.")
  private boolean json;

  @Override
  int work() throws IOException {
    Draft draft = config.read();
    draft.leftOutOfMaterial().ifPresent(this::warn);
    Material material = draft.material(draft.dimension());

    var properties = CrystalProperties.of(material);
    out().print(json ? Json.write(properties) : properties.text());
    return ExitCode.FINISHED;
  }
}
