package io.sinkslot.transfer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.sinkslot.Marginals;
import io.sinkslot.PointCloud;
import io.sinkslot.testing.Clouds;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The defaults on made-up samples, with a batch shift and changed proportions. */
class LabelTransferTest {
  private static final int POINTS = 300;
  private static final int[] SOURCE_PARTS = {8, 5, 4, 2, 1};
  private static final int[] TARGET_PARTS = {4, 7, 2, 4, 3};

  /** Five types at the corners of a simplex, each with a spread of 0.16 along every axis. */
  private record Sample(PointCloud cloud, List<Integer> labels) {
    static Sample draw(int[] parts, int dimension, double shift, double unit, long seed) {
      Random random = new Random(seed);
      List<Integer> labels = new ArrayList<>();
      for (int type = 0; type < parts.length; type++) {
        labels.addAll(Collections.nCopies(POINTS / 20 * parts[type], type));
      }
      double[][] points = new double[POINTS][dimension];
      for (int point = 0; point < POINTS; point++) {
        Arrays.setAll(points[point], axis -> 0.16 * random.nextGaussian());
        points[point][labels.get(point)] += 1;
        points[point][0] += shift / 2;
        points[point][1] -= shift / 2;
      }
      return new Sample(Clouds.mapped(PointCloud.of(points), value -> value * unit), labels);
    }

    double accuracy(List<Integer> found) {
      return IntStream.range(0, POINTS).filter(i -> found.get(i).equals(labels.get(i))).count()
          / (double) POINTS;
    }

    List<Integer> voteOfNearest(PointCloud others, int voters) {
      List<Integer> found = new ArrayList<>();
      for (int other = 0; other < others.size(); other++) {
        int j = other;
        double[] squares = new double[POINTS];
        Arrays.setAll(squares, i -> Clouds.cost(cloud, i, others, j, 2));
        double limit = Arrays.stream(squares).sorted().toArray()[voters - 1];
        int[] votes = new int[SOURCE_PARTS.length];
        IntStream.range(0, POINTS)
            .filter(i -> squares[i] <= limit)
            .forEach(i -> votes[labels.get(i)]++);
        found.add(
            IntStream.range(0, votes.length)
                .boxed()
                .max(Comparator.comparingInt(type -> votes[type]))
                .orElseThrow());
      }
      return found;
    }
  }

  @ParameterizedTest
  @CsvSource({"5, 1, 0.8", "12, 1e4, -0.9", "30, 1e-3, 1"})
  void beatsNeighboursAndBalancedTransportAtAnyScale(int dimension, double unit, double shift) {
    Sample source = Sample.draw(SOURCE_PARTS, dimension, 0, unit, dimension);
    Sample target = Sample.draw(TARGET_PARTS, dimension, shift, unit, dimension + 1);
    LabelTransfer.Result<Integer> found =
        LabelTransfer.defaults().solve(source.cloud(), source.labels(), target.cloud());
    List<Integer> balanced =
        LabelTransfer.defaults()
            .withMarginals(Marginals.balanced())
            .solve(source.cloud(), source.labels(), target.cloud())
            .labels();

    assertThat(found.transport().convergence().converged()).isTrue();
    assertThat(target.accuracy(found.labels()))
        .isGreaterThan(0.95)
        .isGreaterThan(target.accuracy(source.voteOfNearest(target.cloud(), 15)))
        .isGreaterThan(target.accuracy(balanced) + 0.1);
    for (int type = 0; type < TARGET_PARTS.length; type++) {
      assertThat(found.shares().get(type)).isCloseTo(TARGET_PARTS[type] / 20.0, within(0.06));
    }
  }

  @Test
  void aShiftOfManySpreadsIsUndone() {
    Sample source = Sample.draw(SOURCE_PARTS, 5, 0, 1, 1);
    Sample target = Sample.draw(TARGET_PARTS, 5, 40, 1, 2);

    assertThat(
            target.accuracy(
                LabelTransfer.defaults()
                    .solve(source.cloud(), source.labels(), target.cloud())
                    .labels()))
        .isGreaterThan(0.95);
  }

  @Test
  void aTargetOfOneRareTypeKeepsIt() {
    Sample source = Sample.draw(SOURCE_PARTS, 5, 0, 1, 1);
    Sample target = Sample.draw(new int[] {0, 0, 0, 0, 20}, 5, 0.3, 1, 2);

    assertThat(
            LabelTransfer.defaults()
                .solve(source.cloud(), source.labels(), target.cloud())
                .shares()
                .get(4))
        .isGreaterThan(0.9);
  }

  @Test
  void aPointBetweenTwoLabelsHasHalfTheConfidence() {
    LabelTransfer.Result<String> found =
        LabelTransfer.defaults()
            .solve(
                Clouds.onLine(-1, 1, 0).withWeights(new double[] {1, 1, 0}),
                List.of("left", "right", "unused"),
                Clouds.onLine(-1, 0, 1).withWeights(new double[] {2, 0.5, 2}));

    assertThat(found.confidences()).containsExactly(new double[] {1, 0.5, 1}, within(0.01));
    assertThat(found.shares())
        .containsOnlyKeys("left", "right", "unused")
        .containsEntry("unused", 0.0);
    assertThat(found.shares().get("left") + found.shares().get("right"))
        .isCloseTo(1, within(1e-15));
  }

  @Test
  void refusesTheWrongNumberOfLabels() {
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                LabelTransfer.defaults().solve(Clouds.onLine(0, 1), List.of("a"), Clouds.onLine(2)))
        .withMessage("1 labels for 2 source points");
  }
}
