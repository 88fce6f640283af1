package spfc.engine.stepper;

import static spfc.fft.simd.Simd.byPrecision;

import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import spfc.engine.field.Component;
import spfc.engine.field.Grid;
import spfc.engine.field.Strain;
import spfc.engine.problem.Problem;
import spfc.engine.spectral.Blend;

/**
 * The box of a run in time. A step is solved in the box of its end. Where a stress is held, that
 * box is first extrapolated, to the order of the step, and corrected once the field is known.
 */
final class Deformation {
  /** An adaptive step strains the box by at most this share of the elastic range. */
  private static final double MOST_PER_STEP = 0.02;

  /** The stress at a solve's last iterate stands for its solution's, if they are this close. */
  private static final double CLOSE = 1e-5;

  /** The round-off of a held strain. */
  private static final double ROUND_OFF = byPrecision(1e-14, 1e-6);

  /**
   * All that decides how the box goes on.
   *
   * @param levels the strains of the newest levels, newest first
   */
  record State(StrainPath path, List<Strain> levels, Stiffness stiffness) {}

  private final Stepper stepper;
  private double range;
  private State state;
  private @Nullable HeldStress held;

  /** The strain and the time of the level that is being solved for. */
  private Strain next = Strain.NONE;

  private double nextTime;

  /** Goes on in a stage from a checkpoint's entries, or without any from the first box. */
  Deformation(Stepper stepper, Problem problem, int stage, Entries entries) {
    this.stepper = stepper;

    var path = StrainPath.of(problem, stage, Strain.NONE);
    state = new State(path, List.of(Strain.NONE), Stiffness.UNKNOWN);
    if (entries.has("strains")) {
      List<Strain> saved =
          unpack(entries.numbers("strains", count -> count >= 18 && count % 6 == 0));
      int count = path.drive().stress().size();
      state =
          new State(
              StrainPath.of(problem, stage, saved.get(0)),
              saved.subList(2, saved.size()),
              new Stiffness(
                  entries.numbers("stiffness", size -> size == 0 || size == count * count),
                  saved.get(1),
                  entries.number("stiffness_size"),
                  entries.count("stiffness_step", Long.MAX_VALUE)));
    }
    restore(state);
  }

  void save(Entries entries) {
    if (state.path.drive().loads() || !strain().equals(Strain.NONE)) {
      Stream<Strain> strains =
          Stream.concat(
              Stream.of(state.path.start(), state.stiffness.strain()), state.levels.stream());
      entries
          .putNumbers(
              "strains",
              strains
                  .flatMapToDouble(strain -> Component.of(3).stream().mapToDouble(strain::get))
                  .toArray())
          .putNumbers("stiffness", state.stiffness.matrix())
          .put("stiffness_size", state.stiffness.size())
          .put("stiffness_step", state.stiffness.step());
    }
  }

  private static List<Strain> unpack(double[] numbers) {
    return IntStream.range(0, numbers.length / 6)
        .mapToObj(index -> Strain.of(part -> numbers[6 * index + Component.of(3).indexOf(part)]))
        .toList();
  }

  State state() {
    return state;
  }

  /** Goes back to a state, and to the box of its newest level. */
  void restore(State earlier) {
    state = earlier;
    range = stepper.model().elasticRange();
    next = strain();
    boolean holds = !state.path.drive().stress().isEmpty();
    held = holds ? new HeldStress(stepper.space(), state.path, state.stiffness) : null;
    stepper.space().evaluator.nonlinearity().followStress(holds);
    setBox(next);
  }

  /** The strain of the newest level. */
  Strain strain() {
    return state.levels.getFirst();
  }

  /** The box at a time within the last step, which ended at {@code now}. */
  Grid boxBefore(double now, double back) {
    return state.path.first().strained(back == 0 ? strain() : extrapolate(now - back, -back, 2));
  }

  /** Whether this stage may change the box. */
  boolean isMoving() {
    return state.path.drive().loads();
  }

  boolean holdsStress() {
    return held != null;
  }

  /** The longest adaptive step, which keeps an instability from beginning unseen within one. */
  double longestStep() {
    return isMoving() ? MOST_PER_STEP * range / state.path.rate() : Double.POSITIVE_INFINITY;
  }

  /** Begins a stage. If it holds a stress, the box jumps to meet it. */
  void begin(Problem problem, int stage, long step) {
    restore(
        new State(StrainPath.of(problem, stage, strain()), List.of(strain()), Stiffness.UNKNOWN));
    if (held != null) {
      MemorySegment level = stepper.history().level(0);
      double size = stepper.space().spectra.rms(Blend.of(level));
      if (held.concerns(size)) {
        var specimen = new HeldStress.Specimen(level, state.path.from(), size, step);
        Strain jumped = held.solve(specimen, strain(), stepper.space().stress(level));
        restore(new State(state.path, List.of(jumped), held.stiffness()));
      }
    }
  }

  /** Sets the box for a step of dt that ends at {@code time}. */
  void predict(double time, double dt, int degree) {
    if (isMoving()) {
      nextTime = time;
      next = extrapolate(time, dt, degree);
      setBox(next);
    }
  }

  /**
   * Announces the box of the step after this one, and tells whether that step's transform can be
   * begun ahead. It cannot if it takes derivatives in a box that depends on this step's result.
   */
  boolean foresee(double time) {
    if (held != null) {
      return stepper.model().operand().seesMean();
    }
    if (isMoving()) {
      stepper
          .space()
          .collocation()
          .expectBox(state.path.first().strained(state.path.at(time, next)));
    }
    return true;
  }

  /**
   * Corrects the box of the level just solved for, and returns by what share of the elastic range.
   *
   * @param measured whether the last flux was formed at that very level, as for its energy
   */
  double correct(long step, boolean measured) {
    if (held == null) {
      return 0;
    }
    Strain predicted = next;
    double size = stepper.descent().size();
    if (held.concerns(size)) {
      MemorySegment level = stepper.history().next();
      double[] stress =
          measured || stepper.descent().correction() <= CLOSE * size
              ? stepper.space().stressAtLastFlux(level)
              : stepper.space().stress(level);
      next = held.solve(new HeldStress.Specimen(level, nextTime, size, step), predicted, stress);
    } else {
      next = state.path.at(nextTime, strain());
    }
    setBox(next);
    return Math.max(0, StrainPath.distance(next, predicted) - ROUND_OFF) / range;
  }

  /** How far the box moves in this step, as a share of the elastic range. */
  double change() {
    return StrainPath.distance(next, strain()) / range;
  }

  /** Makes the level just solved for the newest. */
  void accept() {
    if (isMoving()) {
      var levels = new ArrayList<>(state.levels.subList(0, Math.min(2, state.levels.size())));
      levels.addFirst(next);
      state = new State(state.path, levels, held == null ? state.stiffness : held.stiffness());
    }
  }

  private Strain extrapolate(double time, double offset, int degree) {
    double[] weights = stepper.history().weights(Math.min(degree, state.levels.size() - 1), offset);
    return state.path.at(
        time,
        Strain.of(
            component -> {
              double sum = 0;
              for (int age = 0; age < weights.length; age++) {
                sum += weights[age] * state.levels.get(age).get(component);
              }
              return sum;
            }));
  }

  private void setBox(Strain strain) {
    stepper.space().collocation().setBox(state.path.first().strained(strain));
  }
}
