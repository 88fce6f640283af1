package spfc.cli.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.lang.foreign.MemorySegment;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntFunction;
import java.util.function.IntToLongFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import spfc.cli.config.Configuration;
import spfc.cli.config.ConfigurationLoader;
import spfc.cli.config.Memory;
import spfc.cli.config.RelaxationGoal;
import spfc.cli.directory.RunDirectory;
import spfc.cli.mpi.World;
import spfc.cli.support.AtomicFiles;
import spfc.cli.support.InputException;
import spfc.cli.testing.ThreadTransport;
import spfc.engine.Npy;
import spfc.engine.field.Field;
import spfc.engine.field.Grid;
import spfc.engine.initial.Noise;
import spfc.engine.rank.Part;
import spfc.engine.rank.Transport;

/** Runs whose ranks are threads, against the same runs in one process. */
class RanksTest {
  /** At any vector width, each makes five slabs or more, of uneven sizes. */
  private static final String PLANE = "grid={points=[75,70],length=[40.0,37.0]}";

  private static final String SPACE = "grid={points=[18,21,7],length=[12.0,13.0,5.0]}";
  private static final String SHORT =
      "time.stages=[{until=0.1,dt=0.05},{until=0.8,adaptive=true,tolerance=0.01}]";

  @TempDir Path scratch;
  private final AtomicReference<Optional<String>> signalOnLast =
      new AtomicReference<>(Optional.empty());
  private final StringWriter said = new StringWriter();
  private IntFunction<World.Member> members = _ -> World.Member.current();
  private UnaryOperator<Transport> last = transport -> transport;

  static Stream<List<String>> runs() {
    return Stream.of(
        List.of(PLANE, "initial.nucleus=[{at=[7,5],amplitude=3},{at=[30,31],amplitude=1,width=2}]"),
        List.of(SPACE, "initial.nucleus=[{at=[7,5,4],amplitude=3}]", "solver.method=ncg"),
        List.of(
            PLANE,
            "model={kind='pfc',epsilon=0.3,temperature=1e-4}",
            "initial={mean=-0.2,polycrystal={grains=3}}",
            "time.stages=[{until=0.8,dt=0.1}]"),
        List.of(
            SPACE,
            "model={kind='pfc',epsilon=0.3,dynamics='nonconserved',modes=[1.0,1.4],cubic=0.3}",
            "time.start=ghost",
            "initial={mean=0.2,nucleus=[{at=[7,5,4],amplitude=0.1,width=3}]}"),
        List.of(
            "grid={points=[135,150],length=70.0}",
            "solver.precision=single",
            "initial.polycrystal={grains=3}"),
        List.of(
            SPACE,
            "solver.precision=single",
            "model.temperature=1e-4",
            "time.stages=[{until=0.8,dt=0.1}]"),
        List.of(
            PLANE,
            "model.temperature=1e-5",
            "time.stages=[{until=60,dt=4},{until=63,dt=0.5,strain={xy=0.1},stress={yy=0}}]"),
        List.of(
            SPACE,
            "model={kind='pfc',epsilon=0.3,modes=[1.0,1.4]}",
            "time.stages=[{until=0.8,adaptive=true,tolerance=0.01,strain={xz=0.1,yz=-0.2,xx=0.1},keep_volume=true}]"),
        List.of(
            PLANE,
            "model.inertia=0.5",
            "model.undercooling={formula='0.1*cos(2*pi*y/Ly)',velocity=[0.1,0.3]}",
            "initial.formula=0.1*sin(2*pi*x/Lx)",
            "time.stages=[{until=2,dt=0.25,epsilon=0.3}]"),
        List.of(
            SPACE,
            "solver.precision=single",
            "model.undercooling.formula=0.1*cos(2*pi*z/Lz)",
            "model.potential={formula='0.1*cos(2*pi*(x/Lx+z/Lz))',velocity=[0.1,0.3,-1]}",
            "time.stages=[{until=0.8,adaptive=true,tolerance=0.01}]"),
        List.of(
            "grid={points=[80,81],length=[20.0,20.0]}",
            "model={kind='xpfc',peak=[{wave_number=2.0,height=1.05,width=0.2}]}"));
  }

  @ParameterizedTest
  @MethodSource("runs")
  void anyNumberOfRanksWritesTheBytesOfOneProcess(List<String> overrides) throws Exception {
    var configuration = configuration(overrides.toArray(String[]::new));
    var alone = run(1, configuration, "alone");
    for (int count : new int[] {2, 5}) {
      var shared = run(count, configuration, "on-" + count);
      Scenarios.assertSameResults(shared, alone);
      assertThat(Scenarios.checkpoints(shared).getFirst())
          .hasSameBinaryContentAs(Scenarios.checkpoints(alone).getFirst());
      assertThat(Scenarios.summary(shared).stress())
          .isPresent()
          .isEqualTo(Scenarios.summary(alone).stress());
    }
  }

