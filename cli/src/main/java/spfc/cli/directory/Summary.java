package spfc.cli.directory;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import spfc.cli.support.AtomicFiles;
import spfc.cli.support.InputException;
import spfc.cli.support.Json;
import spfc.cli.support.Names;

/**
 * {@code summary.json}: how a run last ended.
 *
 * @param status finished, stopped or failed
 * @param time the simulated time reached
 * @param steps the steps taken since time 0
 * @param rejections the adaptive steps tried and rejected since time 0
 * @param evaluations the residual evaluations since time 0
 * @param energy the energy at {@code time}
 * @param mass the mean of the field
 * @param wallSeconds the wall-clock time of the first run and all its resumes
 * @param version the version of spfc that wrote this
 * @param jdk the version of Java under it
 * @param threads the threads at work
 * @param vectorWidth the doubles in a SIMD vector
 * @param error the cause, if the run failed
 */
public record Summary(
    RunState status,
    double time,
    long steps,
    long rejections,
    long evaluations,
    double energy,
    double mass,
    double wallSeconds,
    String version,
    String jdk,
    int threads,
    int vectorWidth,
    Optional<String> error) {

  /** The summary in {@code file}; empty if it is missing or damaged, as a resume rewrites it. */
  public static Optional<Summary> read(Path file) {
    try {
      var json = Json.read(Files.readString(file));
      return Optional.of(
          new Summary(
              Names.parse("status", String.valueOf(json.get("status")), RunState.class),
              number(json, "time").doubleValue(),
              number(json, "steps").longValue(),
              number(json, "rejections").longValue(),
              number(json, "evaluations").longValue(),
              number(json, "energy").doubleValue(),
              number(json, "mass").doubleValue(),
              number(json, "wall_seconds").doubleValue(),
              String.valueOf(json.get("version")),
              String.valueOf(json.get("jdk")),
              number(json, "threads").intValue(),
              number(json, "vector_width").intValue(),
              Optional.ofNullable(json.get("error")).map(String::valueOf)));
    } catch (IOException | InputException _) {
      return Optional.empty();
    }
  }

  /** The status for a run that is now to end at {@code endTime}, which may have been put off. */
  public RunState stateAgainst(double endTime) {
    return status == RunState.FINISHED && time < endTime ? RunState.STOPPED : status;
  }

  /** The same summary with the status stopped. */
  public Summary stopped() {
    return new Summary(
        RunState.STOPPED,
        time,
        steps,
        rejections,
        evaluations,
        energy,
        mass,
        wallSeconds,
        version,
        jdk,
        threads,
        vectorWidth,
        error);
  }

  /** How far the run had come. */
  public Progress progress() {
    return new Progress(steps, time, energy, Double.NaN);
  }

  /** Replaces {@code file} atomically. */
  public void write(Path file) throws IOException {
    var json = new LinkedHashMap<String, Object>();
    json.put("status", status.label());
    error.ifPresent(cause -> json.put("error", cause));
    json.put("time", time);
    json.put("steps", steps);
    json.put("rejections", rejections);
    json.put("evaluations", evaluations);
    json.put("energy", energy);
    json.put("mass", mass);
    json.put("wall_seconds", wallSeconds);
    json.put("version", version);
    json.put("jdk", jdk);
    json.put("threads", threads);
    json.put("vector_width", vectorWidth);
    AtomicFiles.writeString(file, Json.write(json));
  }

  /** JSON has null for a number that is not finite. */
  private static Number number(Map<String, Object> json, String key) {
    return json.get(key) instanceof Number number ? number : Double.NaN;
  }
}
