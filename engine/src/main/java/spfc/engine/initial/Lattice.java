package spfc.engine.initial;

import java.util.List;
import java.util.stream.Stream;
import spfc.engine.model.CrystalSearch;
import spfc.engine.model.Operand;
import spfc.engine.model.ReciprocalLattice;
import spfc.engine.problem.FreeEnergy;
import spfc.engine.problem.Model;

/** A crystal lattice. Unturned, it has a row of atoms, or an edge of its cube, along x. */
public enum Lattice {
  /** In 2D, with spacing {@code 2π/k}. */
  SQUARE(List.of(1.0, 1.0), 0, "100 010", "110 1-10"),

  /** In 2D, with spacing {@code 4π/(√3·k)}. */
  TRIANGULAR(List.of(1.0, Math.sqrt(3)), 0, "020 1-10 -1-10", "200 130 1-30"),

  /** In 3D, with a cube of side {@code 2π/k}. */
  SIMPLE_CUBIC(List.of(1.0, 1.0, 1.0), 0, "100 010 001", "110 1-10 101 10-1 011 01-1"),

  /** Body-centred cubic, in 3D, with a cube of side {@code 2√2·π/k}. */
  BCC(List.of(1.0, 1.0, 1.0), 0, "110 1-10 101 10-1 011 01-1", "200 020 002"),
  /** Face-centred cubic, in 3D, with a cube of side {@code 2√3·π/k}. */
  FCC(List.of(1.0, 1.0, 1.0), 0, "111 11-1 1-11 -111", "200 020 002"),
  /** In 2D, with the cell of the triangular lattice and two atoms in it. */
  // Three waves whose phases add up to π have their maxima on a honeycomb.
  HONEYCOMB(List.of(1.0, Math.sqrt(3)), Math.PI / 3, "020 1-10 -1-10", "200 130 1-30");

  @SuppressWarnings("ImmutableEnumChecker") // Its lists are unmodifiable.
  private final ReciprocalLattice reciprocal;

  /**
   * Takes the sides of the rectangular cell, and the Miller indices of two shells of waves in it.
   */
  Lattice(List<Double> sides, double phase, String first, String second) {
    reciprocal = ReciprocalLattice.of(sides, phase, indices(first), indices(second));
  }

  private static int[][] indices(String shell) {
    return Stream.of(shell.split(" "))
        .map(wave -> Stream.of(wave.split("(?<=\\d)")).mapToInt(Integer::parseInt).toArray())
        .toArray(int[][]::new);
  }

  /** The lattice that a model of one mode forms. */
  public static Lattice of(Model model, int dimension) {
    return of(FreeEnergy.of(model, 0), dimension, 0);
  }

  /** The lattice that a model forms at a mean density, judged by two shells of waves. */
  public static Lattice of(FreeEnergy energy, int dimension, double mean) {
    var search = new CrystalSearch(energy, mean);
    if (search.hasOneMode()) {
      // Only an energy with odd terms can profit from three waves that form a triangle.
      return Operand.of(energy).seesMean()
          ? (dimension == 2 ? TRIANGULAR : BCC)
          : (dimension == 2 ? SQUARE : SIMPLE_CUBIC);
    }
    return search.likeliest(
        Stream.of(values())
            .filter(lattice -> lattice.dimension() == dimension && lattice != HONEYCOMB)
            .toList(),
        Lattice::reciprocal);
  }

  /** The number of dimensions, two or three. */
  public int dimension() {
    return reciprocal.cell().size();
  }

  /** For spfc's own use: the waves that make up the lattice. */
  @SuppressWarnings("exports")
  public ReciprocalLattice reciprocal() {
    return reciprocal;
  }
}
