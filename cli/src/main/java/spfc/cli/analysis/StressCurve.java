package spfc.cli.analysis;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import spfc.cli.directory.SeriesRow;
import spfc.engine.field.Component;
import spfc.engine.model.Vector;
import spfc.engine.problem.Drive;
import spfc.engine.problem.Problem;
import spfc.engine.problem.SpacePattern;

/**
 * Stress against strain, for the component that a run first ramps. Its figures are those of the
 * first pull in one direction, and each is NaN, with a reason, where its premise fails.
 */
public final class StressCurve {
  /** A figure, or why there is none. */
  public record Figure(double value, String absence) {
    static Figure of(double value) {
      return new Figure(value, "");
    }

    static Figure none(String reason) {
      return new Figure(Double.NaN, reason);
    }
  }

  /** The modulus is fitted until the stress has made this share of its whole rise. */
  private static final double ELASTIC_SHARE = 1.0 / 3;

  /** Scatter about that fit, or a fall after a peak, counts from this share of the rise. */
  private static final double NOTICEABLE = 0.02;

  /** A fall by this share of the rise is a yield, even if the stress later climbs higher. */
  private static final double YIELD = 0.1;

  /** A change of the stress counts from this many times its scatter. */
  private static final double DEVIATIONS = 8;

  /**
   * The share by which a drift from before the load may bias the modulus, or a flow stress move.
   */
  private static final double STEADY = 0.1;

  /** A specimen flows once its stress is below this share of the elastic one. */
  private static final double PLASTIC = 0.4;

  private static final String DISTURBED = "a ramp or a moving pattern also changes the stress";

  private final Component component;
  private final double from;
  private final List<SeriesRow> before;
  private final List<SeriesRow> rows;
  private final List<SeriesRow> pull;
  private final boolean complete;

  /** Whether a ramp or a moving pattern changes the stress too. */
  private final boolean disturbed;

  /** 1 or −1, as the strain rises or falls. */
  private final double sense;

  /** The strain when the ramp began. */
  private final double origin;

  /** The least change of the stress that is neither thermal noise nor round-off. */
  private final double least;

  private StressCurve(Problem problem, int stage, Component component, List<SeriesRow> all) {
    this.component = component;
    from = problem.startOf(stage);
    before = all.stream().filter(row -> row.time() <= from).toList();
    rows = all.stream().filter(row -> row.time() >= from).toList();
    SeriesRow first = rows.getFirst();
    double rate = (strain(rows.get(1)) - strain(first)) / (rows.get(1).time() - first.time());
    sense = Math.signum(rate);
    origin = strain(first) - rate * (first.time() - from);
    long ramps =
        problem.drives().stream()
            .skip(stage)
            .takeWhile(drive -> drive.strain().containsKey(component))
            .count();
    double until = problem.startOf(stage + (int) ramps);
    int count = 2;
    while (count < rows.size()
        && rows.get(count).time() <= until
        && pulled(rows.get(count)) > pulled(rows.get(count - 1))) {
      count++;
    }
    pull = rows.subList(0, count);
    disturbed =
        problem.flow().patterns().values().stream().anyMatch(SpacePattern::moves)
            || IntStream.range(stage, stage + (int) ramps)
                .anyMatch(
                    own ->
                        problem.startOf(own) < pull.getLast().time()
                            && !problem.drives().get(own).targets().isEmpty());
    complete = count < rows.size() || rows.getLast().time() >= until;
    double largest =
        Component.of(problem.grid().dimension()).stream()
            .mapToDouble(part -> Math.abs(first.stress(part)))
            .filter(Double::isFinite)
            .max()
            .orElse(0);
    least = Math.max(DEVIATIONS * scatter(), 1e-6 * largest + 1e-14);
  }

  /**
   * The deviation of the pull's stresses from a smooth curve, by the median of their second
   * differences.
   */
  private double scatter() {
    int lag = 1 + pull.size() / 100;
    double[] bends =
        IntStream.range(lag, pull.size() - lag)
            .mapToDouble(
                row ->
                    Math.abs(
                        stress(pull.get(row - lag))
                            - 2 * stress(pull.get(row))
                            + stress(pull.get(row + lag))))
            .sorted()
            .toArray();
    // For independent normal errors that median is 1.65 deviations. Among few rows it is the
    // curve's own bend.
    return bends.length < 30 ? 0 : bends[bends.length / 2] / 1.65;
  }

