package spfc.engine.solver;

/** What the solver does after an evaluation. */
enum Move {
  /** Accept the corrected iterate. */
  FINISH,

  /** Move by the whole correction. */
  CORRECT,

  /** Search along a direction. */
  SEARCH
}
