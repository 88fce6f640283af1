package spfc.engine.stepper;

/**
 * What a run knows of σ, the fastest rate at which a faint disturbance of its field grows.
 *
 * @param unstable whether the last test found that σ is at least half of {@code upper}
 * @param atRest whether the last step changed the field by only a few tolerances
 * @param upper σ was below this at the last test
 * @param drift how far σ may have moved since, judged by how far the field has
 * @param credit the evaluations that tests may spend while the field is changing visibly
 */
public record GrowthBounds(
    boolean unstable, boolean atRest, double upper, double drift, double credit) {
  /** The bounds before the first test. */
  public static final GrowthBounds UNKNOWN = new GrowthBounds(false, false, 0, Double.MAX_VALUE, 0);
}
