package spfc.cli.testing;

import static org.assertj.core.api.Assertions.assertThat;

/** What a command did: its exit code, standard output and standard error. */
public record Outcome(int exitCode, String out, String err) {
  /** Asserts the exit code, and that the user was shown no stack trace. */
  public Outcome expect(int expected) {
    assertThat(exitCode).as("exit code after:%n%s%s", out, err).isEqualTo(expected);
    assertThat(err).doesNotContain("\tat ");
    return this;
  }
}
