package spfc.cli.config;

import static spfc.cli.support.Units.number;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import spfc.engine.Timetable;
import spfc.engine.field.Grid;
import spfc.engine.field.Strain;
import spfc.engine.initial.Noise;
import spfc.engine.model.Equation;
import spfc.engine.model.Shear;
import spfc.engine.problem.Drive;
import spfc.engine.problem.FreeEnergy;
import spfc.engine.problem.Parameter;
import spfc.engine.problem.Precision;
import spfc.engine.problem.Problem;
import spfc.engine.problem.Stage;
import spfc.engine.problem.Start;

/** Finds the settings that are allowed but may not be what the user meant. */
final class Warnings {
  /** With this many points to its wavelength, the first mode's third harmonic is just resolved. */
  private static final double POINTS_PER_WAVELENGTH = 6;

  /**
   * With this many points to the shortest mode's wavelength, its second harmonic is just resolved.
   */
  private static final double POINTS_PER_SHORTEST_WAVELENGTH = 4;

  /**
   * The shortest side that holds a crystal, in wavelengths. It is just under 1 because users write
   * 6.28 for 2π.
   */
  private static final double SHORTEST_SIDE = 0.999;

  /** A bound that is met in decimal may be missed by this much in binary. */
  private static final double ROUNDING = 1e-12;

  /** The share of a field by which a step must be able to change it, in single precision. */
  private static final double LEAST_CHANGE = 1e-4;

  private static final double LEAST_NOISE = 1e-12;

  private final List<String> found = new ArrayList<>();
  private final Problem problem;

  private Warnings(Problem problem) {
    this.problem = problem;
  }

  static List<String> of(Configuration configuration) {
    var warnings = new Warnings(configuration.problem());
    warnings.checkSpacing();
    warnings.checkBox();
    if (configuration.relaxation().isPresent()) {
      if (configuration.problem().flow().temperature() > 0) {
        warnings.add("model.temperature plays no part in a relaxation");
      }
      if (Stream.of(Parameter.values()).anyMatch(configuration.problem()::ramps)) {
        warnings.add(
            "a relaxation takes the values of [model], and not those that the stages ramp to");
      }
      warnings.found.addAll(StartWarnings.of(configuration));
      return List.copyOf(warnings.found);
    }
    warnings.checkStabilization();
    warnings.checkFlow();
    warnings.checkSteps();
    warnings.checkStrains();
    warnings.checkPrecision(configuration.initial());
    warnings.found.addAll(StartWarnings.of(configuration));
    warnings.checkTimes("output", configuration.output().schedule());
    warnings.checkTimes("analysis", configuration.analysis().schedule());
    if (configuration.analysis().atoms() && configuration.analysis().isEmpty()) {
      warnings.add("analysis.atoms has no effect; add analysis.times or analysis.every");
    }
    return List.copyOf(warnings.found);
  }

  /**
   * Warns of a coarse grid. An axis of one point is exempt, since that is how a lower dimension is
   * asked for.
   */
  private void checkSpacing() {
    Grid grid = problem.grid();
    double coarsest = coarsestSpacing();
    coarsestEdge(grid)
        .ifPresent(
            axis ->
                add(
                    "grid.points: the spacing along %s is %s, above %s, so the crystal is poorly resolved; use at least %s points"
                        .formatted(
                            "xyz".charAt(axis),
                            number(Shear.step(grid, axis), 4),
                            coarsest == Math.PI / 3 ? "pi/3" : number(coarsest, 4),
                            pointsNeeded(grid, axis))));
  }

  /** Warns of the stage that leaves the grid coarsest. What a held stress will do is not known. */
  private void checkStrains() {
    Grid first = problem.grid();
    double worst = coarsestEdge(first).map(edge -> Shear.step(first, edge)).orElse(0.0);
    Optional<String> warning = Optional.empty();
    Strain strain = Strain.NONE;
    List<Drive> drives = problem.drives();
    for (int index = 0; index < drives.size(); index++) {
      strain = drives.get(index).strainAfter(1, strain, strain, first.dimension());
      Grid box = first.strained(strain);
      int edge = coarsestEdge(box).orElse(-1);
      if (edge >= 0 && Shear.step(box, edge) > worst) {
        worst = Shear.step(box, edge);
        warning =
            Optional.of(
                "time.stages[%s] strains the spacing along %s to %s, above %s, so the grid no longer resolves the crystal; use at least %s points"
                    .formatted(
                        index,
                        "xyz".charAt(edge),
                        number(worst, 4),
                        number(coarsestSpacing(), 4),
                        pointsNeeded(box, edge)));
      }
    }
    warning.ifPresent(this::add);
  }

  private double coarsestSpacing() {
    double shortest = 2 * Math.PI / Collections.max(problem.freeEnergy().waveNumbers());
    return Math.min(
        wavelength() / POINTS_PER_WAVELENGTH, shortest / POINTS_PER_SHORTEST_WAVELENGTH);
  }

  /** The edge whose points lie furthest apart, if that is too far. */
  private Optional<Integer> coarsestEdge(Grid grid) {
    return IntStream.range(0, grid.dimension())
        .boxed()
        .filter(edge -> grid.points(edge) > 1)
        .filter(edge -> Shear.step(grid, edge) > coarsestSpacing() * (1 + ROUNDING))
        .max(Comparator.comparingDouble(edge -> Shear.step(grid, edge)));
  }

  private String pointsNeeded(Grid grid, int edge) {
    return number(Math.ceil(Shear.step(grid, edge) * grid.points(edge) / coarsestSpacing()));
  }

