package spfc.bench.validation;

import static spfc.bench.MarkdownTable.fixed;

import java.util.List;
import spfc.bench.MarkdownTable;
import spfc.engine.initial.Lattice;
import spfc.engine.problem.Flow;
import spfc.engine.problem.FreeEnergy;
import spfc.engine.problem.Model;
import spfc.engine.statics.Bicrystal;
import spfc.engine.statics.Coexistence;
import spfc.engine.statics.ElasticConstants;
import spfc.engine.statics.Material;
import spfc.engine.statics.PerfectCrystal;
import spfc.engine.statics.Tilt;

/** The tables of perfect crystals, coexistence and boundaries, beside their references. */
final class Statics {
  private Statics() {}

  static String crystals() {
    var table =
        new MarkdownTable(
            List.of("crystal", "by", "lattice constant", "energy density", "C11", "C12", "C44"));
    table.add(
        List.of(
            "`spfc`, ε = 0.5", "NumPy", "7.485591", "-0.069677451", "0.6721", "0.0013", "0.0978"));
    table.add(row(crystal(Model.SPFC, 0.5, 0)));
    table.add(
        List.of(
            "`pfc`, ε = 0.25, mean −0.25",
            "NumPy",
            "7.265528",
            "0.020966958",
            "0.1552",
            "0.0518",
            "(C11 − C12)/2"));
    return table.add(row(crystal(Model.PFC, 0.25, -0.25))).toString();
  }

  static String coexistence() {
    return new MarkdownTable(List.of("ε", "by", "μ", "solid mean", "melt mean", "lattice constant"))
        .add(List.of(0.1, "pfc_util", "0.1949705", "0.196064", "0.206806", "7.258609"))
        .add(coexistence(0.1))
        .add(List.of(0.3, "pfc_util", "0.3201318", "0.316628", "0.379346", "7.280007"))
        .add(coexistence(0.3))
        .toString();
  }

  static String boundaries() {
    return new MarkdownTable(List.of("misorientation", "NumPy", "spfc"))
        .add(List.of("14.25°", "0.0636", boundary(14.25)))
        .add(List.of("22.62°", "0.0793", boundary(22.62)))
        .toString();
  }

  private static List<Object> row(PerfectCrystal crystal) {
    ElasticConstants elastic = crystal.elasticConstants().orElseThrow();
    return List.of(
        "",
        "spfc",
        fixed(crystal.sides().getFirst(), 6),
        fixed(crystal.state().energyDensity(), 9),
        fixed(elastic.c11(), 5),
        fixed(elastic.c12(), 5),
        fixed(elastic.c44(), 5));
  }

  private static List<Object> coexistence(double epsilon) {
    Coexistence found = crystal(Model.PFC, epsilon, 0.19).coexistence().orElseThrow();
    return List.of(
        "",
        "spfc",
        fixed(found.chemicalPotential(), 7),
        fixed(found.solidMean(), 6),
        fixed(found.meltMean(), 6),
        fixed(found.latticeConstant(), 6));
  }

  private static String boundary(double degrees) {
    try (var bicrystal =
        Bicrystal.relaxed(crystal(Model.SPFC, 0.5, 0), Tilt.nearest(Lattice.SQUARE, degrees))) {
      return fixed(bicrystal.energy().orElseThrow(), 5);
    }
  }

  private static PerfectCrystal crystal(Model model, double epsilon, double mean) {
    return new PerfectCrystal(
        new Material(FreeEnergy.of(model, epsilon), Flow.conserved(), mean, Lattice.of(model, 2)));
  }
}
