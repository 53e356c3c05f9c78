package io.sinkslot.internal.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GridTest {
  private static final int POINTS = 3000;

  private static double[] squaredDistances(Points points, double[] to) {
    return IntStream.range(0, points.size())
        .mapToObj(points::get)
        .mapToDouble(
            x -> IntStream.range(0, x.length).mapToDouble(k -> Math.pow(x[k] - to[k], 2)).sum())
        .toArray();
  }

  /** The identity that the bound rests on. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void mixingTheCornersCostsGivesEachPointsOwn(int dimension) {
    double[] values = new Random(dimension).doubles(POINTS * dimension, -0.2, 0.3).toArray();
    // Points on the faces of cells, and at the ends of the grid.
    Arrays.fill(values, 0, dimension, -0.25);
    Arrays.fill(values, dimension, 2 * dimension, 0.3125);
    Points points = new Points(values, dimension);
    double[] other = {0.7, -0.1, 0.05};

    Grid grid = Grid.over(points, 0.0625, POINTS);

    assertThat(grid.corners().size()).isLessThan(POINTS / 2);
    assertThat(grid.mix(squaredDistances(grid.corners(), other), 0))
        .containsExactly(squaredDistances(points, other), within(1e-14));
  }

  @Test
  void pointsStandForThemselvesWhereCornersWouldBeManyOrTheGridEmpty() {
    double[] values = new Random(0).doubles(2 * POINTS, 0, 1e-3).toArray();
    Points dense = new Points(values.clone(), 2);
    values[0] = 1;
    values[1] = 1;
    Points withOutlier = new Points(values, 2);

    assertThat(Grid.over(dense, 1e-4, POINTS).hasNoCells()).isFalse();
    assertThat(Grid.over(dense, 1e-5, POINTS).corners()).isSameAs(dense);
    assertThat(Grid.over(withOutlier, 1e-4, POINTS).corners()).isSameAs(withOutlier);
  }
}
