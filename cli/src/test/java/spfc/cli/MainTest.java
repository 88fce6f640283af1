package spfc.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import spfc.cli.support.Version;
import spfc.cli.testing.Spfc;

/** Help, the version and bad usage. */
class MainTest {
  @Test
  void everyCommandIsListedAndHasItsOwnHelp() {
    String help = Spfc.run("--help").expect(0).out();

    assertThat(Main.commandLine().getSubcommands().keySet())
        .contains("run", "resume", "status")
        .allSatisfy(
            name -> {
              assertThat(help).contains("  " + name + " ");
              assertThat(Spfc.run(name, "--help").expect(0).out()).contains("spfc " + name);
              assertThat(Spfc.run("help", name).expect(0).out()).contains("spfc " + name);
            });
  }

  @Test
  void theVersionGoesToStandardOutput() {
    assertThat(Spfc.run("--version").expect(0).out().strip())
        .isEqualTo("spfc " + Version.current());
  }

  @Test
  void badUsageExits2WithAdviceOnStandardError() {
    assertThat(Spfc.run().expect(2).err()).contains("Usage: spfc", "resume");
    assertThat(Spfc.run("resum").expect(2).err()).contains("spfc resume");
    assertThat(Spfc.run("run").expect(2).err()).contains("CONFIG", "spfc run --help");
    assertThat(Spfc.run("run", "@quick").expect(2).err()).contains("no file or preset");
  }
}
