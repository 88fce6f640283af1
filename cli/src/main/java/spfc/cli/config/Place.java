package spfc.cli.config;

import java.nio.file.Path;
import spfc.cli.support.InputException;

/**
 * Where a value was written.
 *
 * @param source a file, a preset or an override
 * @param line its line, or 0 where that means nothing
 * @param directory what a relative path there is relative to
 */
record Place(String source, int line, Path directory) {
  /** A source that is no file, so that its paths are relative to the current directory. */
  static Place of(String source) {
    return new Place(source, 0, Path.of(""));
  }

  Place atLine(int other) {
    return new Place(source, other, directory);
  }

  InputException error(String message) {
    return new InputException(this + ": " + message);
  }

  @Override
  public String toString() {
    return line == 0 ? source : source + ":" + line;
  }
}
