package spfc.cli.directory;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Optional;
import spfc.cli.config.Configuration;
import spfc.cli.config.RelaxationGoal;
import spfc.cli.config.StartFile;
import spfc.cli.support.AtomicFiles;
import spfc.cli.support.Json;
import spfc.cli.support.Version;
import spfc.engine.random.SplitMix;

/**
 * {@code run.json}: what is fixed when a run directory is made.
 *
 * @param format the version of the directory's layout
 * @param version the version of spfc that made it
 * @param startCrc32c the CRC-32C of the start field's file, if there is one
 * @param noiseKey a digest of the start field that is mixed into the seed of the thermal noise;
 *     formats 1 and 2 have none
 * @param relaxation its goal, if the directory is that of a relaxation
 */
public record Manifest(
    long format,
    String version,
    Optional<String> startCrc32c,
    Optional<String> noiseKey,
    Optional<RelaxationGoal> relaxation) {
  /** The format that this release writes. It reads this one and all before. */
  public static final int FORMAT = 3;

  /** The manifest of a new run. */
  public static Manifest of(Configuration configuration) throws IOException {
    Optional<Path> startField = configuration.initial().file();
    Optional<String> checksum =
        startField.isPresent()
            ? Optional.of(StartFile.checksum(startField.get()))
            : Optional.empty();
    return new Manifest(
        FORMAT,
        Version.current(),
        checksum,
        checksum
            .filter(_ -> configuration.problem().isNoisy())
            .map(
                file ->
                    file
                        + HexFormat.of()
                            .toHexDigits(configuration.initial().beyondTheFile().hashCode())),
        configuration.relaxation());
  }

  /** This manifest with another goal. */
  public Manifest relaxing(RelaxationGoal goal) {
    return new Manifest(format, version, startCrc32c, noiseKey, Optional.of(goal));
  }

  /** The manifest in {@code file}; empty if it is missing or damaged. */
  public static Optional<Manifest> read(Path file) {
    return Json.read(file, Manifest.class);
  }

  /** Replaces {@code file} atomically. */
  public void write(Path file) throws IOException {
    AtomicFiles.writeString(file, Json.write(this));
  }

  /** Whether the file is the start field that the run was made with, as far as is known. */
  public boolean matches(Path startField) throws IOException {
    return startCrc32c.isEmpty() || startCrc32c.get().equals(StartFile.checksum(startField));
  }

  /**
   * The configuration with a noise seed that depends on its start file too. Otherwise each run in a
   * chain, started from the one before, would repeat the same thermal noise.
   */
  public Configuration withOwnNoise(Configuration configuration) {
    long seed = configuration.problem().flow().seed();
    return noiseKey
        .map(
            key ->
                configuration.withNoiseSeed(
                    key.chars().asLongStream().reduce(seed, SplitMix::bits)))
        .orElse(configuration);
  }
}
