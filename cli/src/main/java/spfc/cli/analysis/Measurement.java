package spfc.cli.analysis;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import spfc.engine.analysis.Analysis;
import spfc.engine.analysis.CubicStructure;
import spfc.engine.analysis.Microstructure;
import spfc.engine.analysis.Phase;
import spfc.engine.initial.Lattice;

/**
 * The totals of one analysis: a row of {@code analysis.csv}.
 *
 * @param cells the numbers by the names of their columns. Which there are depends on the dimension,
 *     and on the release that wrote the file; an accessor gives 0 for one that is absent
 */
public record Measurement(Map<String, Number> cells) {
  /** The column of the phase, as its place in {@link #PHASES}, so that every cell is a number. */
  static final String PHASE_CODE = "phase_code";

  /** The column of the lattice, as its place in {@link #LATTICES} from 1, or 0 for none. */
  static final String LATTICE_CODE = "lattice_code";

  private static final List<Phase> PHASES = List.of(Phase.MELT, Phase.STRIPES, Phase.CRYSTAL);
  private static final List<Lattice> LATTICES =
      List.of(
          Lattice.SQUARE,
          Lattice.TRIANGULAR,
          Lattice.HONEYCOMB,
          Lattice.SIMPLE_CUBIC,
          Lattice.BCC,
          Lattice.FCC);

  /**
   * In 3D, below this share of ordered atoms, most atoms lie in boundaries or in grains too small
   * to be found.
   */
  private static final double LEAST_ORDERED_FRACTION = 0.3;

  /** In 2D, with ψ₄ and ψ₆ below this, as after a quench, most grains are too small to be found. */
  private static final double LEAST_ORDER = 0.7;

  /** The totals of the field at {@code time}, in the order of their columns. */
  public static Measurement of(double time, Analysis analysis) {
    var cells = new LinkedHashMap<String, Number>();
    cells.put("time", time);
    cells.put("atoms", analysis.atoms().count());
    cells.put("wave_number", analysis.waveNumber());
    if (analysis.microstructure().isPresent()) {
      Microstructure plane = analysis.microstructure().orElseThrow();
      cells.put("grains", plane.grains().size());
      cells.put("mean_grain_area", plane.meanGrainArea());
      cells.put("boundary_length", plane.boundaryLength());
      cells.put("dislocations", plane.dislocations().size());
      cells.put("psi4", plane.psi4());
      cells.put("psi6", plane.psi6());
      cells.put(PHASE_CODE, PHASES.indexOf(analysis.phase()));
      cells.put(LATTICE_CODE, plane.grains().isEmpty() ? 0 : code(plane.lattice()));
    } else {
      CubicStructure cubic = analysis.cubicStructure().orElseThrow();
      cells.put(PHASE_CODE, PHASES.indexOf(analysis.phase()));
      cells.put("grains", cubic.grains().size());
      cells.put("mean_grain_volume", cubic.meanGrainVolume());
      cells.put("ordered_fraction", cubic.orderedFraction());
      cells.put(LATTICE_CODE, cubic.lattice().map(Measurement::code).orElse(0));
    }
    return new Measurement(cells);
  }

  /** Reads a row of a file; a damaged one is an {@link IllegalArgumentException}. */
  static Measurement parse(List<String> columns, List<String> texts) {
    if (texts.size() != columns.size()) {
      throw new IllegalArgumentException(texts.size() + " cells");
    }
    var cells = new HashMap<String, Number>();
    for (int index = 0; index < texts.size(); index++) {
      String column = columns.get(index);
      String text = texts.get(index);
      switch (column) {
        case PHASE_CODE -> cells.put(column, parseCode(text, PHASES.size()));
        case LATTICE_CODE -> cells.put(column, parseCode(text, LATTICES.size() + 1));
        case "atoms", "grains", "dislocations" -> cells.put(column, (int) Double.parseDouble(text));
        default -> cells.put(column, Double.parseDouble(text));
      }
    }
    return new Measurement(cells);
  }

  /** The number in a column, if the row has that column. */
  public Optional<Number> cell(String column) {
    return Optional.ofNullable(cells.get(column));
  }

  /** The simulated time. */
  public double time() {
    return value("time");
  }

  /** The count of atoms. */
  public int atoms() {
    return (int) value("atoms");
  }

  /** The wave number at which the structure factor peaks. */
  public double waveNumber() {
    return value("wave_number");
  }

  /** The count of grains. */
  public int grains() {
    return (int) value("grains");
  }

  /** The count of dislocations, which are found only in 2D. */
  public int dislocations() {
    return (int) value("dislocations");
  }

  /** The share of atoms whose neighbours form a lattice, which is measured only in 3D. */
  public Optional<Double> orderedFraction() {
    return cell("ordered_fraction").map(Number::doubleValue);
  }

  /** The phase, unless the file is of format 1, which did not record it. */
  public Optional<Phase> phase() {
    return cell(PHASE_CODE).map(code -> PHASES.get(code.intValue()));
  }

  /** The lattice; empty without ordered atoms, and in a file that does not record it. */
  public Optional<Lattice> lattice() {
    int code = (int) value(LATTICE_CODE);
    return code == 0 ? Optional.empty() : Optional.of(LATTICES.get(code - 1));
  }

  /** Whether the field is two-dimensional. */
  public boolean planar() {
    return cells.containsKey("dislocations");
  }

  /** Whether grains were looked for, which files of format 1 did only in 2D. */
  public boolean hasGrains() {
    return cells.containsKey("grains");
  }

  /** Whether the counts of grains and dislocations can be trusted: no atoms, or ordered ones. */
  public boolean isCountable() {
    boolean ordered =
        planar()
            ? Math.max(value("psi4"), value("psi6")) >= LEAST_ORDER
            : value("ordered_fraction") >= LEAST_ORDERED_FRACTION;
    return hasGrains() && (atoms() == 0 || ordered);
  }

  /** The mean area of a grain in 2D, or its mean volume in 3D. */
  public double meanGrainContent() {
    return value(planar() ? "mean_grain_area" : "mean_grain_volume");
  }

  /** The side of a square or cube as large as the mean grain, or NaN without grains. */
  public double grainSize() {
    double content = grains() == 0 ? Double.NaN : meanGrainContent();
    return planar() ? Math.sqrt(content) : Math.cbrt(content);
  }

  /** Makes a count NaN where it cannot be trusted, so that a chart has a gap there. */
  public static ToDoubleFunction<Measurement> ifCountable(ToDoubleFunction<Measurement> count) {
    return each -> each.isCountable() ? count.applyAsDouble(each) : Double.NaN;
  }

  /** The number that stands for a lattice in a table. */
  static int code(Lattice lattice) {
    return LATTICES.indexOf(lattice) + 1;
  }

  private double value(String column) {
    return cells.getOrDefault(column, 0).doubleValue();
  }

  private static int parseCode(String text, int count) {
    int code = Integer.parseInt(text);
    if (code < 0 || code >= count) {
      throw new IllegalArgumentException("an unknown code");
    }
    return code;
  }
}
