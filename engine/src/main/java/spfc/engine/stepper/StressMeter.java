package spfc.engine.stepper;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static spfc.fft.simd.Simd.ELEMENT_BYTES;
import static spfc.fft.simd.Simd.LANES;
import static spfc.fft.simd.Simd.VECTOR_BYTES;

import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.stream.Stream;
import spfc.engine.field.Grid;
import spfc.engine.model.Equation;
import spfc.engine.problem.Thermodynamics;
import spfc.engine.spectral.Blend;
import spfc.engine.spectral.Collocation;
import spfc.engine.spectral.Collocation.Transform;
import spfc.engine.spectral.ModeTile;
import spfc.engine.spectral.Operand;
import spfc.engine.spectral.RowTile;
import spfc.engine.spectral.Sums;

/**
 * Measures the mean of μ, and the stress
 *
 * <pre>σᵢⱼ = −Σ |φ̂|²·L′(k)·kᵢkⱼ/(2k) − v·mean(‖∇φ‖²·∂ᵢφ·∂ⱼφ)</pre>
 *
 * <p>whose second term belongs to a quartic term in the gradient. No step needs either.
 */
final class StressMeter {
  /** The row and the column of each independent component; a plane has the first three. */
  private static final int[] ROWS = {0, 1, 0, 2, 0, 1};

  private static final int[] COLUMNS = {0, 1, 1, 2, 2, 2};

  private final Equation model;
  private final Collocation collocation;
  private final Grid grid;
  private final int components;

  StressMeter(Equation model, Collocation collocation) {
    this.model = model;
    this.collocation = collocation;
    grid = collocation.layout().grid();
    components = 3 * (grid.dimension() - 1);
  }

  /** Of {@code mean + level}, whose energy is known. */
  Thermodynamics measure(MemorySegment level, double mean, double energy) {
    var overModes = Sums.overModes(collocation, components);
    var overPoints = Sums.overPoints(collocation, components);
    boolean gradient = model.operand() == Operand.GRADIENT;
    collocation.overModes(
        model.operand(),
        Transform.AFTER,
        tile -> {
          Blend.of(level).into(tile);
          overModes.recordScalars(tile.number(), quadraticStress(tile));
          tile.addToMean(mean - model.shift());
        });
    collocation.overPoints(
        model.operand(),
        Transform.BEFORE,
        tile ->
            overPoints.recordScalars(tile.number(), gradient ? quarticStress(tile) : cubes(tile)));

    double weight = model.energy().quartic() / grid.size();
    var stress = new Double[grid.dimension()][grid.dimension()];
    for (int term = 0; term < components; term++) {
      double value = 0 - overModes.total(term) - (gradient ? weight * overPoints.total(term) : 0);
      stress[ROWS[term]][COLUMNS[term]] = value;
      stress[COLUMNS[term]][ROWS[term]] = value;
    }
    double mass = mean + collocation.mean(level);
    double potential =
        model.linearTerm(mass)
            + model.flow().chemicalPotential()
            + (gradient ? 0 : weight * overPoints.total(0));
    return new Thermodynamics(
        energy / grid.volume(), mass, potential, Stream.of(stress).map(List::of).toList());
  }

  private double[] quadraticStress(ModeTile tile) {
    var sums = new double[components];
    double[] along = tile.squaresAlong();
    for (int index = 0; index < along.length * LANES; index++) {
      int position = index / LANES;
      int lane = index % LANES;
      long at = tile.origin() + position * ELEMENT_BYTES + (long) lane * Double.BYTES;
      double re = tile.data().get(JAVA_DOUBLE, at);
      double im = tile.data().get(JAVA_DOUBLE, at + VECTOR_BYTES);
      double k = Math.sqrt(along[position] + tile.squaresAcross()[tile.firstLane() + lane]);
      double power = tile.weights()[tile.firstLane() + lane] * (re * re + im * im);
      if (k > 0 && power > 0) {
        double factor = power * model.energy().kernelSlope(k) / (2 * k);
        for (int term = 0; term < components; term++) {
          // A Nyquist mode stands for +k and −k alike, whose shears cancel.
          sums[term] +=
              factor
                  * (ROWS[term] == COLUMNS[term]
                      ? tile.square(ROWS[term], position, lane)
                      : tile.wave(ROWS[term], position, lane)
                          * tile.wave(COLUMNS[term], position, lane));
        }
      }
    }
    return sums;
  }

  private double[] quarticStress(RowTile tile) {
    var sums = new double[components];
    var g = new double[tile.components()];
    for (long index = 0; index < 2L * LANES * tile.elements(); index++) {
      double square = 0;
      for (int axis = 0; axis < g.length; axis++) {
        g[axis] = tile.data().get(JAVA_DOUBLE, tile.derivativeOrigin(axis) + index * Double.BYTES);
        square += g[axis] * g[axis];
      }
      for (int term = 0; term < components; term++) {
        sums[term] += square * g[ROWS[term]] * g[COLUMNS[term]];
      }
    }
    return sums;
  }

  private double[] cubes(RowTile tile) {
    var sums = new double[components];
    for (long index = 0; index < 2L * LANES * tile.elements(); index++) {
      double value = tile.data().getAtIndex(JAVA_DOUBLE, index);
      sums[0] += value * value * value;
    }
    return sums;
  }
}