  private void checkBox() {
    Grid grid = problem.grid();
    IntStream.range(0, grid.dimension())
        .filter(axis -> grid.points(axis) > 1 && grid.length(axis) < SHORTEST_SIDE * wavelength())
        .findFirst()
        .ifPresent(
            axis ->
                add(
                    "grid.length: the side along %s is %s, under the wavelength %s, so no crystal fits; lengthen it, or give that axis one point"
                        .formatted(
                            "xyz".charAt(axis),
                            number(grid.length(axis), 4),
                            number(wavelength(), 4))));
  }

  private double wavelength() {
    return Equation.of(problem).longestWavelength();
  }

  private void checkStabilization() {
    double concavity = problem.freeEnergy().concavity();
    double least = concavity * concavity / 16;
    if (problem.stabilization() < least * (1 - ROUNDING)) {
      add(
          "time.stabilization = %s is below %s^2/16 = %s, so the modified energy may rise"
              .formatted(
                  number(problem.stabilization()),
                  concavity == problem.epsilon() ? "epsilon" : number(concavity, 6),
                  number(least, 12)));
    }
  }

  private void checkFlow() {
    if (Equation.of(problem).letsTheMeanRunAway()) {
      add(
          "model.dynamics: the kernel is not positive at k = 0, so the mean of spfc will run away; lower epsilon");
    }
    double cutoff = problem.flow().noiseCutoff(problem.freeEnergy());
    if (problem.isNoisy() && cutoff < 2 * Math.PI / wavelength()) {
      add(
          "model.noise_cutoff = %s is below the crystal's wave number, %s, so the noise misses it; raise it, or remove it"
              .formatted(number(cutoff), number(2 * Math.PI / wavelength(), 4)));
    }
  }

  /** A crystal grows and settles at a rate of about {@code m·C}, and a float has seven digits. */
  private void checkPrecision(Initial initial) {
    if (problem.precision() == Precision.DOUBLE) {
      return;
    }
    if (initial
        .all()
        .anyMatch(
            part ->
                part instanceof Noise noise
                    && noise.amplitude() > 0
                    && noise.amplitude() < LEAST_NOISE)) {
      add(
          "initial.noise is too faint for single precision, and may never grow; raise it to %s, or use solver.precision = \"double\""
              .formatted(number(LEAST_NOISE)));
    }
    FreeEnergy energy = problem.freeEnergy();
    double rate =
        Equation.of(problem).mobility().at(Collections.min(energy.waveNumbers()))
            * energy.concavity()
            / Math.max(1, problem.flow().damping());
    for (int index = 0; index < problem.stages().size(); index++) {
      double longest =
          switch (problem.stages().get(index)) {
            case Stage.Fixed fixed -> fixed.dt();
            case Stage.Adaptive adaptive -> adaptive.maxDt();
          };
      // However long the step, the kernel itself is rounded to those digits.
      if (rate > 0 && rate * Math.min(longest, 1) < LEAST_CHANGE) {
        add(
            "time.stages[%s]: with steps of %s this model changes by about %s of itself in a step, too little for single precision to follow; use solver.precision = \"double\""
                .formatted(index, number(longest), number(rate * Math.min(longest, 1), 2)));
        return;
      }
    }
  }

  private void checkSteps() {
    List<Stage> stages = problem.stages();
    if (problem.start() != Start.EULER
        && stages.stream().allMatch(Stage.Adaptive.class::isInstance)) {
      add("time.start has no effect: an adaptive stage always begins with an Euler step");
    }
    for (int index = 0; index < stages.size(); index++) {
      double from = index == 0 ? 0 : stages.get(index - 1).until();
      if (stages.get(index) instanceof Stage.Fixed stage && stage.stepSize(from) != stage.dt()) {
        add(
            "time.stages[%s].dt = %s does not divide the stage from %s to %s; using dt = %s"
                .formatted(
                    index,
                    number(stage.dt()),
                    number(from),
                    number(stage.until()),
                    number(stage.stepSize(from))));
      }
    }
  }

  private void checkTimes(String table, Schedule schedule) {
    double end = problem.endTime();
    checkNoisyTimes(table, schedule);
    List<Double> late = schedule.times().stream().filter(time -> time > end).toList();
    if (!late.isEmpty()) {
      add(
          "%s.times: %s%s lies past the end at %s, and is skipped unless the run is extended"
              .formatted(table, number(late.getFirst()), others(late.size() - 1), number(end)));
    }
    if (schedule.every().filter(every -> every > end).isPresent()) {
      add(
          "%s.every = %s reaches past the end at %s, so it gives time 0 only"
              .formatted(table, number(schedule.every().orElseThrow()), number(end)));
    }
  }

  /**
   * Warns of an output time between two noisy steps. The field is interpolated there, which
   * averages some of its fluctuations away.
   */
  private void checkNoisyTimes(String table, Schedule schedule) {

    if (!problem.isNoisy()) {
      return;
    }
    Timetable times = schedule.timetable();
    double from = 0;
    double time = times.nextAfter(0);
    for (Stage stage : problem.stages()) {
      boolean noisy = problem.valueAt(Parameter.TEMPERATURE, (from + stage.until()) / 2) > 0;
      double dt = stage instanceof Stage.Fixed fixed && noisy ? fixed.stepSize(from) : Double.NaN;
      for (; time <= stage.until(); time = times.nextAfter(time)) {
        if (Math.abs(Math.IEEEremainder(time - from, dt)) > ROUNDING * time) {
          add(
              "%s: t = %s lies between two steps of %s, where the field is interpolated and has too little thermal variance; ask for times that the steps reach"
                  .formatted(table, number(time), number(dt)));
          return;
        }
      }
      from = stage.until();
    }
  }

  static String others(int count) {
    return count == 0 ? "" : " (with " + count + " more)";
  }

  private void add(String warning) {
    found.add(warning);
  }
}
