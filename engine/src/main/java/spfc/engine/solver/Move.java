package spfc.engine.solver;

/** What the solver does after an evaluation. */
enum Move {
  /** Accept the corrected iterate. */
  FINISH,

  /** Evaluate at the corrected iterate. */
  CONFIRM,

  /** Search along a direction. */
  SEARCH
}
