package spfc.cli.format;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Function;
import spfc.cli.support.InputException;

/** A file, and the array in it if the user wrote {@code FILE:NAME}. */
public record FieldName(Path path, Optional<String> array) {
  /** A file by itself. */
  public static FieldName of(Path path) {
    return new FieldName(path, Optional.empty());
  }

  /**
   * Reads {@code FILE} or {@code FILE:NAME}. Unless the whole text names a file, it is split at the
   * first colon that follows the name of one.
   */
  public static FieldName parse(String text, Function<String, Path> resolve) {
    for (int colon = text.indexOf(':');
        colon > 0 && !exists(text, resolve);
        colon = text.indexOf(':', colon + 1)) {
      if (exists(text.substring(0, colon), resolve)
          && Files.isRegularFile(resolve.apply(text.substring(0, colon)))) {
        return new FieldName(
            resolve.apply(text.substring(0, colon)), Optional.of(text.substring(colon + 1)));
      }
    }
    return of(resolve.apply(text));
  }

  private static boolean exists(String text, Function<String, Path> resolve) {
    try {
      return Files.exists(resolve.apply(text));
    } catch (InvalidPathException | InputException _) {
      return false;
    }
  }

  @Override
  public String toString() {
    return path + array.map(name -> ":" + name).orElse("");
  }
}
