package spfc.cli.directory;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import spfc.cli.config.Configuration;
import spfc.cli.config.ConfigurationLoader;
import spfc.cli.config.RelaxationGoal;
import spfc.cli.support.AtomicFiles;
import spfc.cli.support.InputException;
import spfc.cli.support.OutputName;

/**
 * The names of a run's files. No file refers to the directory's own path, so it can be moved.
 *
 * @param path the directory, which need not exist yet
 */
public record RunDirectory(Path path) {
  private static final Pattern OWN_FILE =
      Pattern.compile(
          "config\\.toml|\\.accepted\\.toml|run\\.json|summary\\.json|report\\.html|analysis\\.csv"
              + "|(start|potential|undercooling)\\.(npy|txt|h5|mat|npz|vti)|final\\.(npy|png|vti|h5)|(relaxation|series)\\.csv|job\\.sh|\\.slurm-job");

  private static final Pattern ANALYSIS_TABLE =
      Pattern.compile("(atoms|grains|dislocations|radial_average)\\.csv|atoms\\.xyz");

  /**
   * An existing run.
   *
   * @throws InputException if there is none at {@code path}, or it has a newer format
   */
  public static RunDirectory open(Path path) {
    var directory = new RunDirectory(path);
    if (!directory.holdsRun()) {
      throw new InputException(
          path
              + (Files.exists(path) ? " holds no run" : " does not exist")
              + "; name the directory that `spfc run` wrote, which has a config.toml");
    }
    var newer = Manifest.read(directory.manifest()).filter(it -> it.format() > Manifest.FORMAT);
    if (newer.isPresent()) {
      throw new InputException(
          "%s has the run format %s, and this spfc reads up to %s; use spfc %s or newer"
              .formatted(path, newer.get().format(), Manifest.FORMAT, newer.get().version()));
    }
    return directory;
  }

  /** Whether a run has begun here. Writing its configuration is what makes it one. */
  public boolean holdsRun() {
    return Files.isRegularFile(config())
        && Stream.of(manifest(), series(), checkpoints()).anyMatch(Files::exists);
  }

  /** The run's configuration, with what the manifest adds to {@code config.toml}. */
  public Configuration configuration() {
    Configuration saved = ConfigurationLoader.load(config());
    return Manifest.read(manifest())
        .map(
            manifest ->
                manifest.withOwnNoise(manifest.relaxation().map(saved::relaxing).orElse(saved)))
        .orElse(saved);
  }

  /** The goal of the relaxation here, unless this is a run in time. */
  public Optional<RelaxationGoal> relaxation() {
    return Manifest.read(manifest()).flatMap(Manifest::relaxation);
  }

  /** A relaxation's table of progress; see {@link RelaxationRow}. */
  public Path relaxationSeries() {
    return path.resolve("relaxation.csv");
  }

  /** The configuration with every default filled in. */
  public Path config() {
    return path.resolve("config.toml");
  }

  /** What was fixed when the directory was made; see {@link Manifest}. */
  public Path manifest() {
    return path.resolve("run.json");
  }

  /** The configuration as it was last run, against which edits are judged. */
  public Path acceptedConfig() {
    return path.resolve(".accepted.toml");
  }

  /** The field at the time in the summary. */
  public Path finalField() {
    return path.resolve("final.npy");
  }

  /** The table of the energy over time; see {@link Series}. */
  public Path series() {
    return path.resolve("series.csv");
  }

  /** How the run last ended; see {@link Summary}. */
  public Path summary() {
    return path.resolve("summary.json");
  }

  /** The directory of the fields at the output times. */
  public Path snapshots() {
    return path.resolve("snapshots");
  }

  /** The totals of the scheduled analyses. */
  public Path analysisSeries() {
    return path.resolve("analysis.csv");
  }

  /** The directory of the atoms, grains and dislocations that scheduled analyses find. */
  public Path analysisTables() {
    return path.resolve("analysis");
  }

  /** The directory of the two newest checkpoints. */
  public Path checkpoints() {
    return path.resolve("checkpoints");
  }

  /** The page that shows the run. */
  public Path report() {
    return path.resolve("report.html");
  }

  /**
   * The live index for other processes. All that it holds can be found again in the other files.
   */
  public Path catalogue() {
    return path.resolve(".catalogue");
  }

  /** The file that a writing process locks; see {@link WriterLock}. */
  public Path lock() {
    return path.resolve(".lock");
  }

  /**
   * Deletes the half-written files that killed processes left. Only names that spfc writes are
   * touched.
   */
  public void deletePartials() throws IOException {
    AtomicFiles.deletePartials(path, OWN_FILE.asMatchPredicate());
    AtomicFiles.deletePartials(checkpoints(), name -> name.matches("step-\\d+\\.ckpt"));
    AtomicFiles.deletePartials(
        snapshots(), name -> name.equals("index.pvd") || OutputName.ofFile(name).isPresent());
    for (Path time : OutputName.within(analysisTables(), OutputName::parse).keySet()) {
      AtomicFiles.deletePartials(time, ANALYSIS_TABLE.asMatchPredicate());
    }
  }
}
