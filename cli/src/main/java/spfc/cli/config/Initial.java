package spfc.cli.config;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import spfc.cli.format.FieldFile;
import spfc.engine.field.Field;
import spfc.engine.field.Grid;
import spfc.engine.initial.InitialCondition;

/**
 * The start field: a file's values, or zeros, with the parts added in order.
 *
 * @param file an absolute path
 */
public record Initial(Optional<Path> file, List<InitialCondition> parts) {
  /** Copies the list. */
  public Initial {
    parts = List.copyOf(parts);
  }

  /** The start field, which the caller closes. */
  public Field create(Grid grid) {
    var field = Field.zeros(grid);
    try {
      fill(field);
      return field;
    } catch (RuntimeException e) {
      field.close();
      throw e;
    }
  }

  /** Makes a field of zeros the start field. */
  public void fill(Field field) {
    file.ifPresent(path -> FieldFile.open(path, field.grid()).readInto(field));
    parts.forEach(part -> part.addTo(field));
  }
}
