package io.sinkslot.internal.geometry;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KdOrderTest {
  private static final int SIZE = 777;

  /** The last axis is the widest, and every other one is constant. */
  private static Points points(int dimension) {
    double[] values = new Random(dimension).doubles((long) SIZE * dimension).toArray();
    Arrays.setAll(
        values,
        at -> at % dimension == dimension - 1 ? 3 * values[at] : at % dimension % 2 * values[at]);
    return new Points(values, dimension);
  }

  private static Points ordered(Points points) {
    return points.select(KdOrder.ofDistinct(points, new int[points.size()]));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 7, 40})
  void theOrderCutsTheWidestAxisWhateverTheNumbering(int dimension) {
    Points points = points(dimension);
    Points reversed = points.select(IntStream.range(0, SIZE).map(i -> SIZE - 1 - i).toArray());

    Points ordered = ordered(points);

    assertThat(ordered.size()).isEqualTo(SIZE);
    assertThat(ordered.coordinates()).isEqualTo(ordered(reversed).coordinates());
    int middle = KdOrder.middle(0, SIZE);
    assertThat(Span.of(ordered.along(dimension - 1), 0, middle).high())
        .isLessThan(Span.of(ordered.along(dimension - 1), middle, SIZE).low());
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 7})
  void someAxisPartsTheHalvesOfEveryRange(int dimension) {
    requireParted(ordered(points(dimension)), 0, SIZE);
  }

  private static void requireParted(Points points, int from, int to) {
    if (to - from < 3) {
      return;
    }
    int middle = KdOrder.middle(from, to);
    assertThat(IntStream.range(0, points.dimension()))
        .as("the range from %d to %d", from, to)
        .anyMatch(
            axis ->
                Span.of(points.along(axis), from, middle).high()
                    < Span.of(points.along(axis), middle, to).low());
    requireParted(points, from, middle);
    requireParted(points, middle, to);
  }

  @ParameterizedTest
  @ValueSource(ints = {33, 64, 65, 1024, 1025, 10_000, 32_769, Integer.MAX_VALUE})
  void cutsKeepRunsWhole(int size) {
    int middle = KdOrder.middle(0, size);

    assertThat(middle).isBetween(size / 3, size - 1);
    assertThat(middle % (size > 1024 ? 1024 : KdOrder.RUN)).isZero();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 5, 20})
  void equalPointsKnowTheFirstOfTheirKind(int dimension) {
    // Only the last two axes vary, over few values.
    double[] values = new double[SIZE * dimension];
    Random random = new Random(dimension);
    Arrays.setAll(values, at -> at % dimension < dimension - 2 ? 1 : random.nextInt(9));
    Points points = new Points(values, dimension);
    int[] firsts = new int[SIZE];

    int[] order = KdOrder.ofDistinct(points, firsts);

    for (int point = 0; point < SIZE; point++) {
      int first = 0;
      while (!Arrays.equals(points.get(first), points.get(point))) {
        first++;
      }
      assertThat(firsts[point]).isEqualTo(first);
    }
    assertThat(order).containsExactlyInAnyOrder(Arrays.stream(firsts).distinct().toArray());
  }
}
