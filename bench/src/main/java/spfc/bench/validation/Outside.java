package spfc.bench.validation;

import static spfc.bench.MarkdownTable.fixed;

import java.io.IOException;
import java.util.List;
import spfc.bench.MarkdownTable;

/** The tables of energies that are known from elsewhere. */
final class Outside {
  private Outside() {}

  static String openPfc() throws IOException {
    List<Double> triangles = KnownEnergies.openPfc();
    List<Double> squares = KnownEnergies.openPfcSquares();
    return new MarkdownTable(List.of("crystal", "t", "OpenPFC", "spfc"))
        .add(List.of("triangular", 0, "0.00891", fixed(triangles.get(0), 7)))
        .add(List.of("", 100, "0.00511", fixed(triangles.get(1), 7)))
        .add(List.of("square", 0, "0.0430", fixed(squares.get(0), 7)))
        .add(List.of("", 100, "0.0377", fixed(squares.get(1), 7)))
        .toString();
  }

  static String smallEpsilon() throws IOException {
    var table =
        new MarkdownTable(List.of("ε", "squares: density / (−ε²/5)", "stripes: density / (−ε²/6)"));
    for (double epsilon : new double[] {0.1, 0.01, 0.001}) {
      table.add(
          List.of(
              epsilon,
              fixed(KnownEnergies.squares(epsilon) / (-epsilon * epsilon / 5), 6),
              fixed(KnownEnergies.stripes(epsilon) / (-epsilon * epsilon / 6), 6)));
    }
    return table.toString();
  }
}
