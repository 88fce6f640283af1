package spfc.engine.stepper;

import static java.util.stream.Collectors.joining;

import spfc.engine.problem.Drive;
import spfc.engine.solver.SolveException;

/** The specimen cannot bear a held stress. The step before stays fit for a checkpoint. */
public final class Overload extends SolveException {
  private static final long serialVersionUID = 1;

  Overload(Drive drive, String evidence) {
    super(
        drive.stress().entrySet().stream()
                .map(held -> held.getKey() + " = " + held.getValue())
                .collect(joining(", ", "the specimen cannot bear the stress ", ": "))
            + evidence);
  }
}
