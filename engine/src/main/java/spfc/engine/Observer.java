package spfc.engine;

import java.io.IOException;

/** Something that looks at a running simulation, on the thread that runs it. */
@FunctionalInterface
public interface Observer {
  /**
   * Looks at the simulation. An exception ends the run and reaches its caller.
   *
   * @param time the time that is due, which lies within the simulation's last step
   */
  void observe(Simulation simulation, double time) throws IOException;
}
