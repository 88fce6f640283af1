package spfc.cli.config;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import spfc.cli.format.FieldName;
import spfc.cli.formula.Formula;
import spfc.engine.field.Field;
import spfc.engine.field.Grid;
import spfc.engine.initial.Crystallites;
import spfc.engine.initial.InitialCondition;
import spfc.engine.rank.Ranks;
import spfc.engine.slab.FieldMean;
import spfc.engine.spectral.FieldTransfer;

/**
 * The start field: a file's values, or zeros, with the parts, the formula and then the crystals
 * added in order.
 */
public record Initial(
    Optional<StartFile> start,
    List<InitialCondition> parts,
    Optional<Formula> formula,
    List<Crystallites> crystals) {
  /** Copies the lists. */
  public Initial {
    parts = List.copyOf(parts);
    crystals = List.copyOf(crystals);
  }

  /** A start that consists of a saved field, with nothing added. */
  public static Initial saved(Path file, Grid grid) {
    return new Initial(
        Optional.of(
            new StartFile(FieldName.of(file), false, Collections.nCopies(grid.dimension(), 1))),
        List.of(),
        Optional.empty(),
        List.of());
  }

  /** The absolute path of the start field's file. */
  public Optional<Path> file() {
    return start.map(file -> file.name().path());
  }

  /** This start, with its file at another path. */
  Initial withFileAt(Path other) {
    return new Initial(start.map(file -> file.at(other)), parts, formula, crystals);
  }

  /**
   * Describes all that decides the start field apart from the file's bytes: the array's name, the
   * tiling and the added parts.
   */
  public String beyondTheFile() {
    return start.map(file -> file.name().array().orElse("") + file.tile()).orElse("")
        + all().toList()
        + formula.map(Formula::name).orElse("");
  }

  /** The parts, and the seed or polycrystal of each crystal. */
  Stream<InitialCondition> all() {
    return Stream.concat(parts.stream(), crystals.stream().map(Crystallites::part));
  }

  /** The start field, which the caller closes. */
  public Field create(Grid grid) {
    return create(grid, Ranks.ALONE);
  }

  /** Has each rank make its part of the start field, and returns this one's. */
  public Field create(Grid grid, Ranks ranks) {
    return ranks.together(
        own ->
            own.keep(
                own.ranks()
                    .agree(() -> own.get(Initial.class).filled(own.get(Grid.class), own.ranks()))),
        this,
        grid);
  }

  private Field filled(Grid grid, Ranks ranks) {
    var field = Field.zeros(grid, FieldTransfer.share(grid, ranks));
    try {
      fill(field);
      return field;
    } catch (RuntimeException e) {
      field.close();
      throw e;
    }
  }

  /** Writes the start field into {@code field}, which must hold zeros. */
  public void fill(Field field) {
    start.ifPresent(file -> file.readInto(field));
    double ofFile =
        start.isPresent()
                && crystals.stream().anyMatch(crystal -> crystal.replacedMean().isPresent())
            ? FieldMean.gather(field)
            : 0;
    parts.forEach(part -> part.addTo(field));
    formula.ifPresent(values -> values.fill(field));
    for (Crystallites crystal : crystals) {
      (crystal.replacedMean().isPresent()
              ? crystal.replacing(crystal.replacedMean().getAsDouble() + ofFile)
              : crystal)
          .addTo(field);
    }
  }
}
