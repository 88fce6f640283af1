package spfc.cli.report;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import spfc.cli.page.Viewer;
import spfc.cli.page.Viewer.Frame;
import spfc.cli.picture.ColourMap;
import spfc.cli.picture.FieldPicture.Range;
import spfc.cli.picture.PictureLayout;
import spfc.cli.picture.PictureLayout.Panel;
import spfc.cli.picture.PictureScale;
import spfc.cli.picture.Png;
import spfc.engine.analysis.Analysis;
import spfc.engine.analysis.Atoms;
import spfc.engine.analysis.Dislocation;
import spfc.engine.analysis.Microstructure;
import spfc.engine.field.Grid;
import spfc.engine.model.Shear;
import spfc.engine.model.Vector;

/** Colours the cell of each atom by the orientation around it, and marks the dislocations. */
final class AtomMap {
  static final Viewer ORIENTATIONS = new Viewer(List.of("x", "y"), "degrees", ColourMap.CYCLIC);
  static final Viewer GRAINS = new Viewer(List.of("x", "y"), "", ColourMap.CYCLIC);

  /** With more dislocations than this none is marked, since the marks would hide the map. */
  static final int MOST_MARKS = 5000;

  static final int MOST_NUMBERS = 200;

  /** Multiples of the golden ratio spread most evenly round the colours. */
  private static final double GOLDEN = (Math.sqrt(5) - 1) / 2;

  /**
   * Half the thickness of the slice that is shown in 3D, in wavelengths. It holds a layer of atoms
   * at any orientation.
   */
  private static final double HALF_THICKNESS = 0.75;

  private static final int SIDE = 600;

  /**
   * How far an atom's colour reaches, in wavelengths: past the far corner of its cell in a square
   * or a triangular lattice.
   */
  private static final double CELL_REACH = 0.85;

  /** The radius of the dot for an atom that is in no grain, in wavelengths. */
  private static final double DOT_RADIUS = 0.25;

  private final Grid grid;
  private final Shear shear;
  private final PictureLayout layout;
  private final Panel panel;
  private final int width;
  private final int height;
  private final byte[] levels;

  /** For each pixel, the squared distance of the atom that it is coloured by. */
  private final float[] nearest;

  /** An empty map of the xy plane of a box. It is painted upright, and sheared as it is written. */
  private AtomMap(Grid box) {
    grid =
        Grid.of(new int[] {box.points(0), box.points(1)}, new double[] {1, 1}).withCell(box::cell);
    shear = Shear.of(grid);
    layout = PictureScale.of(List.of(grid)).fitting(SIDE).layout(grid);
    panel = layout.panels().getFirst();
    width = panel.columns().pixels();
    height = panel.rows().pixels();
    levels = new byte[width * height];
    nearest = new float[width * height];
    Arrays.fill(nearest, Float.POSITIVE_INFINITY);
  }

  static Frame orientations(double time, Analysis analysis, Microstructure structure)
      throws IOException {
    Atoms atoms = analysis.atoms();
    var map = new AtomMap(atoms.grid());
    double period = 360.0 / structure.symmetry();
    double wavelength = 2 * Math.PI / analysis.waveNumber();
    for (int atom = 0; atom < atoms.count(); atom++) {
      double reach = wavelength * (structure.grain(atom) < 0 ? DOT_RADIUS : CELL_REACH);
      byte level = ColourMap.level(structure.orientation(atom) / period);
      map.paint(atoms.position(atom, 0), atoms.position(atom, 1), reach, level);
    }
    List<Dislocation> cores = structure.dislocations();
    return map.frame(
        time,
        period,
        cores.size() > MOST_MARKS
            ? Map.of()
            : Map.of("dislocations", cores.stream().map(AtomMap::mark).toList()));
  }

