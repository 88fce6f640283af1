package spfc.engine.statics;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import spfc.engine.Samples;
import spfc.engine.Simulation;
import spfc.engine.field.Field;
import spfc.engine.field.Grid;
import spfc.engine.initial.Crystal;
import spfc.engine.initial.Crystallites;
import spfc.engine.initial.Lattice;
import spfc.engine.initial.Mean;
import spfc.engine.initial.Noise;
import spfc.engine.initial.Seed;
import spfc.engine.model.TrialCrystal;
import spfc.engine.problem.CorrelationPeak;
import spfc.engine.problem.Flow;
import spfc.engine.problem.FreeEnergy;
import spfc.engine.problem.Model;
import spfc.engine.problem.Problem;
import spfc.engine.problem.Stage;
import spfc.engine.slab.FieldMean;

/** What the statics call stable survives a run from a disturbed crystal, and nothing else does. */
class StabilityPropertyTest {
  private static final int CRYSTALS = 12;

  @Test
  void theVerdictIsThatOfARun() throws IOException {
    var random = new Random(22);
    var verdicts = new ArrayList<Boolean>();
    while (verdicts.size() < CRYSTALS) {
      Material material = material(random);
      var crystal = new PerfectCrystal(material);
      if (crystal.exists()) {
        verdicts.add(crystal.isStable());
        // Some crystals fail only through waves that are longer than the smaller box.
        boolean survives = survives(crystal, 5) && (verdicts.getLast() || survives(crystal, 25));
        assertThat(survives).as("%s", material).isEqualTo(verdicts.getLast());
      }
    }
    assertThat(Collections.frequency(verdicts, true)).isBetween(4, CRYSTALS - 4);
  }

  private static Material material(Random random) {
    double second = random.nextDouble(1.3, 2);
    double epsilon = random.nextDouble(0.15, 0.5);
    FreeEnergy energy =
        switch (random.nextInt(4)) {
          case 0 -> FreeEnergy.of(Model.SPFC, epsilon);
          case 1 ->
              FreeEnergy.modes(
                  Model.PFC, epsilon, List.of(1.0), List.of(0.0), random.nextDouble(-0.5, 0.5));
          case 2 ->
              FreeEnergy.modes(
                  Model.PFC,
                  epsilon,
                  List.of(1.0, second),
                  List.of(0.0, random.nextDouble(0.2)),
                  0);
          default ->
              FreeEnergy.xpfc(
                  List.of(
                      new CorrelationPeak(1, 1, 0.16),
                      new CorrelationPeak(second, random.nextDouble(0.9, 1), 0.2)));
        };
    double mean =
        energy.cubic() / (3 * energy.quartic())
            + random.nextDouble(-0.5, 0.5) * Math.sqrt(energy.concavity() / energy.quartic());
    List<Lattice> lattices =
        List.of(Lattice.SQUARE, Lattice.TRIANGULAR, Lattice.TRIANGULAR, Lattice.HONEYCOMB);
    Lattice lattice = lattices.get(random.nextInt(4));
    // The hexagonal crystals of spfc fail too slowly for a quick test.
    return new Material(
        energy, Flow.conserved(), mean, energy.model() == Model.SPFC ? Lattice.SQUARE : lattice);
  }

  /** Whether a box that is so many cells wide ends with the perfect crystal's energy and period. */
  private static boolean survives(PerfectCrystal perfect, int columns) throws IOException {
    Material material = perfect.material();
    List<Double> cell = perfect.sides();
    int rows = columns > 5 ? 1 : 3;
    Grid grid =
        Grid.of(
            new int[] {15 * columns, 25 * rows},
            new double[] {columns * cell.get(0), rows * cell.get(1)});
    TrialCrystal trial = material.trial(material.mean());
    var seed =
        new Seed(
            new Crystal(material.lattice(), trial.amplitude(), perfect.waveNumber()),
            List.of(0.0, 0.0),
            Double.POSITIVE_INFINITY,
            0);
    try (var field = Field.zeros(grid)) {
      new Mean(material.mean()).addTo(field);
      Crystallites.of(seed).withSecondAmplitude(trial.ratio() * trial.amplitude()).addTo(field);
      new Noise(1e-3, 1).addTo(field);
      new Mean(material.mean() - FieldMean.gather(field)).addTo(field);
      Problem problem =
          Problem.of(material.energy(), grid)
              .stage(new Stage.Adaptive(8e3 * columns, 1e-3, 2000))
              .build();
      try (var run = Simulation.start(problem, field, 1)) {
        run.run();
        double gain =
            material.equation().meltEnergy(material.mean()) - perfect.state().energyDensity();
        double[] values = Samples.values(run);
        return IntStream.range(15, 15 * columns)
                .allMatch(x -> Math.abs(values[x] - values[x - 15]) < 1e-3)
            && Math.abs(run.energy() / grid.volume() - perfect.state().energyDensity())
                < 1e-4 * Math.abs(gain);
      }
    }
  }
}
