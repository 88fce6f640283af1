package spfc.cli.slurm;

import java.util.regex.Pattern;
import spfc.cli.support.InputException;
import spfc.cli.support.Names;

/** Quotes text for the two programs that read a job script: Bash and sbatch. */
final class Quoting {
  private static final Pattern PLAIN = Pattern.compile("[\\w@%+=:,./-]+");
  private static final Pattern CONTROL = Pattern.compile("\\p{Cntrl}");

  private Quoting() {}

  /** One word for the shell. */
  static String word(String text) {
    return PLAIN.matcher(oneLine(text)).matches() ? text : "'" + text.replace("'", "'\\''") + "'";
  }

  /**
   * Quotes a value for an #SBATCH line. There nothing is expanded, but a backslash always escapes.
   */
  static String directive(String text) {
    return PLAIN.matcher(oneLine(text)).matches()
        ? text
        : '"' + text.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
  }

  /**
   * A file name pattern within a directory, for an #SBATCH line. Slurm expands the % of the whole
   * path, even of a working directory. A backslash in it turns that off, and is itself an escape.
   */
  static String pattern(String directory, String pattern) {
    String literal =
        directory.contains("\\") ? directory.replace("\\", "\\\\") : directory.replace("%", "%%");
    return directive(literal + "/" + pattern);
  }

  /** The text with its control characters blanked, so that it cannot break out of a comment. */
  static String comment(String text) {
    return CONTROL.matcher(text).replaceAll(" ");
  }

  /**
   * Refuses control characters, since sbatch ends a directive at a line break even within quotes.
   */
  private static String oneLine(String text) {
    if (CONTROL.matcher(text).find()) {
      throw new InputException(
          Names.quote(text)
              + " has a line break or a control character, which a job script cannot hold; remove it");
    }
    return text;
  }
}
