package spfc.cli.analysis;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import spfc.cli.format.FieldFormat;
import spfc.cli.support.AtomicFiles;
import spfc.cli.support.Blocks;
import spfc.cli.support.Csv;
import spfc.cli.support.DiskQueue;
import spfc.cli.support.Json;
import spfc.cli.support.Names;
import spfc.engine.analysis.Analysis;
import spfc.engine.analysis.CubicGrain;
import spfc.engine.analysis.Microstructure;
import spfc.engine.analysis.StructureFactor;
import spfc.engine.field.Field;
import spfc.engine.field.Grid;
import spfc.engine.format.FieldView;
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
    Measurement totals = Measurement.of(time.orElse(0), analysis);
    Map<String, Object> members = new LinkedHashMap<>();
    for (var cell : totals.cells().entrySet()) {
      if (cell.getKey().equals(Measurement.PHASE_CODE)) {
        // JSON has words in place of the table's two codes.
        if (totals.atoms() > 0) {
          totals.lattice().ifPresent(lattice -> members.put("lattice", lattice));
          members.put("atoms_at", analysis.atoms().areMinima() ? "minima" : "maxima");
        }
        members.put("phase", analysis.phase());
      } else if (!cell.getKey().equals(Measurement.LATTICE_CODE)) {
        members.put(cell.getKey(), cell.getValue());
      }
    }
    if (time.isEmpty()) {
      members.remove("time");
    }
    if (analysis.structureFactor().grid().isTilted()) {
      members.put("cell", analysis.structureFactor().grid().edges());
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

  /** Writes the atoms, the radial average, the grains, and in 2D the dislocations. */
  static void writeTables(Path directory, Analysis analysis, DiskQueue disk) throws IOException {
    var files = new AnalysisFiles(directory, disk);
    var atoms = new AtomTable(analysis);
    int count = analysis.atoms().count();
    files.writeLines("atoms.csv", atoms.csvHeader(), count, atom -> Csv.line(atoms.row(atom)));
    files.writeLines("atoms.xyz", atoms.xyzHeader(), count, atoms::xyzLine);
    files.writeTable(
        "radial_average.csv",
        "wave_number,structure_factor,modes",
        analysis.structureFactor().radialAverage(),
        (_, shell) -> List.of(shell.waveNumber(), shell.mean(), shell.modes()));
    if (analysis.microstructure().isPresent()) {
      files.writeDefects(analysis.microstructure().orElseThrow());
    } else {
      files.writeTable(
          "grains.csv",
          "grain,atoms,volume,structure,qx,qy,qz,qw",
          analysis.cubicStructure().orElseThrow().grains(),
          AnalysisFiles::row);
    }
  }

  private static List<Object> row(int number, CubicGrain grain) {
    var cells =
        new ArrayList<Object>(
            List.of(number, grain.atoms(), grain.volume(), Names.of(grain.lattice())));
    cells.addAll(grain.orientation());
    return cells;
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
    int lattice = Measurement.code(plane.lattice());
    writeTable(
        "grains.csv",
        "grain,atoms,area,orientation,boundary_length," + Measurement.LATTICE_CODE,
        plane.grains(),
        (number, grain) ->
            List.of(
                number,
                grain.atoms(),
                grain.area(),
                grain.orientation(),
                grain.boundaryLength(),
                lattice));
    writeTable(
        "dislocations.csv",
        "x,y,burgers_x,burgers_y",
        plane.dislocations(),
        (_, core) -> List.of(core.x(), core.y(), core.burgersX(), core.burgersY()));
  }

  /** Writes a row for each item; {@code row} makes its cells from its number and the item. */
  private <T> void writeTable(
      String name, String header, List<T> items, BiFunction<Integer, T, List<?>> row)
      throws IOException {
    writeLines(name, header + "\n", items.size(), at -> Csv.line(row.apply(at, items.get(at))));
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
              Blocks.inOrder(Math.ceilDiv(lines, LINES_PER_BLOCK), (_, _) -> block, out::write);
            }),
        disk);
  }
}
