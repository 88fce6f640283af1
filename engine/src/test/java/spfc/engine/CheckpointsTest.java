package spfc.engine;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import spfc.engine.field.Field;
import spfc.engine.field.Grid;
import spfc.engine.problem.Method;
import spfc.engine.problem.Model;
import spfc.engine.problem.Problem;
import spfc.engine.problem.Scheme;
import spfc.engine.problem.Stage;
import spfc.engine.problem.Start;

class CheckpointsTest {
  private static final Grid GRID = Samples.grid(12, 9);

  @TempDir Path directory;
  private final List<String> complaints = new ArrayList<>();

  private static Problem.Builder problem(Grid grid) {
    return Problem.of(Model.SPFC, 0.5, grid)
        .stage(Stage.fixed(0.5, 0.1))
        .stage(Stage.fixed(4, 0.1));
  }

  private Optional<Simulation> restore(Problem problem) throws IOException {
    return Checkpoints.in(directory).restore(problem, 1, complaints::add);
  }

  /** Saves after each of the first steps, and returns the newest file. */
  private Path saveUntil(Problem problem, int steps) throws IOException {
    var checkpoints = Checkpoints.in(directory);
    try (var simulation = Samples.fromNoise(problem, 2)) {
      simulation.observeSteps(
          (state, _) -> {
            checkpoints.save(state);
            if (state.steps() == steps) {
              state.stop();
            }
          });
      simulation.run();
    }
    return checkpoints.list().getFirst();
  }

  static Stream<Problem> problems() {
    return Stream.of(
        problem(GRID).start(Start.COPY).build(),
        problem(Samples.grid(6, 10, 7)).scheme(Scheme.ONE).method(Method.NCG).build(),
        Problem.of(Model.PFC, 0.3, Grid.square(7, 40))
            .start(Start.GHOST)
            .stage(Stage.fixed(1, 0.2))
            .stage(Stage.fixed(2, 0.1))
            .build(),
        Problem.of(Model.SPFC, 0.5, GRID)
            .stage(new Stage.Adaptive(30, 0.03, 5))
            .stage(Stage.fixed(31, 0.2))
            .build());
  }

  /** This covers steps 0, 1 and 2, stage boundaries, reviews of the guess and rejected steps. */
  @ParameterizedTest
  @MethodSource("problems")
  void aRunRestoredAfterEveryStepHasTheSameBits(Problem problem) throws IOException {
    saveUntil(problem, 0);
    try (var whole = Samples.fromNoise(problem, 1)) {
      whole.observeSteps(
          (expected, _) -> {
            try (var restored = restore(problem).orElseThrow()) {
              restored.observeSteps((state, _) -> state.stop());
              if (expected.steps() > 0) {
                restored.run();
              }
              assertThat(state(restored)).isEqualTo(state(expected));
              assertThat(Samples.values(restored)).isEqualTo(Samples.values(expected));
              Checkpoints.in(directory).save(restored);
            }
          });
      whole.run();
      assertThat(whole.rejections() > 0)
          .isEqualTo(problem.stages().getFirst() instanceof Stage.Adaptive);
    }
    assertThat(directory.toFile().list()).hasSize(2);
    assertThat(complaints).isEmpty();
  }

  private static List<Number> state(Simulation run) {
    return List.of(
        run.steps(),
        run.time(),
        run.stepSize(),
        run.evaluations(),
        run.rejections(),
        run.modifiedEnergy());
  }

  @Test
  void anExtendedRunEndsAsIfItHadBeenThatLong() throws IOException {
    Problem shorter = problem(GRID).build();
    saveUntil(shorter, 40);
    try (var extended = restore(shorter.extendedTo(6)).orElseThrow()) {
      extended.run();
      Problem longer =
          Problem.of(Model.SPFC, 0.5, GRID)
              .stage(Stage.fixed(0.5, 0.1))
              .stage(Stage.fixed(6, 0.1))
              .build();
      assertThat(Samples.values(extended)).isEqualTo(Samples.finalValues(longer));
    }
    try (var uneven = restore(shorter.extendedTo(4.25)).orElseThrow()) {
      uneven.run();
      assertThat(uneven.steps()).isEqualTo(43);
    }
  }

  @Test
  void everyMutationIsNamedAndPassedOver() throws IOException {
    Problem problem = problem(GRID).build();
    Path newest = saveUntil(problem, 9);
    byte[] intact = Files.readAllBytes(newest);
    var random = new Random(1);
    for (int trial = 0; trial < 300; trial++) {
      byte[] bytes =
          Arrays.copyOf(intact, trial % 3 == 0 ? random.nextInt(trial + 1) * 13 : intact.length);
      if (bytes.length == intact.length) {
        bytes[random.nextInt(trial % 3 == 1 ? 20 : bytes.length)] ^=
            (byte) (1 << random.nextInt(8));
      }
      Files.write(newest, bytes);
      try (var restored = restore(problem).orElseThrow()) {
        assertThat(restored.steps()).isEqualTo(8);
        assertThat(complaints.removeLast()).contains("step-000000000009.ckpt");
      }
    }
  }

