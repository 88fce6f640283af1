package spfc.bench.run;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import spfc.cli.support.Json;

/** What a run took and where it ended. */
record Outcome(double seconds, long evaluations, double energy) {
  static Outcome of(double seconds, String json) throws IOException {
    return new Outcome(
        seconds, number(json, "evaluations").longValue(), number(json, "energy").doubleValue());
  }

  static Number number(String json, String key) throws IOException {
    return (Number) requireNonNull(Json.read(json).get(key), key);
  }

  Outcome followedBy(Outcome next) {
    return new Outcome(seconds + next.seconds, evaluations + next.evaluations, next.energy);
  }
}
