package spfc.engine.statics;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import spfc.engine.initial.Lattice;
import spfc.engine.model.CrystalSearch;
import spfc.engine.model.Equation;
import spfc.engine.model.Operand;
import spfc.engine.model.ReciprocalLattice;
import spfc.engine.model.TrialCrystal;
import spfc.engine.problem.Flow;
import spfc.engine.problem.FreeEnergy;

/**
 * A model under given conditions, and the lattice that is asked about.
 *
 * @param mean the mean density; with non-conserved flow the chemical potential takes its place
 * @param wells those of the kernel's wells on which the crystal's first shell may lie
 */
public record Material(
    FreeEnergy energy, Flow flow, double mean, Lattice lattice, List<Double> wells) {
  private static final int MEANS_TRIED = 30;

  /** A material whose crystal may lie on any well. */
  public Material(FreeEnergy energy, Flow flow, double mean, Lattice lattice) {
    this(energy, flow, mean, lattice, energy.waveNumbers());
  }

  /** This material with its crystal on the well that is nearest to a wave number. */
  public Material near(double waveNumber) {
    double well =
        Collections.min(
            energy.waveNumbers(),
            Comparator.comparingDouble(k -> Math.abs(Math.log(k / waveNumber))));
    return new Material(energy, flow, mean, lattice, List.of(well));
  }

  /** This material on each of its wells in turn, beginning with that of the best trial crystal. */
  Stream<Material> onEachWell() {
    return Stream.concat(
            Stream.of(trial(startMean()).waveNumber()).filter(_ -> wells.size() > 1),
            wells.stream())
        .map(this::near)
        .distinct();
  }

  /** This material with conserved flow at another mean. */
  Material at(double other) {
    return new Material(energy, Flow.conserved(), other, lattice, wells);
  }

  Material as(Lattice other) {
    return new Material(energy, flow, mean, other);
  }

  Equation equation() {
    return new Equation(energy, flow);
  }

  ReciprocalLattice reciprocal() {
    return lattice.reciprocal();
  }

  /** The best crystal of two shells of waves at a mean. */
  TrialCrystal trial(double at) {
    return new CrystalSearch(energy, at).best(reciprocal(), wells);
  }

  /** No crystal is further than this from the mean about which the model is symmetric. */
  double reach() {
    return 1.5 * Math.sqrt(energy.concavity() / energy.quartic());
  }

  /**
   * The mean to start from: the given one, or that of the best trial crystal at the chemical
   * potential.
   */
  double startMean() {
    if (flow.isConserved() || !Operand.of(energy).seesMean()) {
      return mean;
    }
    Equation equation = equation();
    return IntStream.rangeClosed(-MEANS_TRIED, MEANS_TRIED)
        .mapToObj(step -> equation.shift() + reach() * step / MEANS_TRIED)
        .min(
            Comparator.comparingDouble(
                at -> equation.meltEnergy(at) + Math.min(0, trial(at).energy())))
        .orElseThrow();
  }
}
