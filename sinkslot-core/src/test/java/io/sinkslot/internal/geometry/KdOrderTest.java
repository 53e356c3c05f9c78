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

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 7, 40})
  void theOrderHalvesTheWidestAxisWhateverTheNumbering(int dimension) {
    Points points = points(dimension);
    int[] rising = IntStream.range(0, SIZE).toArray();
    int[] falling = IntStream.range(0, SIZE).map(point -> SIZE - 1 - point).toArray();

    KdOrder.sort(points, rising);
    KdOrder.sort(points, falling);

    assertThat(rising).isEqualTo(falling).doesNotHaveDuplicates();
    double[] along =
        Arrays.stream(rising).mapToDouble(point -> points.get(point)[dimension - 1]).toArray();
    assertThat(Arrays.stream(along, 0, SIZE / 2).max().orElseThrow())
        .isLessThan(Arrays.stream(along, SIZE / 2, SIZE).min().orElseThrow());
  }
}
