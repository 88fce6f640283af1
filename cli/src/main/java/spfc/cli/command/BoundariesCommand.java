package spfc.cli.command;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import spfc.cli.config.Draft;
import spfc.cli.run.ExitCode;
import spfc.cli.statics.BoundaryStudy;
import spfc.engine.statics.Material;

/** {@code spfc boundaries}. */
@Command(
    name = "boundaries",
    description = "Gives the energies of symmetric tilt boundaries in 2D, and a page of them.")
@SuppressWarnings("NullAway.Init") // Picocli sets the fields.
public final class BoundariesCommand extends ParallelCommand {
  @Mixin private ConfigOptions config;

  @Option(
      names = "--angles",
      required = true,
      split = ",",
      paramLabel = "A",
      description = "The misorientations in degrees; each moves to the nearest that fits a box.")
  private List<Double> angles;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The directory to write. The default is runs/NAME-boundaries.")
  private @Nullable Path out;

  @Override
  int work() throws IOException {
    Draft draft = config.read();
    draft.leftOutOfMaterial().ifPresent(this::warn);
    Material material = draft.material(2);
    Path directory = out != null ? out : Path.of("runs", draft.name() + "-boundaries");

    var study = new BoundaryStudy(material, angles, directory);
    boolean whole = study.run(err()::println);
    out().println(study.page());
    return whole ? ExitCode.FINISHED : ExitCode.FAILED;
  }
}
