package spfc.cli.statics;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import spfc.cli.testing.Spfc;

/** Does what docs/tutorial.md says, and finds each line that it shows as printed. */
class TutorialTest {
  @Test
  @Tag("slow")
  void itsCommandsPrintWhatItShows(@TempDir Path directory) throws IOException {
    String manual = Files.readString(Path.of("../docs/tutorial.md"));
    var blocks = Pattern.compile("(?s)```(\\w+)\n(.*?)```").matcher(manual).results().toList();
    String printed = "";
    for (var block : blocks) {
      switch (block.group(1)) {
        case "toml" -> Files.writeString(directory.resolve("study.toml"), block.group(2));
        case "sh" -> {
          Object[] words =
              Stream.of(block.group(2).strip().split(" +"))
                  .skip(1)
                  .map(
                      word ->
                          word.matches("study.toml|runs/.*")
                              ? directory.resolve(word)
                              : word.replace("'", ""))
                  .toArray();
          var outcome = Spfc.run(words).expect(0);
          printed = outcome.out() + outcome.err();
        }
        default -> assertThat(printed).contains(block.group(2).lines().toList());
      }
    }
    assertThat(blocks).hasSizeGreaterThan(6);
    assertThat(directory.resolve("runs/tilts/report.html")).exists();
    assertThat(directory.resolve("runs/grains/report.html"))
        .content()
        .contains("Flow stress against grain size");
  }
}
