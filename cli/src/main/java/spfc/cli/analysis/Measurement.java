package spfc.cli.analysis;

import java.util.HashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import spfc.engine.analysis.Analysis;
import spfc.engine.analysis.CubicStructure;
import spfc.engine.analysis.Microstructure;
import spfc.engine.analysis.Phase;
import spfc.engine.initial.Lattice;

/**
 * The totals of one analysis.
 *
 * @param planar whether those from {@code grains} to {@code psi6} exist; in 3D they are 0
 * @param phase empty in a file of format 1, which did not record it
 * @param lattice empty without ordered atoms, and in a file that does not record it
 */
public record Measurement(
    double time,
    int atoms,
    double waveNumber,
    int grains,
    double meanGrainArea,
    double boundaryLength,
    int dislocations,
    double psi4,
    double psi6,
    boolean planar,
    Optional<Phase> phase,
    Optional<Lattice> lattice,
    Optional<Solid> solid) {
  /** What is measured in 3D beside the count of grains. Files of format 1 lack it. */
  public record Solid(double meanGrainVolume, double orderedFraction) {}

  static final List<String> SOLID_TOTALS =
      List.of("grains", "mean_grain_volume", "ordered_fraction");

  /**
   * Below this share of ordered atoms, most lie in boundaries or in grains too small to be found.
   */
  private static final double LEAST_ORDERED_FRACTION = 0.3;

  /** In a table the phase is its place in {@link #PHASES}, so that every cell stays a number. */
  static final String PHASE_CODE = "phase_code";

  private static final List<Phase> PHASES = List.of(Phase.MELT, Phase.STRIPES, Phase.CRYSTAL);

  /** In a table the lattice is its place in {@link #LATTICES} counted from 1, or 0 for none. */
  static final String LATTICE_CODE = "lattice_code";

  private static final List<Lattice> LATTICES =
      List.of(
          Lattice.SQUARE,
          Lattice.TRIANGULAR,
          Lattice.HONEYCOMB,
          Lattice.SIMPLE_CUBIC,
          Lattice.BCC,
          Lattice.FCC);

  private static final List<String> TOTALS =
      List.of(
          "time",
          "atoms",
          "wave_number",
          "grains",
          "mean_grain_area",
          "boundary_length",
          "dislocations",
          "psi4",
          "psi6");
  private static final int TOTALS_IN_3D = 3;

  /** With less order than this, as just after a quench, most grains are too small to be found. */
  private static final double LEAST_ORDER = 0.7;

  /** The totals of the field at {@code time}. */
  public static Measurement of(double time, Analysis analysis) {
    int atoms = analysis.atoms().count();
    Optional<Phase> phase = Optional.of(analysis.phase());
    return analysis
        .microstructure()
        .map(
            plane ->
                new Measurement(
                    time,
                    atoms,
                    analysis.waveNumber(),
                    plane.grains().size(),
                    plane.meanGrainArea(),
                    plane.boundaryLength(),
                    plane.dislocations().size(),
                    plane.psi4(),
                    plane.psi6(),
                    true,
                    phase,
                    Optional.of(plane)
                        .filter(it -> !it.grains().isEmpty())
                        .map(Microstructure::lattice),
                    Optional.empty()))
        .orElseGet(
            () -> {
              CubicStructure solid = analysis.cubicStructure().orElseThrow();
              return new Measurement(
                  time,
                  atoms,
                  analysis.waveNumber(),
                  solid.grains().size(),
                  0,
                  0,
                  0,
                  0,
                  0,
                  false,
                  phase,
                  solid.lattice(),
                  Optional.of(new Solid(solid.meanGrainVolume(), solid.orderedFraction())));
            });
  }

  /** Whether the counts of grains and dislocations can be trusted: no atoms, or ordered ones. */
  public boolean isCountable() {
    return hasGrains()
        && (atoms == 0
            || solid
                .map(it -> it.orderedFraction >= LEAST_ORDERED_FRACTION)
                .orElse(Math.max(psi4, psi6) >= LEAST_ORDER));
  }

  /** Whether grains were looked for. */
  public boolean hasGrains() {
    return planar || solid.isPresent();
  }

  /** The mean area or volume of a grain. */
  public double meanGrainContent() {
    return solid.map(Solid::meanGrainVolume).orElse(meanGrainArea);
  }

  /** The side of a square or cube of that size, or NaN without grains. */
  public double grainSize() {
    return grains == 0
        ? Double.NaN
        : planar ? Math.sqrt(meanGrainArea) : Math.cbrt(meanGrainContent());
  }

  /** A count for a chart, which has a gap where it cannot be trusted. */
  public static ToDoubleFunction<Measurement> ifCountable(ToDoubleFunction<Measurement> count) {
    return each -> each.isCountable() ? count.applyAsDouble(each) : Double.NaN;
  }

  /** The names of the totals that exist in a dimension. */
  static List<String> totals(int dimension) {
    return dimension == 2 ? TOTALS : TOTALS.subList(0, TOTALS_IN_3D);
  }

  /** The value in a column. */
  Number cell(String column) {
    return switch (column) {
      case PHASE_CODE -> PHASES.indexOf(phase.orElseThrow());
      case LATTICE_CODE -> lattice.map(Measurement::code).orElse(0);
      case "mean_grain_volume" -> solid.orElseThrow().meanGrainVolume;
      case "ordered_fraction" -> solid.orElseThrow().orderedFraction;
      default ->
          List.<Number>of(
                  time,
                  atoms,
                  waveNumber,
                  grains,
                  meanGrainArea,
                  boundaryLength,
                  dislocations,
                  psi4,
                  psi6)
              .get(TOTALS.indexOf(column));
    };
  }

  /** The number that stands for a lattice in a table. */
  static int code(Lattice lattice) {
    return LATTICES.indexOf(lattice) + 1;
  }

  /** Reads back a row of {@link #cell}s; anything else is an {@link IllegalArgumentException}. */
  static Measurement parse(List<String> columns, List<String> cells) {
    if (cells.size() != columns.size()) {
      throw new IllegalArgumentException(cells.size() + " cells");
    }
    var values = new HashMap<String, Double>();
    ToDoubleFunction<String> value = column -> values.getOrDefault(column, 0.0);
    Optional<Phase> phase = Optional.empty();
    Optional<Lattice> lattice = Optional.empty();
    for (int index = 0; index < cells.size(); index++) {
      if (columns.get(index).equals(PHASE_CODE)) {
        phase = Optional.of(decode(PHASES, Integer.parseInt(cells.get(index))));
      } else if (columns.get(index).equals(LATTICE_CODE)) {
        int code = Integer.parseInt(cells.get(index));
        lattice = code == 0 ? Optional.empty() : Optional.of(decode(LATTICES, code - 1));
      } else {
        values.put(columns.get(index), Double.parseDouble(cells.get(index)));
      }
    }
    double[] totals = TOTALS.stream().mapToDouble(value).toArray();
    return new Measurement(
        totals[0],
        (int) totals[1],
        totals[2],
        (int) totals[3],
        totals[4],
        totals[5],
        (int) totals[6],
        totals[7],
        totals[8],
        columns.containsAll(TOTALS),
        phase,
        lattice,
        Optional.of(
                new Solid(
                    value.applyAsDouble("mean_grain_volume"),
                    value.applyAsDouble("ordered_fraction")))
            .filter(_ -> columns.containsAll(SOLID_TOTALS)));
  }

  private static <T> T decode(List<T> values, int index) {
    if (index < 0 || index >= values.size()) {
      throw new IllegalArgumentException("an unknown code");
    }
    return values.get(index);
  }
}
