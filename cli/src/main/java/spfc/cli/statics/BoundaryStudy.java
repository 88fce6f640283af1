package spfc.cli.statics;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Stream;
import spfc.cli.config.Memory;
import spfc.cli.format.FieldFormat;
import spfc.cli.support.AtomicFiles;
import spfc.cli.support.Csv;
import spfc.cli.support.InputException;
import spfc.cli.support.Names;
import spfc.cli.support.Units;
import spfc.engine.field.Grid;
import spfc.engine.format.FieldView;
import spfc.engine.statics.Bicrystal;
import spfc.engine.statics.Material;
import spfc.engine.statics.PerfectCrystal;
import spfc.engine.statics.Tilt;
import spfc.fft.team.Team;

/** Relaxes a boundary for each angle, and keeps {@code boundaries.csv} and the page up to date. */
public final class BoundaryStudy {
  private final PerfectCrystal crystal;
  private final List<Tilt> tilts;
  private final Path directory;

  /**
   * Checks everything, and writes nothing.
   *
   * @throws InputException if there can be no such boundaries, or they would overwrite a file
   */
  public BoundaryStudy(Material material, List<Double> angles, Path directory) {
    this.directory = directory;
    double fullTurn = Tilt.fullTurn(material.lattice());
    for (double angle : angles) {
      if (!(angle > 0 && angle < fullTurn)) {
        throw new InputException(
            "--angles: the misorientations of a %s crystal lie between 0 and %s degrees, not %s"
                .formatted(
                    Names.of(material.lattice()), Units.number(fullTurn), Units.number(angle)));
      }
    }
    tilts =
        angles.stream()
            .sorted()
            .map(angle -> Tilt.nearest(material.lattice(), angle))
            .distinct()
            .toList();
    if (Files.exists(directory) && !Files.isDirectory(directory)) {
      throw new InputException(directory + " is a file; --out names a directory");
    }
    Stream.concat(Stream.of(table(), page()), tilts.stream().map(this::field))
        .filter(Files::exists)
        .findFirst()
        .ifPresent(
            file -> {
              throw new InputException(
                  "this would overwrite " + file + "; move that away, or choose another --out");
            });
    crystal = new PerfectCrystal(material);
    requireSolid();
    tilts.forEach(
        tilt ->
            Memory.checkRelaxation(
                "--angles " + Units.number(tilt.degrees(), 4),
                material.energy(),
                Bicrystal.grid(crystal, tilt),
                Team.current().workers()));
  }

  /** The page. */
  public Path page() {
    return directory.resolve("report.html");
  }

  /**
   * Returns whether every boundary has an energy. One that has none keeps its row, with an empty
   * cell.
   */
  public boolean run(Consumer<String> progress) throws IOException {
    Files.createDirectories(directory);
    var text =
        new StringBuilder(Csv.line(List.of("angle", "energy", "length_x", "length_y", "file")));
    var page = new BoundaryPage(crystal, tilts.size());
    boolean whole = true;
    for (Tilt tilt : tilts) {
      try (var bicrystal = Bicrystal.relaxed(crystal, tilt)) {
        Grid grid = bicrystal.field().grid();

        FieldFormat.NPY.write(field(tilt), FieldView.of(bicrystal.field()), 0);
        text.append(
            Csv.line(
                List.of(
                    tilt.degrees(),
                    bicrystal.energy().<Object>map(energy -> energy).orElse(""),
                    grid.length(0),
                    grid.length(1),
                    field(tilt).getFileName().toString())));
        AtomicFiles.writeString(table(), text.toString());
        page.add(tilt, bicrystal);
        page.write(page());
        String angle = Units.number(tilt.degrees(), 5);
        progress.accept(
            bicrystal
                .energy()
                .map(energy -> "%s degrees: energy %s".formatted(angle, Units.number(energy, 4)))
                .orElseGet(
                    () ->
                        "error: the boundary of %s degrees has no energy: %s"
                            .formatted(angle, bicrystal.fault().orElseThrow())));
        whole &= bicrystal.fault().isEmpty();
      }
    }
    return whole;
  }

  /**
   * Boundaries are relaxed at the crystal's μ, where a melt of less energy would spread from them.
   */
  private void requireSolid() {
    String name = "the " + Names.of(crystal.material().lattice()) + " crystal ";
    if (!crystal.isStable()) {
      throw new InputException(
          name
              + (crystal.melts() ? "melts" : "is unstable")
              + " here, so it has no boundaries; `spfc properties` says more");
    }
    crystal
        .coexistence()
        .filter(
            range ->
                (crystal.state().mass() - range.solidMean())
                        * (range.meltMean() - range.solidMean())
                    > 0)
        .ifPresent(
            range -> {
              throw new InputException(
                  name
                      + "would melt from its boundaries; it is safe from a mean of %s inwards, or a chemical potential of %s"
                          .formatted(
                              Units.number(range.solidMean(), 6),
                              Units.number(range.chemicalPotential(), 6)));
            });
  }

  private Path table() {
    return directory.resolve("boundaries.csv");
  }

  private Path field(Tilt tilt) {
    return directory.resolve(String.format(Locale.ROOT, "angle-%07.4f.npy", tilt.degrees()));
  }
}
