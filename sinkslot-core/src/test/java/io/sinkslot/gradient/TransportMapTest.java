package io.sinkslot.gradient;

import static io.sinkslot.gradient.Fixtures.PAPER;
import static io.sinkslot.gradient.Fixtures.TIGHT;
import static io.sinkslot.gradient.Fixtures.blob;
import static io.sinkslot.gradient.Fixtures.crescent;
import static io.sinkslot.testing.Clouds.onLine;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.sinkslot.PointCloud;
import io.sinkslot.SlotTransport;
import io.sinkslot.certified.ExactSolver;
import io.sinkslot.testing.Clouds;
import io.sinkslot.testing.ReferenceCase;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class TransportMapTest {
  @ParameterizedTest
  @MethodSource("io.sinkslot.testing.ReferenceCase#all")
  void bothMapsAreMeansOverTheReferencePlan(ReferenceCase reference) {
    SlotTransport transport = Fixtures.solve(reference);

    assertThat(TransportMap.toTarget(transport).images().coordinates())
        .containsExactly(means(reference, 0, reference.source(), reference.target()), within(1e-6));
    assertThat(TransportMap.toSource(transport).images().coordinates())
        .containsExactly(means(reference, 1, reference.target(), reference.source()), within(1e-6));
  }

  private static double[] means(
      ReferenceCase reference, int column, PointCloud own, PointCloud other) {
    double[] means = new double[own.size() * own.dimension()];
    for (double[] entry : reference.table("plan.csv")) {
      int point = (int) entry[column];
      for (int axis = 0; axis < own.dimension(); axis++) {
        means[point * own.dimension() + axis] +=
            entry[3] / own.weight(point) * other.coordinate((int) entry[1 - column], axis);
      }
    }
    return means;
  }

  @Test
  void aPointOfNoWeightStaysButCanBeMappedAsANewOne() {
    PointCloud cloud = onLine(0, 1, 2).withWeights(new double[] {1, 0, 1});
    TransportMap map = TransportMap.toSource(ExactSolver.defaults().solve(onLine(1, 5), cloud));

    assertThat(map.images().coordinates()).containsExactly(1, 1, 5);
    assertThat(map.apply(cloud).coordinates()).containsExactly(1, 3, 5);
  }

  @Test
  void pointsOfTheSolveKeepTheirImagesAndDuplicatesShareTheirMean() {
    TransportMap map = TransportMap.toTarget(PAPER.solve(blob(700), crescent(300)));
    double[] many = IntStream.range(0, 40).mapToDouble(i -> i / 20).toArray();
    PointCloud spread = onLine(IntStream.range(0, 40).asDoubleStream().toArray());

    assertThat(map.apply(blob(700)).coordinates())
        .containsExactly(map.images().coordinates(), within(1e-14));
    assertThat(
            TransportMap.toTarget(TIGHT.solve(onLine(many), spread))
                .apply(onLine(0, 1))
                .coordinates())
        .containsExactly(new double[] {9.5, 29.5}, within(1e-9));
  }

  @Test
  void newPointsFollowATranslationExactlyAndAScalingClosely() {
    PointCloud cloud = blob(2000);
    PointCloud fresh = blob(1500);
    TransportMap shift =
        TransportMap.toTarget(TIGHT.solve(cloud, Clouds.mapped(cloud, x -> x + 4)));
    TransportMap scaling =
        TransportMap.toTarget(TIGHT.solve(cloud, Clouds.mapped(cloud, x -> 2 * x)));

    assertThat(shift.apply(crescent(100)).coordinates())
        .containsExactly(Clouds.mapped(crescent(100), x -> x + 4).coordinates(), within(1e-9));
    // Points lie about 0.006 apart, and twice that at the rim.
    assertThat(scaling.apply(fresh).coordinates())
        .containsExactly(Clouds.mapped(fresh, x -> 2 * x).coordinates(), within(0.015));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> shift.apply(onLine(1)))
        .withMessageContaining("dimension 1");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 7})
  void theTreeFindsWhatASearchOfAllPointsFinds(int dimension) {
    Random random = new Random(dimension);
    PointCloud cloud = Clouds.mapped(Clouds.normal(random, 500, dimension), x -> Math.rint(4 * x));
    PointCloud queries = Clouds.mapped(Clouds.normal(random, 50, dimension), x -> 6 * x);
    NeighbourTree.Search search =
        new NeighbourTree(cloud.coordinates(), dimension, IntStream.range(0, 500).toArray())
            .search(9);

    for (int query = 0; query < queries.size(); query++) {
      int point = query;
      search.around(queries.coordinates(), point);
      DoubleUnaryOperator distance = i -> Clouds.cost(cloud, (int) i, queries, point, 1);
      assertThat(
              IntStream.range(0, 9)
                  .map(search::neighbour)
                  .distinct()
                  .asDoubleStream()
                  .map(distance)
                  .toArray())
          .containsExactly(
              IntStream.range(0, 500).asDoubleStream().map(distance).sorted().limit(9).toArray(),
              within(1e-12));
    }
  }
}
