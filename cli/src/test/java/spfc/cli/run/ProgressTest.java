package spfc.cli.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Duration;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import spfc.cli.config.CheckpointSchedule;
import spfc.cli.directory.Progress;
import spfc.cli.directory.SeriesRow;
import spfc.engine.field.Grid;
import spfc.engine.problem.Model;
import spfc.engine.problem.Problem;
import spfc.engine.problem.Stage;

/** All that goes by the wall clock, on a clock of the test's own. */
class ProgressTest {
  private final StringWriter text = new StringWriter();
  private final PrintWriter writer = new PrintWriter(text);

  @Test
  void fixedStagesCountByTheirStepsAndAdaptiveOnesByTime() {
    var fixed = new Pace(problem(Stage.fixed(10, 0.125), Stage.fixed(30, 1)), 0);
    var adaptive = new Pace(problem(Stage.fixed(10, 0.125), Stage.adaptive(40)), 0);

    assertThat(new double[] {fixed.fraction(5), fixed.fraction(20), fixed.fraction(30)})
        .containsExactly(0.4, 0.9, 1);
    assertThat(adaptive.fraction(10)).isEqualTo(0.25);
  }

  @Test
  void theTimeLeftForgetsASlowStart() {
    var pace = new Pace(problem(Stage.fixed(1000, 1)), 100);
    assertThat(pace.secondsLeft(0.5, 101)).isNaN();

    double left = 0;
    for (int second = 1; second <= 20; second++) {
      left = pace.secondsLeft(second, 100 + Math.min(second, 10) + 10 * Math.max(0, second - 10));
    }

    assertThat(left).isCloseTo((1000 - 210) / 10.0, within(1e-9));
  }

  @Test
  void aLogGetsALineForEachTenthAndEachHour() {
    var display = new ProgressDisplay(Messages.plain(writer, writer), 9000, 0);
    for (int second = 1; second < 1000; second++) {
      display.show(
          second,
          second / 1000.0,
          new Progress(0, 9 * second, -607.1, 1000 - second),
          row(9 * second, -607.1));
    }
    assertThat(text.toString())
        .startsWith(" 10%  t = 900 of 9000  energy -607.1  15m 00s left")
        .hasLineCount(9);

    display.show(900 + 3600, 0.999, Progress.NONE, Optional.empty());
    assertThat(text.toString()).hasLineCount(10).doesNotContain("NaN", "\033");
  }

  @Test
  void aMessageErasesTheBarBeforeItIsPrinted() {
    var messages = Messages.terminal(writer, writer);

    new ProgressDisplay(messages, 8, 0).show(1, 0.25, new Progress(2, 2, -1.5, 3), row(1.5, -1.5));
    messages.warn("look");

    assertThat(text.toString())
        .contains("[##--------]  25%  t = 2 of 8  energy -1.5 at t = 1.5  3s left")
        .endsWith("\r\033[Kwarning: look" + System.lineSeparator());
  }

  @Test
  void slowCheckpointsStretchTheDefaultScheduleButNotAShorterOne() {
    long second = 1_000_000_000;
    var usual = new CheckpointSchedule.WallClock(Duration.ofMinutes(5));
    var eager = new CheckpointSchedule.WallClock(Duration.ofSeconds(30));

    assertThat(CheckpointObserver.pauseNanos(usual, second)).isEqualTo(300 * second);
    assertThat(CheckpointObserver.pauseNanos(usual, 20 * second)).isGreaterThan(2000 * second);
    assertThat(CheckpointObserver.pauseNanos(eager, 20 * second)).isEqualTo(30 * second);
  }

  @Test
  void aSlowWarmUpIsNotTakenForALongRun() {
    assertThat(CataloguePublisher.isAffordable(8, 3, 1e6)).isFalse();
    assertThat(CataloguePublisher.isAffordable(30, 50_000, 40)).isFalse();
    assertThat(CataloguePublisher.isAffordable(8, 5000, 1e6)).isTrue();
    assertThat(CataloguePublisher.isAffordable(121, 0, Double.NaN)).isTrue();
  }

  @Test
  void theLiveLineFitsEightyColumns() {
    var random = new Random(1);
    for (int trial = 0; trial < 500; trial++) {
      double end = Math.pow(10, random.nextDouble(-12, 18));
      double time = end * random.nextDouble();
      text.getBuffer().setLength(0);
      new ProgressDisplay(Messages.terminal(writer, writer), end, 0)
          .show(
              1,
              time / end,
              new Progress(2, time, -end, random.nextDouble(1e8)),
              row(time / 3, -end));
      assertThat(text.toString().replaceAll("\r|\033\\[\\??\\d*\\w", ""))
          .contains("t = ", " left")
          .hasSizeLessThan(80);
    }
  }

  private static Optional<SeriesRow> row(double time, double energy) {
    return Optional.of(new SeriesRow(1, time, 1, energy, energy, 0, 1));
  }

  private static Problem problem(Stage... stages) {
    var builder = Problem.of(Model.SPFC, 0.5, Grid.square(9, 9));
    for (Stage stage : stages) {
      builder.stage(stage);
    }
    return builder.build();
  }
}