  @ParameterizedTest
  @CsvSource({
    "75x70, file, 1",
    "25x35, file, '[3,2]'",
    "32x27, from, 1",
    "90x90, from, 1",
    "50x60, from, '[2,1]'",
    "9x7x1, file, '[2,3,7]'",
    "24x16x12, from, 1",
    "10x22x4, from, '[1,1,2]'",
    "12x12x2, from, 1"
  })
  void aStartFieldIsReadTiledOrResampledAsInOneProcess(String shape, String key, String tile)
      throws Exception {
    Path file = scratch.resolve("field.npy");
    int[] points = Stream.of(shape.split("x")).mapToInt(Integer::parseInt).toArray();
    try (var field =
        Field.zeros(Grid.of(points, IntStream.of(points).asDoubleStream().toArray()))) {
      new Noise(0.1, 7).addTo(field);
      Npy.write(file, field);
    }
    var configuration =
        configuration(
            points.length == 2 ? PLANE : SPACE,
            "time.stages=[{until=0.1,dt=0.1}]",
            "initial={%s='%s',tile=%s,crystal=[{radius=8,amplitude=0.1,replace=true}]}"
                .formatted(key, file, tile));

    Scenarios.assertSameResults(run(3, configuration, "shared"), run(1, configuration, "alone"));
  }

  /** Each leg ends with a checkpoint amid the searches or the moves of the box. */
  @ParameterizedTest
  @ValueSource(strings = {PLANE, SPACE})
  void aRelaxationHasTheSameBitsOnAnyRanksAndAcrossRestarts(String grid) throws Exception {
    var configuration = configuration(grid, "initial={noise=1e-3,crystal=[{radius=inf}]}");
    var goal = new RelaxationGoal(true, 1e-4, 10_000, Optional.empty());
    var alone = run(1, configuration.relaxing(goal), "alone");
    var broken = new RunDirectory(scratch.resolve("broken"));
    long leg = Scenarios.summary(alone).evaluations() / 5;

    int code = on(2, runner -> runner.run(configuration.relaxing(goal.limitedTo(leg)), broken));
    for (int count : new int[] {5, 1, 3}) {
      assertThat(code).isEqualTo(ExitCode.FAILED);
      code = on(count, runner -> runner.resume(broken, OptionalDouble.empty()));
    }
    Runs.change(broken, saved -> saved.relaxing(goal), _ -> {});
    assertThat(on(2, runner -> runner.resume(broken, OptionalDouble.empty()))).isZero();

    assertThat(broken.finalField()).hasSameBinaryContentAs(alone.finalField());
    assertThat(broken.relaxationSeries()).hasSameBinaryContentAs(alone.relaxationSeries());
    assertThat(broken.config()).hasSameBinaryContentAs(alone.config());
    assertThat(Files.mismatch(alone.config(), alone.acceptedConfig()))
        .as("the box moved")
        .isPositive();
  }

  @Test
  void aLargePictureIsDrawnFromBandsOfTheField() throws Exception {
    var configuration =
        configuration(
            "grid={points=[1500,1500],length=900.0}",
            "model.kind=pfc",
            "time.stages=[{until=1e-9,dt=1e-9}]",
            "output={times=[0],formats=['png']}",
            "analysis={}");

    Scenarios.assertSameResults(run(2, configuration, "shared"), run(1, configuration, "alone"));
  }

  @Test
  void aSignalOnAnotherRankStopsAllAndAnyNumberGoesOn() throws Exception {
    var configuration = configuration(SPACE);
    var directory = new RunDirectory(scratch.resolve("run"));
    signalOnLast.set(Optional.of("SIGTERM"));
    assertThat(on(3, runner -> runner.run(configuration, directory))).isEqualTo(ExitCode.STOPPED);
    assertThat(said.toString()).contains("stopped by SIGTERM on rank 2");
    for (int count : new int[] {2, 5, 4}) {
      assertThat(on(count, runner -> runner.resume(directory, OptionalDouble.empty())))
          .isEqualTo(ExitCode.STOPPED);
    }
    assertThat(Scenarios.summary(directory).steps()).isEqualTo(3);
    assertThat(on(1, runner -> runner.resume(directory, OptionalDouble.empty()))).isZero();

    Scenarios.assertSameResults(directory, run(1, configuration, "alone"));
  }

  @Test
  void aDamagedCheckpointIsPassedOverByAll() throws Exception {
    var configuration = configuration(PLANE);
    var directory = run(2, configuration, "run");
    Path newest = Scenarios.checkpoints(directory).getFirst();
    byte[] bytes = Files.readAllBytes(newest);
    bytes[bytes.length - 100] ^= 1;
    Files.write(newest, bytes);

    assertThat(on(3, runner -> runner.resume(directory, OptionalDouble.of(0.9)))).isZero();
    assertThat(said.toString())
        .containsOnlyOnce("fails its checksum")
        .doesNotContain("begins again");
  }

