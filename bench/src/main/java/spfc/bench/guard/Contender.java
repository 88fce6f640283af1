package spfc.bench.guard;

import java.io.BufferedReader;
import java.io.BufferedWriter;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A JVM that runs {@link Slices} on the jar of one checkout, with that checkout's options. */
final class Contender implements AutoCloseable {
  private final Process process;
  private final BufferedReader answers;
  private final BufferedWriter requests;
  private final List<Double> times = new ArrayList<>();

  Contender(Path checkout, List<String> jvmOptions, List<String> arguments) throws IOException {
    // Not through the checkout's launcher, which in earlier releases starts only the command.
    var builder =
        new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "@" + checkout.resolve("cli/src/main/resources/spfc/cli/jvm.options"));
    builder.command().addAll(jvmOptions);
    builder
        .command()
        .addAll(
            List.of(
                "-cp",
                checkout.resolve("cli/target/spfc.jar") + ":bench/target/classes",
                Slices.class.getName()));
    builder.command().addAll(arguments);
    process = builder.start();
    answers = process.inputReader();
    requests = process.outputWriter();
  }

  /** Steps until the JIT has had time to finish. */
  void warmUp(Duration duration) throws IOException {
    for (long end = System.nanoTime() + duration.toNanos(); System.nanoTime() < end; ) {
      timeSlice();
    }
    times.clear();
  }

  void timeSlice() throws IOException {
    requests.newLine();
    requests.flush();
    String answer = answers.readLine();
    if (answer == null) {
      throw new IOException("a JVM has failed: " + process.errorReader().readAllAsString());
    }
    times.add(Double.parseDouble(answer));
  }

  /** The median nanoseconds of a point and evaluation. */
  double nanos() {
    return median(times.stream().mapToDouble(Double::doubleValue));
  }

  /** The median ratio of neighbouring slices, which a drift in the machine's speed hardly moves. */
  double timeOver(Contender other) {
    return median(
        IntStream.range(0, times.size())
            .mapToDouble(slice -> times.get(slice) / other.times.get(slice)));
  }

  private static double median(DoubleStream values) {
    double[] sorted = values.sorted().toArray();
    return sorted[sorted.length / 2];
  }

  @Override
  public void close() {
    process.destroy();
    process.onExit().join();
  }
}