  /**
   * Each grain in a colour of its own, and with its number; in 3D, in the middle plane across z.
   */
  static Frame grains(double time, Analysis analysis) throws IOException {
    Atoms atoms = analysis.atoms();
    Grid box = atoms.grid();
    IntUnaryOperator grainOf =
        analysis
            .microstructure()
            .<IntUnaryOperator>map(plane -> plane::grain)
            .orElseGet(() -> analysis.cubicStructure().orElseThrow()::grain);
    var map = new AtomMap(box);
    double wavelength = 2 * Math.PI / analysis.waveNumber();
    var members = new TreeMap<Integer, List<double[]>>();
    for (int atom = 0; atom < atoms.count(); atom++) {
      if (box.dimension() == 2
          || Math.abs(atoms.position(atom, 2) - box.length(2) / 2) < HALF_THICKNESS * wavelength) {
        int grain = grainOf.applyAsInt(atom);
        // In 3D the plane is drawn from its own corner.
        double z = box.dimension() == 2 ? 0 : box.length(2) / 2;
        Vector corner = Shear.of(box).position(new Vector(0, 0, z));
        double[] at = {
          atoms.position(atom, 0) - corner.x(), atoms.position(atom, 1) - corner.y(), grain
        };
        double reach = wavelength * (grain < 0 ? DOT_RADIUS : CELL_REACH);
        map.paint(at[0], at[1], reach, ColourMap.level((grain + 1) * GOLDEN % 1));
        if (grain >= 0 && grain < MOST_NUMBERS) {
          members.computeIfAbsent(grain, _ -> new ArrayList<>()).add(at);
        }
      }
    }
    return map.frame(
        time, 1, Map.of("numbers", members.values().stream().map(map::central).toList()));
  }

  /** The atom nearest to the centre of a grain, which may wrap round the periodic box. */
  private double[] central(List<double[]> atoms) {
    double x = meanPhase(atoms, 0);
    double y = meanPhase(atoms, 1);
    return Collections.max(
        atoms,
        Comparator.comparingDouble(at -> Math.cos(phase(at, 0) - x) + Math.cos(phase(at, 1) - y)));
  }

  private double meanPhase(List<double[]> atoms, int axis) {
    return Math.atan2(
        atoms.stream().mapToDouble(at -> Math.sin(phase(at, axis))).sum(),
        atoms.stream().mapToDouble(at -> Math.cos(phase(at, axis))).sum());
  }

  private double phase(double[] at, int axis) {
    return 2 * Math.PI * shear.upright(new Vector(at[0], at[1], 0)).get(axis) / grid.length(axis);
  }

  private static double[] mark(Dislocation core) {
    return new double[] {core.x(), core.y(), Math.atan2(core.burgersY(), core.burgersX())};
  }

  /** Claims the pixels within reach that are nearer to this atom than to any before. */
  private void paint(double x, double y, double reach, byte level) {
    double pixelWidth = grid.length(0) / width;
    double pixelHeight = grid.length(1) / height;
    int columns = (int) Math.min(reach / pixelWidth, width);
    int rows = (int) Math.min(reach / pixelHeight, height);

    int centreRow = (int) (y / pixelHeight);
    double limit = Math.pow(Math.max(reach, Math.hypot(pixelWidth, pixelHeight)), 2);
    for (int row = centreRow - rows; row <= centreRow + rows; row++) {
      double dy = (row + 0.5) * pixelHeight - y;
      int rowStart = Math.floorMod(row, height) * width;
      double upright = x - shear.xy() * (y + dy);
      int centreColumn = (int) Math.floor(upright / pixelWidth);
      for (int column = centreColumn - columns; column <= centreColumn + columns; column++) {
        double dx = (column + 0.5) * pixelWidth - upright;
        double distance = dx * dx + dy * dy;
        int pixel = rowStart + Math.floorMod(column, width);
        if (distance <= limit && distance < nearest[pixel]) {
          nearest[pixel] = (float) distance;
          levels[pixel] = level;
        }
      }
    }
  }

  private Frame frame(double time, double top, Map<String, List<double[]>> marks)
      throws IOException {
    Png.Rows rows =
        (fromTop, pixels) -> {
          int row = height - 1 - fromTop;
          int indent = Math.clamp(Math.round(panel.indent(row)), 0, pixels.length - width);
          System.arraycopy(levels, row * width, pixels, indent, width);
        };
    byte[] png =
        Png.bytes(new Png.Header(layout.width(), height, "orientation"), ColourMap.CYCLIC, rows);
    return new Frame(time, png, layout, new Range(0, top), marks);
  }
}
