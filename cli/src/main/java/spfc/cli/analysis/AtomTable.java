package spfc.cli.analysis;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import spfc.cli.support.Names;
import spfc.cli.support.Units;
import spfc.engine.analysis.Analysis;
import spfc.engine.analysis.Atoms;
import spfc.engine.analysis.CubicStructure;
import spfc.engine.analysis.Microstructure;
import spfc.engine.field.Component;
import spfc.engine.field.Grid;

/** One row for each atom: its position, density, local order, orientation and grain. */
record AtomTable(Analysis analysis) {
  String csvHeader() {
    return isPlane()
        ? "x,y,density,psi4,psi6,orientation,grain\n"
        : "x,y,z,density,structure,qx,qy,qz,qw,grain\n";
  }

  /**
   * The first two lines of an extended XYZ file, whose atoms are of the dummy element X. The
   * orientation is called {@code angle}, because OVITO's own property of that name is a quaternion.
   * OVITO drops a column of words unless it knows its name, so the lattice comes last as {@code
   * structure_type}, even in 3D, where {@code structure} already holds it.
   */
  String xyzHeader() {
    Grid grid = analysis.atoms().grid();
    return "%s\nLattice=\"%s 0 0 %s %s 0 %s %s %s\" Properties=species:S:1:pos:R:3:density:R:1%s:structure_type:S:1 pbc=\"T T %s\"\n"
        .formatted(
            analysis.atoms().count(),
            grid.length(0),
            Units.number(grid.cell(Component.XY)),
            grid.length(1),
            Units.number(grid.cell(Component.XZ)),
            Units.number(grid.cell(Component.YZ)),
            grid.cell(Component.ZZ),
            isPlane()
                ? ":psi4:R:1:psi6:R:1:angle:R:1:grain:I:1"
                : ":structure:S:1:orientation:R:4:grain:I:1",
            isPlane() ? "F" : "T");
  }

  String xyzLine(int atom) {
    var cells = new ArrayList<>(row(atom));
    if (isPlane()) {
      cells.add(2, 0.0);
    }
    cells.add(structure(atom));
    return cells.stream().map(String::valueOf).collect(joining(" ", "X ", "\n"));
  }

  List<Object> row(int atom) {
    Atoms atoms = analysis.atoms();
    var cells = new ArrayList<Object>();
    for (int axis = 0; axis < atoms.grid().dimension(); axis++) {
      cells.add(atoms.position(atom, axis));
    }
    cells.add(atoms.density(atom));
    if (isPlane()) {
      Microstructure plane = analysis.microstructure().orElseThrow();
      cells.addAll(
          List.of(plane.psi4(atom), plane.psi6(atom), plane.orientation(atom), plane.grain(atom)));
    } else {
      CubicStructure cubic = analysis.cubicStructure().orElseThrow();
      cells.add(structure(atom));
      cells.addAll(cubic.orientation(atom).orElse(Collections.nCopies(4, 0.0)));
      cells.add(cubic.grain(atom));
    }
    return cells;
  }

  /** The lattice of an atom's neighbours in 3D, or of its grain in 2D. */
  private String structure(int atom) {
    if (isPlane()) {
      Microstructure plane = analysis.microstructure().orElseThrow();
      return plane.grain(atom) >= 0 ? Names.of(plane.lattice()) : "none";
    }
    return analysis.cubicStructure().orElseThrow().lattice(atom).map(Names::of).orElse("none");
  }

  private boolean isPlane() {
    return analysis.microstructure().isPresent();
  }
}