  /** The curve in a run's series, if two of its rows lie in a stage that moves a strain. */
  public static Optional<StressCurve> of(Problem problem, List<SeriesRow> series) {
    List<SeriesRow> all =
        series.stream().filter(row -> !Double.isNaN(row.stress(Component.XX))).toList();
    List<Drive> drives = problem.drives();
    for (int stage = 0; stage < drives.size(); stage++) {
      double from = problem.startOf(stage);
      double until = problem.startOf(stage + 1);
      List<SeriesRow> own =
          all.stream().filter(row -> row.time() >= from && row.time() <= until).toList();
      ToDoubleFunction<Component> change =
          part ->
              own.size() < 2
                  ? 0
                  : Math.abs(own.getLast().strain(part) - own.getFirst().strain(part));
      Optional<Component> largest =
          drives.get(stage).strain().keySet().stream()
              .filter(part -> change.applyAsDouble(part) > 0)
              .max(Comparator.comparingDouble(change));
      if (largest.isPresent()) {
        return Optional.of(new StressCurve(problem, stage, largest.get(), all));
      }
    }
    return Optional.empty();
  }

  /** The component that is ramped. */
  public Component component() {
    return component;
  }

  /** The time at which the ramp begins. */
  public double from() {
    return from;
  }

  /** The rows from then on, through any later stages. */
  public List<SeriesRow> rows() {
    return rows;
  }

  /** A row's strain in that component. */
  public double strain(SeriesRow row) {
    return row.strain(component);
  }

  /** A row's stress in that component. */
  public double stress(SeriesRow row) {
    return row.stress(component);
  }

  /** The slope with which the curve begins, from a parabola through its first part. */
  public Figure modulus() {
    if (disturbed) {
      return Figure.none(DISTURBED);
    }
    List<SeriesRow> early = elasticRows();
    if (!rises(highest())) {
      return Figure.none("the stress does not rise with the strain");
    }
    if (early.size() < 4) {
      return Figure.none(
          from == 0
              ? "the curve has too few rows that are elastic; let the specimen rest in an earlier stage, or lower output.series_every"
              : "too few rows lie in the elastic range; lower output.series_every");
    }
    double reach = pulled(early.getLast());
    double height = rise(early.getLast());
    Function<SeriesRow, Vector> powers =
        row -> new Vector(1, pulled(row) / reach, Math.pow(pulled(row) / reach, 2));
    Vector fit = leastSquares(early, powers, this::rise);
    double scatter =
        Math.sqrt(mean(early, row -> Math.pow(fit.dot(powers.apply(row)) - rise(row), 2)));
    if (!(scatter <= NOTICEABLE * height && Math.abs(fit.z()) < fit.y() / 2)) {
      return Figure.none("the curve does not begin smooth and straight");
    }
    if (drift(scatter) * (early.getLast().time() - from) > STEADY * height) {
      return Figure.none("the specimen was still relaxing when the load began");
    }
    return Figure.of(fit.y() / reach);
  }

  /**
   * The row at which the specimen first yields, or else that of the highest stress if the stress
   * falls after it.
   */
  public Optional<SeriesRow> peak() {
    SeriesRow highest = highest();
    List<SeriesRow> later = pull.subList(pull.indexOf(highest) + 1, pull.size());
    boolean falls =
        later.size() >= Math.max(2, pull.size() / 20)
            && rises(highest)
            && mean(later, this::rise) < (1 - NOTICEABLE) * rise(highest);
    return firstYield()
        .or(() -> Optional.of(highest).filter(_ -> falls))
        .filter(row -> !disturbed && sense * stress(row) > 0);
  }

  /** Why there is no {@link #peak}. */
  public String absenceOfPeak() {
    if (disturbed) {
      return DISTURBED;
    }
    return rises(highest()) && sense * stress(highest()) > 0
        ? "the stress does not fall again"
        : "the specimen takes up no load";
  }

