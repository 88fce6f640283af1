package spfc.cli.analysis;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import spfc.cli.format.FieldFormat;
import spfc.cli.support.AtomicFiles;
import spfc.cli.support.Blocks;
import spfc.cli.support.Csv;
import spfc.cli.support.DiskQueue;
import spfc.cli.support.Json;
import spfc.cli.support.Names;
import spfc.engine.analysis.Analysis;
import spfc.engine.analysis.CubicGrain;
import spfc.engine.analysis.Dislocation;
import spfc.engine.analysis.Grain;
import spfc.engine.analysis.Microstructure;
import spfc.engine.analysis.StructureFactor;
import spfc.engine.field.Field;
import spfc.engine.field.Grid;
import spfc.engine.format.FieldView;
import spfc.engine.initial.Lattice;
import spfc.engine.slab.Slab;

/** The results of one analysis, as text and as files. */
public final class AnalysisFiles {
  private static final int LINES_PER_BLOCK = 512;

  private final Path directory;
  private final DiskQueue disk;

  private AnalysisFiles(Path directory, DiskQueue disk) {
    this.directory = directory;
    this.disk = disk;
  }

  /** The totals as a JSON object, with the field's time if it has one. */
  public static String summary(Analysis analysis, OptionalDouble time) {
    int dimension = analysis.atoms().grid().dimension();
    Measurement totals = Measurement.of(time.orElse(0), analysis);
    Map<String, Object> members = new LinkedHashMap<>();
    Measurement.totals(dimension).stream()
        .skip(time.isPresent() ? 0 : 1)
        .forEach(name -> members.put(name, totals.cell(name)));
    if (analysis.atoms().count() > 0) {
      totals.lattice().ifPresent(lattice -> members.put("lattice", Names.of(lattice)));
      members.put("atoms_at", analysis.atoms().areMinima() ? "minima" : "maxima");
    }
    members.put("phase", Names.of(analysis.phase()));
    if (totals.solid().isPresent()) {
      Measurement.SOLID_TOTALS.forEach(name -> members.put(name, totals.cell(name)));
    }
    return Json.write(members);
  }

  /** Writes the tables, the structure factor and the {@link #summary}. */
  public static void writeAll(Path directory, Analysis analysis, String summary)
      throws IOException {
    writeTables(directory, analysis, DiskQueue.IMMEDIATE);
    writeStructureFactor(directory, analysis.structureFactor());
    AtomicFiles.writeString(directory.resolve("analysis.json"), summary);
  }

  /** Writes the atoms, the radial average, and in 2D the grains and dislocations. */
  static void writeTables(Path directory, Analysis analysis, DiskQueue disk) throws IOException {
    var files = new AnalysisFiles(directory, disk);
    var atoms = new AtomTable(analysis);
    int count = analysis.atoms().count();
    files.writeTable("atoms.csv", atoms.columns(), count, atoms::row);
    files.writeLines("atoms.xyz", atoms.xyzHeader(), count, atoms::xyzLine);
    var shells = analysis.structureFactor().radialAverage();
    files.writeTable(
        "radial_average.csv",
        List.of("wave_number", "structure_factor", "modes"),
        shells.size(),
        shell -> row(shells.get(shell)));
    if (analysis.microstructure().isPresent()) {
      files.writeDefects(analysis.microstructure().orElseThrow());
    } else {
      List<CubicGrain> grains = analysis.cubicStructure().orElseThrow().grains();
      files.writeTable(
          "grains.csv",
          List.of("grain", "atoms", "volume", "structure", "qx", "qy", "qz", "qw"),
          grains.size(),
          number -> row(number, grains.get(number)));
    }
  }

  private static List<Object> row(int number, CubicGrain grain) {
    return Stream.<Object>concat(
            Stream.of(number, grain.atoms(), grain.volume(), Names.of(grain.lattice())),
            grain.orientation().stream())
        .toList();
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

  private void writeDefects(Microstructure plane) throws IOException {
    List<Grain> grains = plane.grains();
    writeTable(
        "grains.csv",
        List.of(
            "grain", "atoms", "area", "orientation", "boundary_length", Measurement.LATTICE_CODE),
        grains.size(),
        number -> row(number, grains.get(number), plane.lattice()));
    List<Dislocation> cores = plane.dislocations();
    writeTable(
        "dislocations.csv",
        List.of("x", "y", "burgers_x", "burgers_y"),
        cores.size(),
        core -> row(cores.get(core)));
  }

  private static List<Number> row(StructureFactor.Shell shell) {
    return List.of(shell.waveNumber(), shell.mean(), shell.modes());
  }

  private static List<Number> row(Dislocation core) {
    return List.of(core.x(), core.y(), core.burgersX(), core.burgersY());
  }

  private static List<Number> row(int number, Grain grain, Lattice lattice) {
    return List.of(
        number,
        grain.atoms(),
        grain.area(),
        grain.orientation(),
        grain.boundaryLength(),
        Measurement.code(lattice));
  }

  private void writeTable(String name, List<String> columns, int rows, IntFunction<List<?>> row)
      throws IOException {
    writeLines(name, Csv.line(columns), rows, index -> Csv.line(row.apply(index)));
  }

  private void writeLines(String name, String header, int lines, IntFunction<String> line)
      throws IOException {
    IntFunction<byte[]> block =
        index ->
            IntStream.range(index * LINES_PER_BLOCK, Math.min(lines, (index + 1) * LINES_PER_BLOCK))
                .mapToObj(line)
                .collect(joining())
                .getBytes(UTF_8);
    AtomicFiles.create(
        directory.resolve(name),
        AtomicFiles.streamed(
            out -> {
              out.write(header.getBytes(UTF_8));
              Blocks.inOrder(Math.ceilDiv(lines, LINES_PER_BLOCK), block, out::write);
            }),
        disk);
  }
}
