package io.sinkslot;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.sinkslot.baseline.DenseSinkhorn;
import io.sinkslot.certified.CertifiedSolver;
import io.sinkslot.certified.CertifiedTransport;
import io.sinkslot.certified.ExactSolver;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

/** Each cost against values from a linear programme, POT and geometry. */
class CostValuesTest {
  private static final double KILOMETRES_PER_DEGREE = 6371.0088 * Math.PI / 180;

  @ParameterizedTest
  @CsvFileSource(resources = "/reference/costs/values.csv", numLinesToSkip = 1)
  void agreesWithTheReference(
      String name, double power, double optimum, double epsilon, double entropic)
      throws IOException {
    Cost cost =
        switch (name) {
          case "matrix" -> Cost.matrix(read("matrix"));
          case "function" -> Cost.function("chebyshev", CostValuesTest::chebyshev);
          default -> Cost.named(name);
        };
    Settings settings = Settings.defaults().withPower(power).withCost(cost);
    PointCloud source = cloud("source", name);
    PointCloud target = cloud("target", name);
    double rounding = 1e-11 * Math.abs(optimum);

    CertifiedTransport exact = ExactSolver.defaults().withSettings(settings).solve(source, target);
    CertifiedTransport proved =
        CertifiedSolver.defaults().withSettings(settings).solve(source, target);
    Transport dense =
        DenseSinkhorn.defaults()
            .withSettings(settings.withEpsilon(epsilon).withTolerance(1e-10))
            .solve(source, target);

    assertThat(exact.cost()).isCloseTo(optimum, within(rounding));
    assertThat(optimum).isBetween(proved.lowerBound() - rounding, proved.cost() + rounding);
    assertThat(dense.convergence().converged()).isTrue();
    assertThat(dense.objective()).isCloseTo(entropic, withinPercentage(1e-7));
  }

  @Test
  void measuresEveryAngleOnTheGlobe() {
    for (double degrees = 1e-7; degrees < 179; degrees = Math.min(2 * degrees, degrees + 0.37)) {
      assertThat(Cost.greatCircle().between(new double[] {0, 0}, new double[] {0, degrees}))
          .isCloseTo(degrees * KILOMETRES_PER_DEGREE, withinPercentage(1e-11));
    }
    assertThat(Cost.greatCircle().between(new double[] {35, 20}, new double[] {-35, -160}))
        .isCloseTo(180 * KILOMETRES_PER_DEGREE, within(3e-4));
  }

  @Test
  void onePlaceUnderTwoNamesIsAtNoDistance() {
    PointCloud first = PointCloud.of(new double[][] {{90, 10}, {5, 180}, {-20, 350}});
    PointCloud second = PointCloud.of(new double[][] {{90, -77}, {5, -180}, {-20, -10}});

    assertThat(ExactSolver.defaults().withCost(Cost.greatCircle()).solve(first, second).cost())
        .isZero();
  }

  @Test
  void cosineKeepsItsDigitsAtSmallAnglesAndAnyLength() {
    assertThat(Cost.cosine().between(new double[] {1e300, 0}, new double[] {1e-300, 1e-310}))
        .isCloseTo(0.5e-20, withinPercentage(1e-9));
  }

  @Test
  void cloudsMayNameSomeRowsAndColumnsOfAMatrix() {
    Cost cost = Cost.matrix(new double[][] {{9, 1, 5}, {0, 0, 0}, {2, 8, 7}});
    PointCloud rows = PointCloud.of(new double[] {2, 0, 2}, 1);
    PointCloud columns = PointCloud.of(new double[] {1, 0, 0}, 1);

    assertThat(ExactSolver.defaults().withCost(cost).solve(rows, columns).cost())
        .isCloseTo(5.0 / 3, within(1e-15));
  }

  private static double chebyshev(double[] x, double[] y) {
    return IntStream.range(0, x.length).mapToDouble(k -> Math.abs(x[k] - y[k])).max().orElseThrow();
  }

  private static PointCloud cloud(String side, String cost) throws IOException {
    double[] weights = PointCloud.of(read(side + "-weights")).coordinates();
    PointCloud points =
        cost.equals("matrix")
            ? PointCloud.indices(weights.length)
            : PointCloud.of(read(cost.equals("great-circle") ? side + "-places" : side));
    return points.withWeights(weights);
  }

  private static double[][] read(String name) throws IOException {
    try (InputStream in = Cost.class.getResourceAsStream("/reference/costs/" + name + ".csv")) {
      return new String(Objects.requireNonNull(in).readAllBytes(), UTF_8)
          .replace("inf", "Infinity")
          .lines()
          .map(line -> Arrays.stream(line.split(",", -1)).mapToDouble(Double::valueOf).toArray())
          .toArray(double[][]::new);
    }
  }
}
