package spfc.engine.statics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import spfc.engine.field.Grid;
import spfc.engine.model.Equation;
import spfc.engine.model.Vector;
import spfc.engine.statics.Harmonics.Harmonic;
import spfc.fft.team.Team;

/**
 * The second variation of a perfect crystal's energy. By Bloch's theorem a disturbance {@code
 * exp(iq·x)·u(x)}, where u has the period of the lattice, mixes with no other q. On the waves
 * {@code q + G} it is the real symmetric matrix
 *
 * <pre>H(G, G′) = K(|q + G|)·δ + v·d(q + G)·(tr S + 2S)(G − G′)·d(q + G′)</pre>
 *
 * <p>where d is the factor that the operator D puts on a wave, and S is the tensor {@code Dψ ⊗ Dψ}.
 */
final class SecondVariation {
  /** The highest G, in units of the first shell's, in 2D and 3D. Each gives a few hundred waves. */
  private static final double[] REACH = {7, 4};

  /** The highest G is raised to this many times the highest well, within a limit. */
  private static final double BEYOND_WELLS = 1.5;

  /** The samples of q to one Miller index, in 2D and 3D. They include the zone's corners. */
  private static final int[] DIVISIONS = {24, 12};

  private static final int REFINEMENTS = 4;
  private static final int INVERSE_ITERATIONS = 12;

  /** An eigenvalue counts as negative below minus this share of the concavity, the cell's error. */
  private static final double NEGLIGIBLE = 1e-6;

  private final Equation model;
  private final Grid grid;
  private final List<Harmonic> basis;

  /** The tensor {@code v·(tr S + 2S)} for each pair of waves, the later one first, by rows. */
  private final double[][][] couplings;

  SecondVariation(Equation model, Grid grid, double mean, Harmonics harmonics) {
    this.model = model;
    this.grid = grid;
    double reach = REACH[grid.dimension() - 2] * harmonics.waves().get(1).k().norm();
    double highest = BEYOND_WELLS * Collections.max(model.energy().waveNumbers());
    double radius = Math.clamp(highest, reach, (grid.dimension() == 2 ? 2 : 1.3) * reach);
    basis = harmonics.within(radius);
    var field = new ArrayList<>(harmonics.within(1.25 * radius));
    field.set(0, new Harmonic(0, 0, 0, field.getFirst().k(), mean - model.shift()));
    Map<Long, double[]> tensors = tensors(field);
    var none = new double[9];
    couplings = new double[basis.size()][][];
    Arrays.setAll(
        couplings,
        row ->
            basis.subList(0, row + 1).stream()
                .map(column -> tensors.getOrDefault(key(basis.get(row)) - key(column), none))
                .toArray(double[][]::new));
  }

  /** The transform of {@code v·(tr S + 2S)}, as the convolution of the field's waves. */
  private Map<Long, double[]> tensors(List<Harmonic> field) {
    var tensors = new HashMap<Long, double[]>();
    List<double[]> operands = field.stream().map(wave -> factor(wave.k())).toList();
    for (int first = 0; first < field.size(); first++) {
      for (int second = 0; second < field.size(); second++) {
        double[] tensor =
            tensors.computeIfAbsent(
                key(field.get(first)) - key(field.get(second)), _ -> new double[9]);
        double[] a = operands.get(first);
        double[] b = operands.get(second);
        double weight =
            model.energy().quartic() * field.get(first).amplitude() * field.get(second).amplitude();
        double trace = a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
        for (int term = 0; term < 9; term++) {
          tensor[term] += weight * (2 * a[term / 3] * b[term % 3] + (term % 4 == 0 ? trace : 0));
        }
      }
    }
    return tensors;
  }

  /**
   * A number for a wave that is linear in its indices, so that differences of waves have one too.
   */
  private static long key(Harmonic wave) {
    return wave.x() + ((long) wave.y() << 16) + ((long) wave.z() << 32);
  }

  private double[] factor(Vector k) {
    Vector factor = model.operand().factor(k);
    return new double[] {factor.x(), factor.y(), factor.z()};
  }

  /**
   * Whether every disturbance with the period of the lattice costs energy, or only moves the
   * crystal.
   */
  boolean isPositiveInTheCell() {
    return lowest(new Vector(0, 0, 0)) > 0;
  }

  /** Whether every disturbance costs energy. The zone's softest sample is followed downhill. */
  boolean isPositive() {
    List<Vector> zone = zone();
    List<Double> stiffnesses = Team.current().map(zone.size(), index -> stiffness(zone.get(index)));
    double least = Collections.min(stiffnesses);
    Vector softest = zone.get(stiffnesses.indexOf(least));
    for (int round = 1; round <= REFINEMENTS && least > 0; round++) {
      Vector centre = softest;
      for (int move = 0; move < 2 * grid.dimension(); move++) {
        var offset = new double[3];
        offset[move / 2] = Math.scalb(move % 2 == 0 ? 1.0 : -1.0, -round);
        Vector q = centre.plus(sample(offset));
        double stiffness = stiffness(q);
        if (stiffness < least) {
          least = stiffness;
          softest = q;
        }
      }
    }
    return least > 0 && isPositiveInTheCell();
  }

  /** Samples of the first Brillouin zone, without q = 0 and the images under the cell's mirrors. */
  private List<Vector> zone() {
    int divisions = DIVISIONS[grid.dimension() - 2];
    boolean cubic = grid.dimension() == 3;
    var zone = new ArrayList<Vector>();
    for (int x = 0; x <= divisions; x++) {
      for (int y = x == 0 ? 1 : 0; y <= (cubic ? x : divisions); y++) {
        for (int z = 0; z <= (cubic ? y : 0); z++) {
          Vector q = sample(new double[] {x, y, z});
          if (basis.stream()
              .allMatch(wave -> 2 * q.dot(wave.k()) <= wave.k().dot(wave.k()) * (1 + 1e-6))) {
            zone.add(q);
          }
        }
      }
    }
    return zone;
  }

  private Vector sample(double[] steps) {
    double unit = 2 * Math.PI / DIVISIONS[grid.dimension() - 2];
    return new Vector(
        steps[0] * unit / grid.length(0),
        steps[1] * unit / grid.length(1),
        steps[2] * unit / grid.length(0));
  }

  /** The lowest eigenvalue over q², since that of sound waves vanishes like q². */
  private double stiffness(Vector q) {
    return lowest(q) / q.dot(q);
  }

  /** About the lowest eigenvalue at q, or else −∞ if that is negative. */
  private double lowest(Vector q) {
    // Conserved flow cannot change the mean, which is the first wave at q = 0.
    int first = model.flow().isConserved() && q.norm() == 0 ? 1 : 0;
    List<Vector> waves = basis.stream().skip(first).map(wave -> wave.k().plus(q)).toList();
    double[][] factors = waves.stream().map(this::factor).toArray(double[][]::new);
    var matrix = new double[waves.size()][];
    for (int row = 0; row < matrix.length; row++) {
      matrix[row] = new double[row + 1];
      for (int column = 0; column <= row; column++) {
        double[] tensor = couplings[first + row][first + column];
        for (int term = 0; term < 9; term++) {
          matrix[row][column] += factors[row][term / 3] * tensor[term] * factors[column][term % 3];
        }
      }
      matrix[row][row] +=
          model.kernel(waves.get(row).norm()) + NEGLIGIBLE * model.energy().concavity();
    }
    return Cholesky.of(matrix)
        .map(factor -> factor.lowestEigenvalue(INVERSE_ITERATIONS))
        .orElse(Double.NEGATIVE_INFINITY);
  }
}
