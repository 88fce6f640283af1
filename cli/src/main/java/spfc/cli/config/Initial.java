package spfc.cli.config;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import spfc.cli.format.FieldFile;
import spfc.engine.field.Field;
import spfc.engine.field.Grid;
import spfc.engine.initial.Crystallites;
import spfc.engine.initial.InitialCondition;

/**
 * The start field: a file's values, or zeros, with the parts and then the crystals added in order.
 *
 * @param file an absolute path
 */
public record Initial(
    Optional<Path> file, List<InitialCondition> parts, List<Crystallites> crystals) {
  /** Copies the lists. */
  public Initial {
    parts = List.copyOf(parts);
    crystals = List.copyOf(crystals);
  }

  /** The same with another file. */
  public Initial with(Optional<Path> other) {
    return new Initial(other, parts, crystals);
  }

  /** The parts, and the seed or polycrystal of each crystal. */
  Stream<InitialCondition> all() {
    return Stream.concat(parts.stream(), crystals.stream().map(Crystallites::part));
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
    crystals.forEach(crystal -> crystal.addTo(field));
  }
}
