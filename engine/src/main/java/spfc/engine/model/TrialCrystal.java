package spfc.engine.model;

import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Stream;
import spfc.engine.model.ReciprocalLattice.Wave;
import spfc.engine.problem.FreeEnergy;

/**
 * The field {@code mean + B·(S₀ + ratio·S₁)}, where each S is the sum of a shell's waves. Its
 * energy density exceeds the melt's by {@code a·B² + b·B³ + c·B⁴}.
 */
public final class TrialCrystal {
  /** The amplitude where the model has no such crystal, so that a seed can be seen to melt. */
  private static final double FALLBACK_AMPLITUDE = 0.1;

  private final ReciprocalLattice lattice;
  private final double waveNumber;
  private final double ratio;
  private final double meanSquare;
  private final double a;
  private final double b;
  private final double c;

  /** A crystal whose first shell is at {@code waveNumber}. */
  public TrialCrystal(
      FreeEnergy energy, double mean, ReciprocalLattice lattice, double waveNumber, double ratio) {
    this.lattice = lattice;
    this.waveNumber = waveNumber;
    this.ratio = ratio;
    var moments = ShellMoments.of(lattice, Operand.of(energy));
    List<Wave> second = lattice.waves(1);
    double inner = lattice.waves(0).size() / 2.0;
    double outer = ratio * ratio * second.size() / 2;
    meanSquare = inner + outer;
    double linear =
        inner * energy.kernel(waveNumber)
            + outer * energy.kernel(waveNumber * second.getFirst().k().norm());
    double v = energy.quartic();
    double seen = Operand.of(energy).seesMean() ? mean : 0;
    double square = Operand.of(energy).square().at(waveNumber);
    a = (linear + (3 * v * seen - 2 * energy.cubic()) * seen * meanSquare) / 2;
    b = (v * seen - energy.cubic() / 3) * moments.cube(ratio);
    c = v * square * square * moments.fourth(ratio) / 4;
  }

  /** The lattice. */
  public ReciprocalLattice lattice() {
    return lattice;
  }

  /** The wave number of the first shell. */
  public double waveNumber() {
    return waveNumber;
  }

  /** The second shell's amplitude over the first's. */
  public double ratio() {
    return ratio;
  }

  /** B at the deeper nonzero minimum. A honeycomb's is positive, or it would be triangular. */
  public double amplitude() {
    double sign = b > 0 && !lattice.needsPositiveAmplitude() ? -1 : 1;
    double size = (Math.sqrt(9 * b * b - 32 * a * c) - 3 * b * sign) / (8 * c);
    return sign * (size > 0 ? size : FALLBACK_AMPLITUDE);
  }

  /** The energy density at that amplitude, less the melt's. */
  public double energy() {
    double amplitude = amplitude();
    return amplitude * amplitude * (a + amplitude * (b + amplitude * c));
  }

  /** Its waves at a point of the plane, scaled to the wave number k and turned anticlockwise. */
  public DoubleBinaryOperator density(double k, double degrees) {
    var z = new Vector(0, 0, 1);
    List<List<Wave>> shells =
        Stream.of(0, 1).map(shell -> lattice.waves(shell, k, z, degrees)).toList();
    double[] amplitudes = {amplitude(), ratio * amplitude()};
    return (x, y) -> {
      double sum = 0;
      for (int shell = 0; shell < (ratio == 0 ? 1 : 2); shell++) {
        for (Wave wave : shells.get(shell)) {
          sum +=
              amplitudes[shell]
                  * StrictMath.cos(wave.k().x() * x + wave.k().y() * y + wave.phase());
        }
      }
      return sum;
    };
  }

  /** Whether the energy falls all the way from an amplitude to 0. */
  public boolean fallsToZeroFrom(double amplitude) {
    // The slope over B is a parabola, so it is least at its vertex or at an end.
    double least = Math.clamp(-3 * b / (8 * c), Math.min(0, amplitude), Math.max(0, amplitude));
    return 2 * a + (3 * b + 4 * c * least) * least >= 0;
  }

  /**
   * A score that is least for the likeliest crystal: the energy if that is below the melt's, and
   * otherwise how far the kernel would have to fall to make it so.
   */
  double rank() {
    return energy() < 0
        ? energy()
        : 2 * (a - (b * amplitude() < 0 ? b * b / (4 * c) : 0)) / meanSquare;
  }
}
