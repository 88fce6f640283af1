package spfc.cli.analysis;

import java.util.List;
import spfc.engine.analysis.Analysis;

/** The totals of one analysis. Those from {@code grains} on are 0 for a field in 3D. */
public record Measurement(
    double time,
    int atoms,
    double waveNumber,
    int grains,
    double meanGrainArea,
    double boundaryLength,
    int dislocations,
    double psi4,
    double psi6) {
  private static final List<String> COLUMNS =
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

  private static final int COLUMNS_IN_3D = 3;

  /** The totals of the field at {@code time}. */
  public static Measurement of(double time, Analysis analysis) {
    int atoms = analysis.atoms().count();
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
                    plane.psi6()))
        .orElseGet(() -> spatial(time, atoms, analysis.waveNumber()));
  }

  /** The names of the totals that exist in a dimension. */
  static List<String> columns(int dimension) {
    return dimension == 2 ? COLUMNS : COLUMNS.subList(0, COLUMNS_IN_3D);
  }

  /** The values under {@link #columns}. */
  List<Number> cells(int dimension) {
    return List.<Number>of(
            time,
            atoms,
            waveNumber,
            grains,
            meanGrainArea,
            boundaryLength,
            dislocations,
            psi4,
            psi6)
        .subList(0, columns(dimension).size());
  }

  /** Reads back {@link #cells}; anything else is an {@link IllegalArgumentException}. */
  static Measurement parse(List<String> cells) {
    if (cells.size() != COLUMNS.size() && cells.size() != COLUMNS_IN_3D) {
      throw new IllegalArgumentException(cells.size() + " cells");
    }
    double[] values = cells.stream().mapToDouble(Double::parseDouble).toArray();
    return values.length == COLUMNS_IN_3D
        ? spatial(values[0], (int) values[1], values[2])
        : new Measurement(
            values[0],
            (int) values[1],
            values[2],
            (int) values[3],
            values[4],
            values[5],
            (int) values[6],
            values[7],
            values[8]);
  }

  private static Measurement spatial(double time, int atoms, double waveNumber) {
    return new Measurement(time, atoms, waveNumber, 0, 0, 0, 0, 0, 0);
  }
}
