package spfc.cli.run;

import spfc.cli.support.Units;
import spfc.engine.Observer;
import spfc.engine.Simulation;
import spfc.engine.problem.Precision;
import spfc.engine.stepper.Evolution;

/**
 * Warns, once, when a run in single precision should be moving but its steps are too small to
 * register.
 */
final class RoundOffWatch implements Observer {
  /** A look costs an evaluation. The first comes sooner, for the sake of short runs. */
  private static final int STEPS_BETWEEN_LOOKS = 256;

  private static final int FIRST_LOOK = 8;

  private final Messages messages;
  private boolean warned;

  RoundOffWatch(Messages messages) {
    this.messages = messages;
  }

  @Override
  public void observe(Simulation simulation, double time) {
    if (warned
        || simulation.problem().precision() != Precision.SINGLE
        || simulation.steps() % STEPS_BETWEEN_LOOKS != FIRST_LOOK) {
      return;
    }
    Evolution evolution = simulation.evolution();
    warned =
        evolution.ranks().together(own -> own.get(Evolution.class).isFrozenByRoundOff(), evolution);
    if (warned) {
      messages.warn(
          "at t = %s the field should still be moving, but steps of %s change it by less than single precision can register; use a longer step, or solver.precision = \"double\""
              .formatted(Units.number(time, 7), Units.number(simulation.stepSize(), 3)));
    }
  }
}
