package spfc.engine.statics;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import spfc.engine.field.Field;
import spfc.engine.field.Grid;
import spfc.engine.model.ReciprocalLattice;
import spfc.engine.model.Vector;
import spfc.engine.spectral.HalfSpectrum;

/**
 * The waves of a unit cell that have the period of its lattice and are even about the origin. A
 * perfect crystal has no others.
 *
 * @param waves by rising wave number, beginning with k = 0, whose amplitude is given as 0
 */
record Harmonics(List<Harmonic> waves) {
  /**
   * The density {@code amplitude·exp(ik·x)}, where k has the Miller indices x, y and z in the cell.
   */
  record Harmonic(int x, int y, int z, Vector k, double amplitude) {}

  /** The harmonics that a cell's grid resolves. */
  static Harmonics of(Field cell, ReciprocalLattice lattice) {
    Grid grid = cell.grid();
    var most = new int[3];
    var unit = new double[3];
    for (int axis = 0; axis < grid.dimension(); axis++) {
      most[axis] = (grid.points(axis) - 1) / 2;
      unit[axis] = 2 * Math.PI / grid.length(axis);
    }
    var waves = new ArrayList<Harmonic>();
    List<Vector> centrings = lattice.centrings();
    try (var spectrum = new HalfSpectrum(cell)) {
      for (int z = -most[2]; z <= most[2]; z++) {
        for (int y = -most[1]; y <= most[1]; y++) {
          for (int x = -most[0]; x <= most[0]; x++) {
            var indices = new Vector(x, y, z);
            if (centrings.stream().allMatch(halves -> halves.dot(indices) % 2 == 0)) {
              var k = new Vector(x * unit[0], y * unit[1], z * unit[2]);
              waves.add(new Harmonic(x, y, z, k, spectrum.realAmplitude(x, y, z)));
            }
          }
        }
      }
    }
    waves.sort(Comparator.comparingDouble(wave -> wave.k().dot(wave.k())));
    return new Harmonics(waves);
  }

  /** The waves up to a wave number. */
  List<Harmonic> within(double waveNumber) {
    return waves.stream().takeWhile(wave -> wave.k().norm() <= waveNumber * (1 + 1e-6)).toList();
  }

  /** The amplitudes of the shortest waves. */
  DoubleSummaryStatistics firstShell() {
    return within(waves.get(1).k().norm()).stream()
        .skip(1)
        .mapToDouble(Harmonic::amplitude)
        .summaryStatistics();
  }

  /** The part of the field's variance that these waves have. */
  double power() {
    return waves.stream().mapToDouble(wave -> wave.amplitude() * wave.amplitude()).sum();
  }
}
