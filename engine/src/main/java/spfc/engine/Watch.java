package spfc.engine;

import java.io.IOException;
import spfc.engine.stepper.Integrator;

/** An observer with its schedule. */
sealed interface Watch {
  /** The next time that an adaptive step must land on, or infinity. */
  double nextTime();

  /** Calls the observer for all that has come due. */
  void catchUp(Simulation simulation) throws IOException;

  record EveryStep(Observer observer) implements Watch {
    @Override
    public double nextTime() {
      return Double.POSITIVE_INFINITY;
    }

    @Override
    public void catchUp(Simulation simulation) throws IOException {
      observer.observe(simulation, simulation.time());
    }
  }

  final class AtTimes implements Watch {
    private final Timetable timetable;
    private final Observer observer;
    private double nextTime;

    AtTimes(Timetable timetable, Observer observer, double after) {
      this.timetable = timetable;
      this.observer = observer;
      nextTime = timetable.nextAfter(after);
    }

    @Override
    public double nextTime() {
      return nextTime;
    }

    @Override
    public void catchUp(Simulation simulation) throws IOException {
      while (nextTime <= simulation.time() * (1 + Integrator.ROUNDING)) {
        observer.observe(simulation, nextTime);
        nextTime = timetable.nextAfter(nextTime);
      }
    }
  }
}
