package spfc.cli.directory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import java.util.stream.IntStream;
import net.openhft.chronicle.map.ChronicleMapBuilder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.io.TempDir;

/** The catalogue between a writer and a reader that each map the file. */
class CatalogueTest {
  @TempDir Path scratch;

  @Test
  void isOfferedOnlyByAJdkWithTheClassThatChronicleNeeds() {
    var withoutCleaner =
        new ClassLoader() {
          @Override
          public Class<?> loadClass(String name) throws ClassNotFoundException {
            if (name.equals("jdk.internal.ref.Cleaner")) {
              throw new ClassNotFoundException(name);
            }
            return super.loadClass(name);
          }
        };
    assertThat(Catalogue.isSupported(withoutCleaner)).isFalse();
    assertThat(Catalogue.isSupported()).isEqualTo(Runtime.version().feature() < 26);
  }

  @Test
  @EnabledForJreRange(maxVersion = 25)
  void aReaderSeesEveryBitAsTheIndexOutgrowsTheMap() throws IOException {
    Path file = scratch.resolve("catalogue");
    try (var writer = Catalogue.replace(file);
        var reader = Catalogue.open(file)) {
      assertThat(reader.read()).isEmpty();
      for (var contents : List.of(contents(0), contents(3), contents(20_000))) {
        writer.write(contents);
        assertThat(reader.read()).contains(contents);
      }
    }
  }

  @Test
  @EnabledForJreRange(maxVersion = 25)
  void aLockThatIsNeverReleasedHangsNobody() throws Exception {
    Path file = scratch.resolve("catalogue");
    var locked = new CountDownLatch(1);
    var done = new CountDownLatch(1);
    var holder =
        new FutureTask<>(
            () -> {
              var builder = ChronicleMapBuilder.of(String.class, String.class);
              try (var map = builder.createPersistedTo(file.toFile());
                  var query = map.queryContext("any")) {
                query.writeLock().lock();
                locked.countDown();
                done.await();
                return null;
              } finally {
                locked.countDown();
              }
            });
    try (var stale = Catalogue.open(file)) {
      Thread.ofPlatform().daemon().start(holder);
      locked.await();

      assertThatIOException().isThrownBy(stale::read).withMessageContaining("locked");
      assertThatIOException().isThrownBy(() -> stale.write(contents(1)));
    } finally {
      done.countDown();
      holder.get();
    }
  }

  private static Catalogue.Contents contents(int snapshots) {
    return new Catalogue.Contents(
        new Progress(1L << 40, 0.1 + snapshots, -Math.PI, Double.NaN),
        IntStream.range(0, snapshots).mapToObj(index -> index / 3.0).toList(),
        snapshots == 0 ? List.of() : List.of("b.ckpt", "a.ckpt"));
  }
}
