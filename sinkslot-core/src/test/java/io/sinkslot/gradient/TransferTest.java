package io.sinkslot.gradient;

import static io.sinkslot.gradient.Fixtures.PAPER;
import static io.sinkslot.gradient.Fixtures.TIGHT;
import static io.sinkslot.testing.Clouds.onLine;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.sinkslot.PointCloud;
import io.sinkslot.Transport;
import io.sinkslot.testing.Clouds;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TransferTest {
  /** The plan sends 0.5 from 0 to 0, 0.1 from 1 to 0, and 0.4 from 1 to 3; nothing reaches 2.5. */
  private final Transport transport =
      TIGHT.solve(onLine(0, 1), onLine(0, 2.5, 3).withWeights(new double[] {6, 0, 4}));

  @Test
  void valuesAreMeansByMassBothWays() {
    assertThat(Transfer.toTarget(transport).values(new double[] {6, 1, 12, 1}, 2))
        .containsExactly(new double[] {7, 1, 12, 1, 12, 1}, within(1e-9));
    assertThat(Transfer.toSource(transport).values(new double[] {5, 1000, 10}, 1))
        .containsExactly(new double[] {5, 9}, within(1e-9));
  }

  @Test
  void labelsAreVotesByMassBothWays() {
    Transfer.Labelling<String> forward =
        Transfer.toTarget(transport).labels(List.of("left", "right"));
    Transfer.Labelling<Integer> backward = Transfer.toSource(transport).labels(List.of(7, 8, 9));

    assertThat(forward.labels()).containsExactly("left", "right", "right");
    assertThat(forward.shares()).containsExactly(new double[] {5.0 / 6, 1, 1}, within(1e-9));
    assertThat(backward.labels()).containsExactly(7, 9);
    assertThat(backward.shares()).containsExactly(new double[] {1, 0.8}, within(1e-9));
  }

  @Test
  void aLabelForEachPointRecoversAShuffle() {
    PointCloud cloud = Clouds.normal(new Random(1), 3000, 2);
    PointCloud shuffled = Clouds.shuffled(cloud, new Random(2));
    double[][] points = cloud.points();

    List<Integer> origins =
        Transfer.toTarget(PAPER.withSlices(2).solve(cloud, shuffled))
            .labels(IntStream.range(0, 3000).boxed().toList())
            .labels();

    assertThat(origins.stream().map(i -> points[i]).toArray(double[][]::new))
        .isDeepEqualTo(shuffled.points());
  }

  @Test
  void refusesTheWrongNumber() {
    Transfer transfer = Transfer.toTarget(transport);

    assertThatIllegalArgumentException()
        .isThrownBy(() -> transfer.labels(List.of("one")))
        .withMessage("1 labels for 2 source points");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> transfer.values(new double[3], 1))
        .withMessageContaining("2 source points");
  }
}
