package spfc.engine.stepper;

import static spfc.fft.simd.Simd.byPrecision;

import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.Locale;
import spfc.engine.field.Component;
import spfc.engine.field.Grid;
import spfc.engine.field.Strain;
import spfc.engine.model.Shear;

/**
 * Finds the box in which a level has the stresses that a stage holds. With the grid's values fixed
 * the stress is an explicit function of the box, and Newton's method follows it. Its stiffness
 * comes from differences, and is measured again only when the field or the box has changed.
 */
final class HeldStress {
  /**
   * A stiffness is kept until the field's size, or the box over the elastic range, moves this far.
   */
  private static final double DRIFT = 0.02;

  private static final int STEPS_PER_STIFFNESS = 128;

  /**
   * One correction of an error below this share of the largest stress needs no check. The stiffness
   * is right to a few percent, so it leaves well under a thousandth.
   */
  private static final double TRUSTED = 0.01;

  /**
   * The strain, as a share of the elastic range, whose stress stands in for a smaller largest one.
   */
  private static final double LEAST_STRAIN = byPrecision(1e-4, 1e-2);

  /** The strain of the differences, as a share of the elastic range. */
  private static final double PROBE = byPrecision(1e-5, 2e-3);

  /**
   * A crystal's stiffness times its elastic range is several times the most stress that it can
   * have. Below this share of the stress, the specimen is giving way.
   */
  private static final double LEAST_RESERVE = 0.25;

  /** A smaller field is a melt, whose box is left alone at zero stress. */
  private static final double LEAST_SIZE = 1e-5;

  private static final int MOST_TURNS = 20;

  private final Discretization space;
  private final double range;
  private final StrainPath path;
  private final List<Component> held;
  private Stiffness stiffness;

  HeldStress(Discretization space, StrainPath path, Stiffness stiffness) {
    this.space = space;
    this.path = path;
    this.stiffness = stiffness;
    range = space.model.elasticRange();
    held = List.copyOf(path.drive().stress().keySet());
  }

  Stiffness stiffness() {
    return stiffness;
  }

  /** Whether a field of this rms has a stress to hold. */
  boolean concerns(double size) {
    return size > LEAST_SIZE
        || path.drive().stress().values().stream().anyMatch(value -> value != 0);
  }

  /** A level at its time, with its rms and the number of its step. */
  record Specimen(MemorySegment level, double time, double size, long step) {}

  /**
   * Corrects a guess, in whose box the specimen has the given stress. It may leave any box set.
   *
   * @throws Overload if there is no such box within the elastic range
   */
  Strain solve(Specimen specimen, Strain guess, double[] stressAtGuess) {
    Strain strain = guess;
    double[] stress = stressAtGuess;
    for (int turn = 0; turn < MOST_TURNS && StrainPath.distance(strain, guess) < range; turn++) {
      if (turn > 1 || isStale(specimen, strain)) {
        measureStiffness(specimen, strain);
      }
      // Along stripes the stiffness is round-off, and is judged against what a crystal of their
      // size has.
      double usual =
          Math.max(
              stiffness.largest(),
              0.1 * space.model.energy().concavity() * Math.pow(specimen.size / range, 2));
      double scale = Math.max(largest(stress), LEAST_STRAIN * range * usual);
      var missing = new double[held.size()];
      var least = new double[held.size()];
      for (int index = 0; index < missing.length; index++) {
        double target = path.drive().stress().getOrDefault(held.get(index), 0.0);
        missing[index] = target - heldPart(stress, index);
        least[index] = Math.max(1e-4 * usual, LEAST_RESERVE * Math.abs(target) / range);
      }
      boolean trusted = largest(missing) <= TRUSTED * scale;
      double[] change = stiffness.comply(missing, least);
      if (!(largest(missing) <= TRUSTED * TRUSTED * scale)) {
        break;
      }
      strain = moved(specimen, strain, change, Math.min(1, range / 4 / largest(change)));
      if (trusted) {
        return requireBounded(specimen, strain);
      }
      stress = stressAt(specimen, strain);
    }
    throw new Overload(
        path.drive(),
        "no box near the last gives it. Lower it, or ramp a strain instead; a field that is not yet a crystal needs an earlier stage to grow in");
  }

  /** Stops a specimen that flows, before it has doubled or outgrown its grid. */
  private Strain requireBounded(Specimen specimen, Strain strain) {
    Strain unmoved = path.at(specimen.time, path.start());
    Grid box = path.first().strained(strain);
    for (Component component : held) {
      double now = strain.get(component);
      double before = unmoved.get(component);
      double factor = component.isShear() ? 1 + Math.abs(now - before) : (1 + now) / (1 + before);
      int edge = component.column();
      boolean coarse =
          space.model.isTooCoarse(box, edge)
              && Shear.step(box, edge) > 1.05 * Shear.step(path.first().strained(unmoved), edge);
      if (coarse || factor > 2 || factor < 0.5) {
        throw new Overload(
            path.drive(),
            String.format(
                Locale.ROOT,
                "it flows, and strain.%s has reached %.3g%s. Lower the stress, or ramp a strain instead",
                component,
                now,
                coarse ? ", where the grid no longer resolves the crystal" : ""));
      }
    }
    return strain;
  }

  private boolean isStale(Specimen specimen, Strain strain) {
    return stiffness.matrix().length == 0
        || specimen.step >= stiffness.step() + STEPS_PER_STIFFNESS
        || Math.abs(specimen.size - stiffness.size()) > DRIFT * stiffness.size()
        || StrainPath.distance(strain, stiffness.strain()) > DRIFT * range;
  }

  private void measureStiffness(Specimen specimen, Strain strain) {
    int count = held.size();
    var matrix = new double[count * count];
    double[] stress = stressAt(specimen, strain);
    for (int column = 0; column < count; column++) {
      var unit = new double[count];
      unit[column] = 1;
      double[] probed = stressAt(specimen, moved(specimen, strain, unit, PROBE * range));
      for (int row = 0; row < count; row++) {
        matrix[row * count + column] =
            (heldPart(probed, row) - heldPart(stress, row)) / (PROBE * range);
      }
    }
    stiffness = new Stiffness(matrix, strain, specimen.size, specimen.step);
  }

  private Strain moved(Specimen specimen, Strain strain, double[] change, double factor) {
    return path.at(
        specimen.time,
        Strain.of(
            component ->
                strain.get(component)
                    + (held.contains(component) ? factor * change[held.indexOf(component)] : 0)));
  }

  private double[] stressAt(Specimen specimen, Strain strain) {
    if (!(Math.min(strain.xx(), Math.min(strain.yy(), strain.zz())) > -1)) {
      throw new Overload(path.drive(), "it would turn the box inside out. Lower it");
    }
    space.collocation().setBox(path.first().strained(strain));
    return space.stress(specimen.level);
  }

  private double heldPart(double[] stress, int index) {
    return stress[Component.of(path.first().dimension()).indexOf(held.get(index))];
  }

  private static double largest(double[] values) {
    double largest = 0;
    for (double value : values) {
      largest = Math.max(largest, Math.abs(value));
    }
    return largest;
  }
}
