package io.sinkslot.internal.geometry;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ProjectionSorterTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 24, 25, 1000, 140_000})
  void sortsAsAStableComparisonSortDoes(int size) {
    Random random = new Random(size);
    List<DoubleSupplier> laws =
        List.of(
            random::nextGaussian,
            () -> random.nextInt(4),
            () -> random.nextInt(3) + 1e-13 * random.nextInt(50),
            () -> Math.scalb(random.nextDouble(), -random.nextInt(1070)));
    for (DoubleSupplier law : laws) {
      double[] points = new double[3 * size];
      Arrays.setAll(points, at -> law.getAsDouble());
      double[] direction =
          random.nextBoolean() ? new double[] {0.6, 0, 0.8} : new double[] {0, 1, 0};
      Comparator<Integer> rule =
          Comparator.comparingDouble(
              i ->
                  points[3 * i] * direction[0]
                      + points[3 * i + 1] * direction[1]
                      + points[3 * i + 2] * direction[2]);
      for (int axis : new int[] {0, 1, 2}) {
        rule = rule.thenComparingDouble(i -> points[3 * i + axis]);
      }
      int[] order = new int[size];
      new ProjectionSorter(size).sort(points, direction, order);
      assertThat(order)
          .isEqualTo(IntStream.range(0, size).boxed().sorted(rule).mapToInt(i -> i).toArray());
    }
  }
}