  @Test
  void aWriteThatFailsOnOneRankFailsTheRunAndLeavesNoFile() throws Exception {
    var directory = new RunDirectory(scratch.resolve("run"));
    // As on a machine that has lost the file system: the file is gone when the order arrives.
    last = transport -> new Watched(transport, () -> deletePartials(directory.snapshots()));

    assertThat(on(2, runner -> runner.run(configuration(PLANE), directory)))
        .isEqualTo(ExitCode.FAILED);
    assertThat(said.toString()).containsOnlyOnce("error: ").contains("snapshots");
    assertThat(directory.snapshots()).isEmptyDirectory();
    assertThat(Scenarios.checkpoints(directory)).isNotEmpty();
  }

  @Test
  void aStepThatFailsIsReportedOnce() throws Exception {
    var configuration = configuration(PLANE, "initial.noise=1e120");
    var directory = new RunDirectory(scratch.resolve("run"));

    assertThat(on(3, runner -> runner.run(configuration, directory))).isEqualTo(ExitCode.FAILED);
    assertThat(said.toString()).containsOnlyOnce("no longer finite");
  }

  @Test
  void aStartThatIsRefusedOnAnotherRankAloneLeavesNoDirectory() {
    var configuration =
        configuration(
            SPACE,
            "initial={nucleus=[{at=[1,1,4.3],amplitude=1.5e308},{at=[1,1,4.3],amplitude=1.5e308}]}");

    assertRefused(
        3, configuration, "rank 2: the field is Infinity at index " + (2 + 18 * (2 + 21 * 6)));
  }

  @Test
  void ranksThatCannotTakeARunAreRefused() {
    assertRefused(
        8, configuration("grid={points=[9,81,7],length=9.0}"), "make 7 slabs, too few for 8 ranks");

    var configuration = configuration(SPACE);
    members = rank -> new World.Member("node" + rank, "", 1L << 40, rank == 1 ? "narrow" : "wide");
    assertRefused(2, configuration, "rank 0 runs wide, but rank 1 on node1 runs narrow");

    // Each rank's runtime fits, but not those of two on one machine.
    members = _ -> new World.Member("node", "", 3 * Memory.RUNTIME_BYTES / 2, "");
    assertRefused(2, configuration, "of memory on node, which has");

    long enough = Memory.needed(configuration, 2, new Part(0, 2));
    members = rank -> new World.Member("node" + rank, "", enough - 1, "");
    assertRefused(2, configuration, "run `spfc analyze` on the snapshots");
  }

  private void assertRefused(int count, Configuration configuration, String cause) {
    Path out = scratch.resolve("refused");
    assertThatThrownBy(() -> on(count, runner -> runner.run(configuration, new RunDirectory(out))))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
    assertThat(out).doesNotExist();
  }

  private static Configuration configuration(String... overrides) {
    return ConfigurationLoader.read(
            Scenarios.FIXED.toString(),
            Stream.concat(Stream.of(SHORT), Stream.of(overrides)).toList())
        .fitBox()
        .run();
  }

  private RunDirectory run(int count, Configuration configuration, String name) throws Exception {
    var directory = new RunDirectory(scratch.resolve(name));
    assertThat(on(count, runner -> runner.run(configuration, directory)))
        .as(said::toString)
        .isZero();
    return directory;
  }

  private interface Work {
    int by(Runner runner) throws IOException;
  }

  private int on(int count, Work work) throws Exception {
    var transports = ThreadTransport.of(count);
    var followers = new ArrayList<FutureTask<Void>>();
    for (var transport : transports.subList(1, count)) {
      boolean isLast = transport.rank() == count - 1;
      followers.add(
          new FutureTask<>(
              () ->
                  World.join(
                          isLast ? last.apply(transport) : transport,
                          members.apply(transport.rank()))
                      .ranks()
                      .follow(() -> isLast ? signalOnLast.get() : Optional.empty()),
              null));
      Thread.ofPlatform().daemon().start(followers.getLast());
    }
    try (World world = World.join(transports.getFirst(), members.apply(0))) {
      var writer = new PrintWriter(said);
      return work.by(
          new Runner(new RunOptions(2, Optional.empty(), world), Messages.plain(writer, writer)));
    } finally {
      for (var follower : followers) {
        follower.get();
      }
    }
  }

  private static void deletePartials(Path directory) {
    try {
      AtomicFiles.deletePartials(directory, _ -> true);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Does something after each gathering. */
  private record Watched(Transport transport, Runnable after) implements Transport {
    @Override
    public int count() {
      return transport.count();
    }

    @Override
    public int rank() {
      return transport.rank();
    }

    @Override
    public void gather(MemorySegment all, IntToLongFunction start) {
      transport.gather(all, start);
      after.run();
    }

    @Override
    public void exchange(int to, List<MemorySegment> sent, int from, List<MemorySegment> received) {
      transport.exchange(to, sent, from, received);
    }

    @Override
    public void abort(Throwable failure) {
      transport.abort(failure);
    }
  }
}
