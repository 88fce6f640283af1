package spfc.bench.run;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import spfc.bench.MarkdownTable;
import spfc.bench.Scratch;
import spfc.bench.Shapes;
import spfc.engine.Checkpoints;
import spfc.engine.Simulation;
import spfc.engine.field.Field;
import spfc.engine.initial.Noise;
import spfc.engine.problem.Model;
import spfc.engine.problem.Problem;
import spfc.engine.problem.Stage;
import spfc.engine.stepper.Stepper;

/** Times writing and restoring a checkpoint, beside reading its file once. */
@Command(name = "bench/run restarts", mixinStandardHelpOptions = true, showDefaultValues = true)
public final class RestartCosts implements Callable<Integer> {
  @Parameters(paramLabel = "SHAPE")
  private List<String> shapes = List.of("243x243", "315x315x315");

  @Option(names = "--threads")
  private int threads = Runtime.getRuntime().availableProcessors();

  private RestartCosts() {}

  /** Starts the tool. */
  public static void main(String[] arguments) {
    System.exit(new CommandLine(new RestartCosts()).execute(arguments));
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    var table =
        MarkdownTable.printed(
            "grid",
            "file, MB",
            "pause, s",
            "repeated at once, s",
            "save, s",
            "file is in",
            "read, s",
            "restore, s",
            "restore ÷ read",
            "allocation alone, s");
    for (String shape : shapes) {
      try (var scratch = new Scratch()) {
        measure(shape, Checkpoints.in(scratch.path()), table);
      }
    }
    return 0;
  }

  private void measure(String shape, Checkpoints checkpoints, MarkdownTable table)
      throws IOException, InterruptedException {
    // Three cheap steps fill the history.
    Problem problem =
        Problem.of(Model.SPFC, 0.5, Shapes.grid(shape))
            .tolerance(0.9)
            .stage(Stage.fixed(3e-7, 1e-7))
            .build();
    Path file;
    double pause;
    var repeats = new double[3];
    double save;
    try (Field field = Field.zeros(problem.grid())) {
      new Noise(0.05, 1).addTo(field);
      try (var simulation = Simulation.start(problem, field, threads)) {
        simulation.run();
        long start = System.nanoTime();
        try (var draft = checkpoints.draft(simulation)) {
          pause = secondsSince(start);
          file = draft.commit();
        }
        save = secondsSince(start);
        // Repeats reuse the pages that the last draft freed. A virtual machine may be slow to get
        // others.
        for (int repeat = 0; repeat < repeats.length; repeat++) {
          start = System.nanoTime();
          try (var _ = checkpoints.draft(simulation)) {
            repeats[repeat] = secondsSince(start);
          }
        }
        Arrays.sort(repeats);
      }
    }
    for (boolean cold : new boolean[] {true, false}) {
      evict(file, cold);
      double read = read(file);
      evict(file, cold);
      long start = System.nanoTime();
      double restore;
      try (var _ = checkpoints.restore(problem, threads, System.err::println).orElseThrow()) {
        restore = secondsSince(start);
      }
      table.row(
          shape,
          Files.size(file) / 1e6,
          pause,
          repeats[1],
          save,
          cold ? "storage" : "page cache",
          read,
          restore,
          restore / read,
          allocate(problem));
    }
  }

  /** What any start pays for its zeroed buffers, which are three times the size of the state. */
  private double allocate(Problem problem) {
    long start = System.nanoTime();
    try (var _ = Stepper.of(problem, threads)) {
      return secondsSince(start);
    }
  }

  /** Drops a file from the kernel's page cache, by means of GNU dd. */
  private static void evict(Path file, boolean wanted) throws IOException, InterruptedException {
    if (wanted) {
      Programs.run(Map.of(), "dd", "if=" + file, "iflag=nocache", "count=0");
    }
  }

  private static double read(Path file) throws IOException {
    ByteBuffer buffer = ByteBuffer.allocateDirect(1 << 20);
    long start = System.nanoTime();
    try (var channel = FileChannel.open(file)) {
      while (channel.read(buffer) >= 0) {
        buffer.clear();
      }
    }
    return secondsSince(start);
  }

  private static double secondsSince(long start) {
    return (System.nanoTime() - start) / 1e9;
  }
}