  /** With the checksum made good, the header's own checks are all that stands. */
  @Test
  void aForgedHeaderIsRefusedOrHarmless() throws IOException {
    Problem problem = problem(GRID).build();
    Path newest = saveUntil(problem, 9);
    byte[] intact = Files.readAllBytes(newest);
    int headerEnd = 16 + ByteBuffer.wrap(intact).order(ByteOrder.LITTLE_ENDIAN).getInt(12);
    var random = new Random(2);
    int refusals = 0;
    for (int trial = 0; trial < 500; trial++) {
      byte[] bytes = intact.clone();
      bytes[trial < 40 ? 8 + trial % 8 : random.nextInt(headerEnd)] =
          (byte) (random.nextBoolean() ? '0' + random.nextInt(10) : random.nextInt());
      writeSealed(newest, bytes);
      try (var restored = restore(problem).orElseThrow()) {
        assertThat(Arrays.stream(Samples.values(restored))).allMatch(Double::isFinite);
      } catch (CheckpointException refused) {
        refusals++;
      }
    }
    assertThat(refusals + complaints.size()).isGreaterThan(400);
  }

  @Test
  void aNewerFormatOrAnotherProblemIsRefusedAndNothingIsDeleted() throws IOException {
    Path newest = saveUntil(problem(GRID).build(), 9);
    Map.of(
            "grid.points = [12, 9], but that is now [9, 12]", problem(Samples.grid(9, 12)),
            "time.scheme = 2", problem(GRID).scheme(Scheme.ONE),
            "solver.tolerance = 1e-10, but that is now 1e-9", problem(GRID).tolerance(1e-9),
            "now only 1", Problem.of(Model.SPFC, 0.5, GRID).stage(Stage.fixed(4, 0.1)),
            "dt 0.1 from 0.5",
                Problem.of(Model.SPFC, 0.5, GRID)
                    .stage(Stage.fixed(0.5, 0.1))
                    .stage(Stage.fixed(4, 0.05)),
            "now ends at 0.7",
                Problem.of(Model.SPFC, 0.5, GRID)
                    .stage(Stage.fixed(0.5, 0.1))
                    .stage(Stage.fixed(0.7, 0.1)))
        .forEach(
            (cause, other) ->
                assertThatThrownBy(() -> restore(other.build()))
                    .isInstanceOf(CheckpointException.class)
                    .hasMessageContaining(cause));
    byte[] bytes = Files.readAllBytes(newest);
    bytes[8] = 4;
    writeSealed(newest, bytes);
    assertThatThrownBy(() -> restore(problem(GRID).build()))
        .hasMessageContaining("format version 4");
    assertThat(Checkpoints.in(directory).list()).hasSize(2);
  }

  @Test
  void aDamagedFileNeverDisplacesAGoodOne() throws IOException {
    Problem problem = problem(GRID).build();
    Files.writeString(saveUntil(problem, 9), "torn", ISO_8859_1);
    var checkpoints = Checkpoints.in(directory);
    try (var restored = checkpoints.restore(problem, 1, complaints::add).orElseThrow()) {
      restored.run();
      checkpoints.save(restored);
    }
    assertThat(directory.toFile().list())
        .containsExactlyInAnyOrder("step-000000000008.ckpt", "step-000000000040.ckpt");
  }

  @Test
  @EnabledIfSystemProperty(named = "spfc.large", matches = "true", disabledReason = "needs 8 GB")
  void aFileOverTwoGibibytes() throws IOException {
    Problem problem =
        Problem.of(Model.PFC, 0.3, Grid.square(8505, 1e5))
            .tolerance(0.1)
            .stage(Stage.fixed(3, 1))
            .build();
    var checkpoints = Checkpoints.in(directory);
    double energy;
    try (var simulation = Samples.fromNoise(problem, 2)) {
      simulation.run();
      energy = simulation.modifiedEnergy();
      assertThat(Files.size(checkpoints.save(simulation))).isGreaterThan(1L << 31);
    }
    try (var restored = restore(problem).orElseThrow()) {
      assertThat(restored.modifiedEnergy()).isEqualTo(energy);
      Path first = Files.move(checkpoints.list().getFirst(), directory.resolve("first"));
      assertThat(Files.mismatch(first, checkpoints.save(restored))).isEqualTo(-1);
    }
  }

  private static void writeSealed(Path file, byte[] bytes) throws IOException {
    var crc = new CRC32C();
    crc.update(bytes, 0, bytes.length - 4);
    ByteBuffer.wrap(bytes)
        .order(ByteOrder.LITTLE_ENDIAN)
        .putInt(bytes.length - 4, (int) crc.getValue());
    Files.write(file, bytes);
  }

  @Test
  void eachDirectoryOfOneSimulationKeepsItsTwoNewest() throws IOException {
    var first = Checkpoints.in(directory.resolve("first"));
    var second = Checkpoints.in(directory.resolve("second"));
    Grid grid = Grid.square(9, 9);
    try (var field = Field.zeros(grid);
        var simulation =
            Simulation.start(
                Problem.of(Model.SPFC, 0.5, grid).stage(Stage.fixed(5, 1)).build(), field, 1)) {
      simulation.observeSteps(
          (_, _) -> {
            first.save(simulation);
            second.save(simulation);
          });
      simulation.run();
    }
    for (var checkpoints : List.of(first, second)) {
      assertThat(checkpoints.list())
          .extracting(file -> file.getFileName().toString())
          .containsExactly("step-000000000005.ckpt", "step-000000000004.ckpt");
    }
  }
}
