package spfc.cli.directory;

/**
 * What {@code spfc relax} was asked for.
 *
 * @param box whether the sides relax too
 * @param maxEvaluations the work of one process after which it has failed
 */
public record RelaxationGoal(boolean box, double tolerance, long maxEvaluations) {}
