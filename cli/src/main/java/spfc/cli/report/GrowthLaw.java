package spfc.cli.report;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import spfc.cli.analysis.Measurement;

/**
 * The power law {@code size = factor·time^exponent} that fits a run's coarsening between two times.
 */
record GrowthLaw(double factor, double exponent, double from, double to) {
  private static final int LEAST_ROWS = 4;
  private static final double LEAST_SPAN = 3;

  /** With fewer grains than this, the box limits their size. */
  private static final int LEAST_GRAINS = 4;

  /** Until the grains cover this share of their final extent, they grow into the melt instead. */
  private static final double LEAST_COVER = 0.9;

  /** Coarsening begins at the last time when the size is within this factor of its minimum. */
  private static final double PLATEAU = 1.1;

  /** Fits by least squares in the logarithms, if enough of the rows show coarsening. */
  static Optional<GrowthLaw> fit(List<Measurement> history) {
    ToDoubleFunction<Measurement> cover = row -> row.grains() * row.meanGrainContent();
    double full = history.isEmpty() ? 0 : cover.applyAsDouble(history.getLast());
    List<Measurement> counted =
        history.stream()
            .filter(row -> row.time() > 0 && row.isCountable() && row.grains() >= LEAST_GRAINS)
            .filter(row -> cover.applyAsDouble(row) >= LEAST_COVER * full)
            .toList();
    double least = counted.stream().mapToDouble(Measurement::grainSize).min().orElse(0);
    int onset =
        IntStream.range(0, counted.size())
            .filter(row -> counted.get(row).grainSize() <= PLATEAU * least)
            .max()
            .orElse(0);
    List<Measurement> rows = counted.subList(onset, counted.size());
    if (rows.size() < LEAST_ROWS || rows.getLast().time() < LEAST_SPAN * rows.getFirst().time()) {
      return Optional.empty();
    }
    double x = rows.stream().mapToDouble(row -> Math.log(row.time())).average().orElseThrow();
    double y = rows.stream().mapToDouble(row -> Math.log(row.grainSize())).average().orElseThrow();
    double slope =
        rows.stream()
                .mapToDouble(row -> (Math.log(row.time()) - x) * (Math.log(row.grainSize()) - y))
                .sum()
            / rows.stream().mapToDouble(row -> Math.pow(Math.log(row.time()) - x, 2)).sum();
    return Optional.of(
        new GrowthLaw(
            Math.exp(y - slope * x), slope, rows.getFirst().time(), rows.getLast().time()));
  }

  double at(double time) {
    return factor * Math.pow(time, exponent);
  }
}
