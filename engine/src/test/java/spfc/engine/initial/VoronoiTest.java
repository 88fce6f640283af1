package spfc.engine.initial;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import spfc.engine.field.Grid;

class VoronoiTest {
  @Test
  void everyPointGetsTheCentreThatAFullSearchFinds() {
    var random = new Random(3);
    for (int trial = 0; trial < 60; trial++) {
      int dimension = 2 + trial % 2;
      Grid grid =
          Grid.of(
              IntStream.range(0, dimension)
                  .map(axis -> 1 + random.nextInt(axis == 0 ? 90 : 12))
                  .toArray(),
              random.doubles(dimension, 0, 5).map(Math::exp).toArray());
      List<List<Double>> centres =
          Stream.generate(
                  () ->
                      IntStream.range(0, dimension)
                          .mapToObj(axis -> random.nextDouble(grid.length(axis)))
                          .toList())
              .limit(1 + random.nextInt(trial < 20 ? 4 : 200))
              .toList();
      var cells = new Voronoi(grid, centres);
      for (int row = 0; row < grid.size() / grid.points(0); row++) {
        int y = row % grid.points(1);
        int z = row / grid.points(1);
        var found = new ArrayList<List<Double>>();
        cells.forEachRun(
            y,
            z,
            (centre, from, to) ->
                found.addAll(Collections.nCopies(to - from, centres.get(centre))));

        assertThat(found)
            .isEqualTo(
                IntStream.range(0, grid.points(0))
                    .mapToObj(x -> nearest(grid, centres, x, y, z))
                    .toList());
      }
    }
  }

  private static List<Double> nearest(Grid grid, List<List<Double>> centres, int... point) {
    return Collections.min(
        centres,
        Comparator.comparingDouble(
            centre -> {
              double sum = 0;
              for (int axis = 0; axis < grid.dimension(); axis++) {
                sum +=
                    Math.pow(
                        Math.IEEEremainder(
                            point[axis] * grid.spacing(axis) - centre.get(axis), grid.length(axis)),
                        2);
              }
              return sum;
            }));
  }
}
