package spfc.cli.analysis;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import spfc.cli.format.FieldFormat;
import spfc.cli.support.AtomicFiles;
import spfc.cli.support.Csv;
import spfc.cli.support.Json;
import spfc.cli.support.Names;
import spfc.engine.analysis.Analysis;
import spfc.engine.analysis.Grain;
import spfc.engine.analysis.Microstructure;
import spfc.engine.analysis.StructureFactor;
import spfc.engine.field.Field;
import spfc.engine.field.Grid;
import spfc.engine.format.FieldView;
import spfc.engine.slab.Slab;
import spfc.fft.team.Cancellation;

/** The results of one analysis, as text and as files. */
public final class AnalysisFiles {
  private AnalysisFiles() {}

  /** The totals as a JSON object, with the field's time if it has one. */
  public static String summary(Analysis analysis, OptionalDouble time) {
    int dimension = analysis.atoms().grid().dimension();
    Measurement totals = Measurement.of(time.orElse(0), analysis);
    Map<String, Object> members = new LinkedHashMap<>();
    Measurement.totals(dimension).stream()
        .skip(time.isPresent() ? 0 : 1)
        .forEach(name -> members.put(name, totals.cell(name)));
    if (analysis.atoms().count() > 0) {
      analysis
          .microstructure()
          .ifPresent(plane -> members.put("lattice", Names.of(plane.lattice())));
      members.put("atoms_at", analysis.atoms().areMinima() ? "minima" : "maxima");
    }
    members.put("phase", Names.of(analysis.phase()));
    return Json.write(members);
  }

  /** Writes the tables, the structure factor and the {@link #summary}. */
  public static void writeAll(Path directory, Analysis analysis, String summary)
      throws IOException {
    writeTables(directory, analysis);
    writeStructureFactor(directory, analysis.structureFactor());
    AtomicFiles.writeString(directory.resolve("analysis.json"), summary);
  }

  /** Writes the atoms, the radial average, and in 2D the grains and dislocations. */
  static void writeTables(Path directory, Analysis analysis) throws IOException {
    var atoms = new AtomTable(analysis);
    writeTable(directory.resolve("atoms.csv"), atoms.columns(), atoms.rows());
    writeLines(directory.resolve("atoms.xyz"), atoms.extendedXyz());
    writeTable(
        directory.resolve("radial_average.csv"),
        List.of("wave_number", "structure_factor", "modes"),
        analysis.structureFactor().radialAverage().stream()
            .map(shell -> List.of(shell.waveNumber(), shell.mean(), shell.modes())));
    if (analysis.microstructure().isPresent()) {
      writeDefects(directory, analysis.microstructure().orElseThrow());
    }
  }

  /** Writes S on the field's grid, with k = 0 in the middle as by NumPy's {@code fftshift}. */
  private static void writeStructureFactor(Path directory, StructureFactor factor)
      throws IOException {
    Grid grid = factor.grid();
    int nx = grid.points(0);
    int ny = grid.points(1);
    int nz = grid.dimension() == 3 ? grid.points(2) : 1;
    try (Field centred = Field.zeros(grid)) {
      Slab.of(centred)
          .update(
              row ->
                  Arrays.setAll(
                      row.values(),
                      x -> factor.at(x - nx / 2, row.y() - ny / 2, row.z() - nz / 2)));
      FieldFormat.NPY.write(directory.resolve("structure_factor.npy"), FieldView.of(centred), 0);
    }
  }

  private static void writeDefects(Path directory, Microstructure plane) throws IOException {
    List<Grain> grains = plane.grains();
    writeTable(
        directory.resolve("grains.csv"),
        List.of("grain", "atoms", "area", "orientation", "boundary_length"),
        IntStream.range(0, grains.size()).mapToObj(number -> row(number, grains.get(number))));
    writeTable(
        directory.resolve("dislocations.csv"),
        List.of("x", "y", "burgers_x", "burgers_y"),
        plane.dislocations().stream()
            .map(core -> List.of(core.x(), core.y(), core.burgersX(), core.burgersY())));
  }

  private static List<Number> row(int number, Grain grain) {
    return List.of(
        number, grain.atoms(), grain.area(), grain.orientation(), grain.boundaryLength());
  }

  private static void writeTable(Path file, List<String> columns, Stream<List<Number>> rows)
      throws IOException {
    writeLines(file, Stream.concat(Stream.of(columns), rows).map(Csv::line));
  }

  private static void writeLines(Path file, Stream<String> lines) throws IOException {
    AtomicFiles.write(
        file,
        out -> {
          for (Iterator<String> line = lines.iterator(); line.hasNext(); Cancellation.check()) {
            out.write(line.next().getBytes(UTF_8));
          }
        });
  }
}