  private Optional<SeriesRow> firstYield() {
    SeriesRow best = pull.getFirst();
    for (SeriesRow row : pull) {
      if (rise(row) > rise(best)) {
        best = row;
      } else if (rises(best) && rise(best) - rise(row) > Math.max(YIELD * rise(best), least)) {
        return Optional.of(best);
      }
    }
    return Optional.empty();
  }

  private boolean rises(SeriesRow row) {
    return rise(row) > least;
  }

  /** The mean stress over the last third of the pull, if the specimen flows steadily there. */
  public Figure flowStress() {
    if (disturbed || !complete) {
      return Figure.none(disturbed ? DISTURBED : "the pull is not finished");
    }
    List<SeriesRow> earlier = between(4.0 / 6, 5.0 / 6);
    List<SeriesRow> later = between(5.0 / 6, 1);
    if (earlier.isEmpty() || later.isEmpty()) {
      return Figure.none("too few rows lie in the pull; lower output.series_every");
    }
    double flow = (mean(earlier, this::stress) + mean(later, this::stress)) / 2;
    SeriesRow elastic = pull.get(Math.max(1, elasticRows().size() - 1));
    double secant = rise(elastic) / (pulled(elastic) - pulled(pull.getFirst()));
    if (!(rises(highest())
        && sense * flow > 0
        && mean(earlier, this::rise) < PLASTIC * secant * pulled(later.getFirst()))) {
      return Figure.none("the specimen does not flow");
    }
    return Math.abs(mean(later, this::stress) - mean(earlier, this::stress))
            <= STEADY * sense * flow
        ? Figure.of(flow)
        : Figure.none("the stress has not become steady");
  }

  /** How far the strain has moved, counted in the sense of the pull. */
  private double pulled(SeriesRow row) {
    return sense * (strain(row) - origin);
  }

  /** How far the stress has moved, in that sense too. */
  private double rise(SeriesRow row) {
    return sense * (stress(row) - stress(pull.getFirst()));
  }

  private SeriesRow highest() {
    return Collections.max(pull, Comparator.comparingDouble(this::rise));
  }

  private List<SeriesRow> elasticRows() {
    double limit = ELASTIC_SHARE * rise(firstYield().orElseGet(this::highest));
    return pull.stream().takeWhile(row -> rise(row) <= limit).toList();
  }

  private List<SeriesRow> between(double firstShare, double lastShare) {
    double whole = pulled(pull.getLast());
    return pull.stream()
        .filter(row -> pulled(row) > firstShare * whole && pulled(row) <= lastShare * whole)
        .toList();
  }

  /**
   * How fast the stress changed over the last quarter of the time before the ramp, beyond what rows
   * of this scatter would.
   */
  private double drift(double scatter) {
    List<SeriesRow> early = before.stream().filter(row -> row.time() <= 0.75 * from).toList();
    if (early.isEmpty() || early.size() == before.size()) {
      return 0;
    }
    return Math.max(
            0, Math.abs(stress(before.getLast()) - stress(early.getLast())) - DEVIATIONS * scatter)
        / (before.getLast().time() - early.getLast().time());
  }

  private static double mean(List<SeriesRow> rows, ToDoubleFunction<SeriesRow> value) {
    return rows.stream().mapToDouble(value).average().orElse(Double.NaN);
  }

  /** The three coefficients of the best fit, from the normal equations by Cramer's rule. */
  private static Vector leastSquares(
      List<SeriesRow> rows, Function<SeriesRow, Vector> basis, ToDoubleFunction<SeriesRow> value) {
    Function<ToDoubleFunction<SeriesRow>, Vector> project =
        weight ->
            rows.stream()
                .map(row -> basis.apply(row).times(weight.applyAsDouble(row)))
                .reduce(Vector::plus)
                .orElseThrow();
    Vector a = project.apply(row -> basis.apply(row).x());
    Vector b = project.apply(row -> basis.apply(row).y());
    Vector c = project.apply(row -> basis.apply(row).z());
    Vector right = project.apply(value);
    return new Vector(right.dot(b.cross(c)), right.dot(c.cross(a)), right.dot(a.cross(b)))
        .times(1 / a.dot(b.cross(c)));
  }
}
