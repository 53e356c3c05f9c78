package io.sinkslot.tornado.graphs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.sinkslot.Cost;
import io.sinkslot.Marginals;
import io.sinkslot.PointCloud;
import io.sinkslot.backend.Engine;
import io.sinkslot.backend.PriceQuery;
import io.sinkslot.backend.Prices;
import io.sinkslot.backend.Problem;
import io.sinkslot.certified.CertifiedSolver;
import io.sinkslot.certified.CertifiedTransport;
import io.sinkslot.tornado.Devices;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the device's prices, and the proofs that rest on them, against a search of every pair. */
public class PricingTest {
  @ParameterizedTest(name = "{0} by {1} in {2} dimensions, power {3}, {4} a row")
  @CsvSource({
    "1,1,1,2,1",
    "3,5,2,2,8",
    "700,1500,2,2,4",
    "130,2100,3,1,31",
    "300,333,40,2,8",
    "65,1100,16,1.5,2",
    "20,90,300,3,1",
    "15000,40,2,2,31",
    "70,600,3,0.3,3",
    "70,600,20,-1,3"
  })
  void theDeviceAloneSettlesOrdinaryRows(
      int rows, int columns, int dimension, double power, int perRow) {
    Problem problem = Devices.problem(rows, columns, dimension, power);
    double scale = problem.cost().ofLength(0.02);
    PriceQuery query =
        query(problem, new Random(1).doubles(columns, -scale, scale).toArray(), perRow, 0);
    assertThat(closeCalls(query)).isZero();
    check(query);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 40})
  public void differencesBelowFloat32AreCloseCallsAndStillRight(int dimension) {
    Problem problem =
        Problem.of(Devices.cloud(50, dimension, 1), Devices.cloud(400, dimension, 2), 2);
    // To the first row, all columns are alike to nine digits.
    Random random = new Random(2);
    double[] potentials = new double[400];
    Arrays.setAll(
        potentials,
        column ->
            problem
                    .cost()
                    .between(
                        problem.sourcePoints(),
                        0,
                        problem.targetPoints(),
                        column * dimension,
                        dimension)
                * (1 + 1e-9 * random.nextDouble()));
    assertThat(closeCalls(query(problem, potentials, 3, 0))).isEqualTo(1);
    check(query(problem, potentials, 3, 0));
    assertThat(closeCalls(query(problem, potentials, 3, 1e-4))).isZero();
    check(query(problem, potentials, 3, 1e-4));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-300, 1e4, 1e300, -1e300})
  void potentialsOfAnySizeAreSafe(double size) {
    Problem problem = Problem.of(Devices.cloud(9, 2, 1), Devices.cloud(70, 2, 2), 2);
    check(
        query(problem, new Random(3).doubles(70, 1, 1.000001).map(g -> g * size).toArray(), 1, 0));
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 40})
  void aCertificateHoldsOverAllPairs(int dimension) {
    PointCloud source = Devices.cloud(900, dimension, 1);
    PointCloud target = Devices.cloud(1100, dimension, 2);
    CertifiedTransport proof =
        CertifiedSolver.defaults()
            .withBackend(Devices.BACKEND)
            .withDevice(Devices.NUMBER)
            .withGap(1e-3)
            .solve(source, target);
    double[] f = proof.potentials().source();
    double[] g = proof.potentials().target();
    double[] x = source.coordinates();
    double[] y = target.coordinates();
    double worst = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < f.length; i++) {
      for (int j = 0; j < g.length; j++) {
        worst =
            Math.max(
                worst,
                f[i]
                    + g[j]
                    - Cost.euclidean().between(x, i * dimension, y, j * dimension, dimension));
      }
    }
    assertThat(worst).isLessThanOrEqualTo(1e-14 * proof.cost());
    double dual = Marginals.balanced().value(source.weights(), f, target.weights(), g);
    assertThat(proof.lowerBound()).isBetween(proof.cost() * (1 - 1e-3), dual * (1 + 1e-14));
  }

  private static PriceQuery query(Problem problem, double[] potentials, int perRow, double slack) {
    return new PriceQuery(
        problem.cost(),
        problem.dimension(),
        problem.sourcePoints(),
        problem.targetPoints(),
        potentials,
        perRow,
        slack);
  }

  private static int closeCalls(PriceQuery query) {
    try (Lease lease =
        new Lease(Devices.device(), DevicePricer.capacity(query), new Profiler(false))) {
      return new DevicePricer(lease, query).run(() -> {}).length;
    }
  }

  private static void check(PriceQuery query) {
    Prices prices;
    try (Engine engine = Devices.openProfiled()) {
      prices = engine.price(query, () -> {});
      assertThat(engine.profile().stageSeconds()).containsKey("pricing");
    }
    int dimension = query.dimension();
    int length = Math.min(query.perRow(), query.potentials().length);
    assertThat(prices.perRow()).isEqualTo(length);
    for (int row = 0; row < prices.minima().length; row++) {
      int at = row * dimension;
      double[] values = new double[query.potentials().length];
      Arrays.setAll(
          values,
          column ->
              query
                      .cost()
                      .between(
                          query.rowPoints(),
                          at,
                          query.columnPoints(),
                          column * dimension,
                          dimension)
                  - query.potentials()[column]);
      double[] listed =
          Arrays.stream(prices.columns(), row * length, (row + 1) * length)
              .distinct()
              .mapToDouble(column -> values[column])
              .toArray();
      Arrays.sort(values);
      assertThat(listed).containsExactly(Arrays.copyOf(values, length), within(query.slack()));
      assertThat(prices.minima()[row]).isBetween(values[0] - query.slack(), values[0]);
    }
  }
}
