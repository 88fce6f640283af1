package spfc.cli.snapshot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import spfc.cli.testing.Spfc;

class MovieTest {
  @TempDir Path scratch;

  /**
   * At ε = 0.5 a faint wave with k = 1 grows by e in 2, so on one scale the first frame is that
   * much paler.
   */
  @Test
  void itsFramesShareOneColourScale() throws IOException {
    Path run = scratch.resolve("run");
    Path movie = scratch.resolve("growth.gif");
    Spfc.run(
            "run",
            "quick",
            "--out",
            run,
            "--set",
            "grid={points=15, length=6.283185307179586}",
            "--set",
            "initial={crystal={amplitude=1e-4, wave_number=1, radius=inf}}",
            "--set",
            "time.stages=[{until=2,dt=0.01}]",
            "--set",
            "output={every=1}",
            "--set",
            "analysis=")
        .expect(0);
    Spfc.run("export", run, "--movie", movie).expect(0);
    Spfc.run("export", run, "--movie", movie).expect(0);

    ImageReader reader = ImageIO.getImageReadersByFormatName("gif").next();
    try (var in = ImageIO.createImageInputStream(movie.toFile())) {
      reader.setInput(in);
      assertThat(reader.getNumImages(true)).isEqualTo(3);
      for (int time = 0; time < 3; time++) {
        var raster = reader.read(time).getRaster();
        int highest =
            IntStream.of(
                    raster.getSamples(0, 0, raster.getWidth(), raster.getHeight(), 0, (int[]) null))
                .max()
                .orElseThrow();
        assertThat((highest - 128) / 127.0).isCloseTo(Math.exp(0.5 * (time - 2)), within(0.02));
      }
    }
    Path other = Files.writeString(scratch.resolve("mine.gif"), "precious");
    Spfc.run("export", run, "--movie", other).expect(2);
    assertThat(other).hasContent("precious");
    assertThat(Spfc.run("export", run, "--movie", scratch.resolve("a.mp4")).expect(2).err())
        .contains(".gif");
  }
}
