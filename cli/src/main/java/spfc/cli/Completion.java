package spfc.cli;

import picocli.AutoComplete;

/** Lets the build write the archive's completion script from the commands themselves. */
public final class Completion {
  private Completion() {}

  /** Prints the script, which serves Bash and Zsh. */
  public static void main(String[] arguments) {
    System.out.print(AutoComplete.bash("spfc", Main.commandLine()));
  }
}
