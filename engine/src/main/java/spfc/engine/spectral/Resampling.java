package spfc.engine.spectral;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import spfc.engine.field.Field;
import spfc.engine.field.Grid;
import spfc.engine.slab.Row;
import spfc.engine.slab.Slab;
import spfc.fft.RealFft;
import spfc.fft.team.Buffers;
import spfc.fft.team.Team;

/**
 * Carries a field to another grid by its Fourier series, repeated a whole number of times along
 * each axis. An even grid's Nyquist mode stands for half of each of the waves ±k.
 */
public final class Resampling implements AutoCloseable {
  private final Arena arena = Arena.ofShared();
  private final int[] points;
  private final MemorySegment spectrum;

  /** Transforms {@code source}, whose box plays no part. */
  public Resampling(Field source) {
    points = points(source.grid());
    try (var fft = RealFft.plan(source.grid().shape(), Team.current().workers())) {
      spectrum = Buffers.untouched(arena, fft.spectrumBytes());
      fft.forward(source.data(), spectrum);
    } catch (RuntimeException | Error failure) {
      arena.close();
      throw failure;
    }
  }

  /** Overwrites {@code target} with the field repeated {@code tile} times, x first. */
  public void into(Field target, List<Integer> tile) {
    int[] counts = points(target.grid());
    Term[][][] terms = new Term[3][][];
    for (int axis = 0; axis < 3; axis++) {
      terms[axis] = terms(points[axis], counts[axis], repeats(tile, axis));
    }
    int width = counts[0] / 2 + 1;
    double scale = 1.0 / points[0] / points[1] / points[2];
    try (var fft = RealFft.plan(target.grid().shape(), Team.current().workers());
        var work = Arena.ofShared()) {
      MemorySegment modes = Buffers.untouched(work, fft.spectrumBytes());
      new Slab(2 * width, counts[1], 0, modes)
          .update(
              row -> {
                double[] values = row.values();
                Arrays.fill(values, 0);
                for (Term z : terms[2][row.z()]) {
                  for (Term y : terms[1][row.y()]) {
                    for (int index = 0; index < width; index++) {
                      for (Term x : terms[0][index]) {
                        // A half spectrum has the waves of negative kx as the conjugates of their
                        // mirror images.
                        int sign = x.frequency < 0 ? -1 : 1;
                        long at =
                            2
                                * ((long) sign * x.frequency
                                    + (points[0] / 2 + 1)
                                        * (Math.floorMod(sign * y.frequency, points[1])
                                            + (long) points[1]
                                                * Math.floorMod(sign * z.frequency, points[2])));
                        double weight = scale * x.weight * y.weight * z.weight;
                        values[2 * index] += weight * spectrum.getAtIndex(JAVA_DOUBLE, at);
                        values[2 * index + 1] +=
                            sign * weight * spectrum.getAtIndex(JAVA_DOUBLE, at + 1);
                      }
                    }
                  }
                }
              });
      fft.inverse(modes, target.data());
    }
  }

  /** The share of the field's variance that lies in waves too short for the target. */
  public double lostShare(Grid target, List<Integer> tile) {
    int[] counts = points(target);
    final class Powers implements Consumer<Row> {
      private double all;
      private double lost;

      @Override
      public void accept(Row row) {
        for (int x = row.start() == 0 ? 1 : 0; 2 * x < row.values().length; x++) {
          double re = row.values()[2 * x];
          double im = row.values()[2 * x + 1];
          double power = (Axis.isOwnMirror(x, points[0]) ? 1 : 2) * (re * re + im * im);
          all += power;
          lost += fits(0, x) && fits(1, row.y()) && fits(2, row.z()) ? 0 : power;
        }
      }

      private boolean fits(int axis, int index) {
        return 2L * repeats(tile, axis) * Math.min(index, points[axis] - index) <= counts[axis];
      }
    }
    List<Powers> blocks =
        new Slab(2 * (points[0] / 2 + 1), points[1], 0, spectrum).read(Powers::new);
    double lost = blocks.stream().mapToDouble(block -> block.lost).sum();
    // The round-off of a constant field is no loss.
    double floor = 1e-24 * Math.pow(spectrum.get(JAVA_DOUBLE, 0), 2);
    return lost <= floor ? 0 : lost / blocks.stream().mapToDouble(block -> block.all).sum();
  }

  @Override
  public void close() {
    arena.close();
  }

  /** A wave of the source, with its sign, and its share in a mode of the target. */
  private record Term(int frequency, double weight) {}

  /** For each index of the target along an axis, the waves that fall on it: two at most. */
  private static Term[][] terms(int source, int target, int repeats) {
    var terms = new Term[target][];
    Arrays.setAll(
        terms,
        index ->
            IntStream.of(index, index - target)
                .filter(wave -> 2 * Math.abs(wave) <= target && wave % repeats == 0)
                .map(wave -> wave / repeats)
                .filter(wave -> 2 * Math.abs(wave) <= source)
                .mapToObj(wave -> new Term(wave, 2 * Math.abs(wave) == source ? 0.5 : 1))
                .toArray(Term[]::new));
    return terms;
  }

  private static int repeats(List<Integer> tile, int axis) {
    return axis < tile.size() ? tile.get(axis) : 1;
  }

  private static int[] points(Grid grid) {
    return new int[] {grid.points(0), grid.points(1), grid.dimension() == 3 ? grid.points(2) : 1};
  }
}
