package spfc.engine.problem;

import java.util.List;

/**
 * The means over the box that describe a field as a material.
 *
 * @param energyDensity the energy over the volume
 * @param mass the mean of φ
 * @param chemicalPotential the mean of μ without the flow's own {@code −μ₀}, so that non-conserved
 *     flow brings it to μ₀
 * @param stress the derivative of the energy density by a strain that carries the grid's values
 *     along; a list of rows, x first. Tension is positive.
 */
public record Thermodynamics(
    double energyDensity, double mass, double chemicalPotential, List<List<Double>> stress) {
  /** Copies the rows. */
  public Thermodynamics {
    stress = stress.stream().map(List::copyOf).toList();
  }

  /** One component of the stress. */
  public double stress(int row, int column) {
    return stress.get(row).get(column);
  }
}
