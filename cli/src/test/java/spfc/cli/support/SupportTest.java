package spfc.cli.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.Semaphore;
import org.apache.commons.io.function.IOConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import spfc.cli.directory.RunState;

class SupportTest {
  @TempDir Path directory;

  @Test
  void aFailedWriteLeavesTheOldFileAndNothingElse() throws IOException {
    Path file = directory.resolve("new/a.txt");
    AtomicFiles.writeString(file, "old");
    IOConsumer<Path> failing =
        partial -> {
          assertThat(Files.writeString(partial, "half").getFileName())
              .asString()
              .matches("\\.a\\.txt\\.\\d+\\.partial");
          throw new IOException("disk full");
        };
    assertThatThrownBy(() -> AtomicFiles.create(file, failing, DiskQueue.IMMEDIATE))
        .hasMessage(file + ": disk full");
    assertThat(file).hasContent("old");
    assertThat(file.getParent().toFile().list()).containsExactly("a.txt");
  }

  @Test
  void onlyPartialFilesAreSweptAway() throws IOException {
    Files.createFile(directory.resolve(".a.txt.12.partial"));
    Files.createFile(directory.resolve("notes.partial"));
    Files.createFile(directory.resolve(".b.txt.12.partial"));
    AtomicFiles.deletePartials(directory, "a.txt"::equals);
    assertThat(directory.toFile().list())
        .containsExactlyInAnyOrder("notes.partial", ".b.txt.12.partial");
  }

  @Test
  void formulasStayTextAndNumbersStayNumbers() throws IOException {
    String line = Csv.line(Arrays.asList("=1+1", "@a", "-a", "-0.5", -1e-9, "a,\"b\"", null));
    assertThat(line).isEqualTo("'=1+1,'@a,'-a,-0.5,-1.0E-9,\"a,\"\"b\"\"\",\n");
    assertThat(Csv.read(line).getFirst()).hasSize(7).contains("a,\"b\"");
    assertThatThrownBy(() -> Csv.read("\"open")).isInstanceOf(IOException.class);
  }

  @Test
  void jsonKeepsEveryBitAndHasNoNan() throws IOException {
    assertThat(Json.compact(Map.of("a", List.of(Double.NaN, "\""))))
        .isEqualTo("{\"a\":[null,\"\\\"\"]}");
    assertThat(Json.read(Json.write(Map.of("a", 0.1 + 0.2)))).containsEntry("a", 0.1 + 0.2);
    for (String damaged : List.of("", "null", "[1]", "{\"a\": ")) {
      assertThatThrownBy(() -> Json.read(damaged)).isInstanceOf(IOException.class);
    }
  }

  @Test
  void numbersAreShortAndReadBackToTheBit() {
    assertThat(List.of(100.0, 0.05, 1e-10, -2.5e20).stream().map(Units::number))
        .containsExactly("100", "0.05", "1e-10", "-2.5e20");
    new Random(3)
        .longs(5000)
        .mapToDouble(Double::longBitsToDouble)
        .filter(Double::isFinite)
        .forEach(value -> assertThat(Double.parseDouble(Units.number(value))).isEqualTo(value));
    assertThat(Units.bytes(3L << 29)).isEqualTo("1.5 GiB");
    assertThat(Units.duration(Duration.ofSeconds(185))).isEqualTo("3m 05s");
  }

  @ParameterizedTest
  @CsvSource({"90s, PT90S", "5 Min, PT5M", "1.5h, PT90M", "1d12h, PT36H", "250ms, PT0.25S"})
  void readsDurations(String text, Duration expected) {
    assertThat(Units.parseDuration(text)).isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "5", "1h30", "-5m", "0s", "2:00", "1month", "99999999999999999999d"})
  void refusesWhatIsNoDuration(String text) {
    assertThatThrownBy(() -> Units.parseDuration(text)).isInstanceOf(InputException.class);
  }

  @Test
  void suggestsOnlyWhatIsNear() {
    var names = List.of("epsilon", "kind", "a");
    assertThat(Names.nearest("eps", names)).contains("epsilon");
    assertThat(Names.nearest("knid", names)).contains("kind");
    assertThat(Names.nearest("b", names)).isEmpty();
    assertThat(Names.nearest("temperature", names)).isEmpty();
  }

  @Test
  void theBuildFillsInTheVersion() {
    assertThat(Version.current()).matches("\\d+\\.\\d+\\.\\d+.*");
  }

  @Test
  void writesReachTheirNamesInOrderAndNoneFollowsAFailure() throws IOException {
    var held = new Semaphore(0);
    try (var disk = DiskQueue.inBackground()) {
      disk.add(directory, held::acquireUninterruptibly);
      AtomicFiles.create(directory.resolve("first"), Files::createFile, disk);
      disk.add(
          directory.resolve("second"),
          () -> {
            throw new IOException("disk full");
          });
      AtomicFiles.create(directory.resolve("third"), Files::createFile, disk);
      assertThat(directory.toFile().list()).hasSize(2).allMatch(name -> name.endsWith(".partial"));

      held.release();

      assertThatThrownBy(disk::drain).hasMessageEndingWith("second: disk full");
      assertThat(directory.toFile().list()).containsExactly("first");
    }
  }

  /** A record as the files have them. */
  public record Sample(long wallSeconds, double energy, Optional<String> error, RunState status) {}

  @Test
  void aRecordIsBoundToMembersInSnakeCase() {
    var sample = new Sample(3, Double.NaN, Optional.empty(), RunState.STOPPED);
    String text = "{\"wall_seconds\":3,\"energy\":null,\"status\":\"stopped\"}";

    assertThat(Json.compact(sample)).isEqualTo(text);
    assertThat(Json.read(text, Sample.class)).contains(sample);
    for (String damaged :
        List.of(
            text.replace("3", "\"3\""),
            text.replace("stopped", "x"),
            text.replace("wall", "w"),
            "[")) {
      assertThat(Json.read(damaged, Sample.class)).isEmpty();
    }
  }
}
