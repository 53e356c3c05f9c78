package io.sinkslot.certified;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.sinkslot.PointCloud;
import io.sinkslot.samples.DataSet;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KnownAnswersTest {
  private static void assertOptimum(
      PointCloud source, PointCloud target, double power, double optimum) {
    CertifiedTransport exact = ExactSolver.defaults().withPower(power).solve(source, target);
    Proofs.assertProves(exact, 1e-9);
    assertThat(exact.cost()).isCloseTo(optimum, within(1e-12 * optimum));
    Proofs.assertProves(CertifiedSolver.defaults().withPower(power).solve(source, target), 0.01);
  }

  private static PointCloud line(double... points) {
    return PointCloud.of(points, 1);
  }

  private static PointCloud grid(int width, double shift) {
    return PointCloud.of(
        IntStream.range(0, width * width)
            .mapToObj(point -> new double[] {point % width + shift, point / width})
            .toArray(double[][]::new));
  }

  private static PointCloud mapped(PointCloud cloud, double scale, double shift) {
    return cloud.withCoordinates(
        Arrays.stream(cloud.coordinates()).map(value -> scale * value + shift).toArray());
  }

  @Test
  void smallProblems() {
    assertOptimum(line(0, 1, 2), line(0, 2), 2, 1.0 / 3);
    assertOptimum(line(0, 2), line(1, 5), 2, 5);
    assertOptimum(line(0, 1), line(0, 1.001), 2, 5e-7);
    assertOptimum(line(3), line(-1, 5), 3, 36);
    assertOptimum(
        PointCloud.of(new double[] {0, 0, 2, 0}, 2),
        PointCloud.of(new double[] {0, 1, 1, 2}, 2),
        2,
        3);
  }

  @Test
  void equalMeasuresCostExactlyNothing() {
    assertOptimum(line(0, 7, 1).withWeights(new double[] {0.5, 0, 0.5}), line(0, 1), 2, 0);
    assertOptimum(
        line(1, 0).withWeights(new double[] {0.25, 0.75}),
        line(0, 1).withWeights(new double[] {0.75, 0.25}),
        2,
        0);
    assertOptimum(line(0.0, 1), line(-0.0, 1), 1, 0);
    assertOptimum(line(4, 4, 4), line(4), 2, 0);
  }

  @Test
  void aCloudCostsNothingAgainstItsReversalWithEachPointSplitInTwo() {
    PointCloud cloud = DataSet.GAUSSIAN_3.source(600, 1);
    double[][] original = cloud.points();
    double[][] points = new double[1200][];
    double[] weights = new double[1200];
    Arrays.setAll(points, copy -> original[599 - copy % 600]);
    Arrays.setAll(weights, copy -> cloud.weight(599 - copy % 600) * (copy < 600 ? 0.3 : 0.7));

    assertOptimum(cloud, PointCloud.of(points).withWeights(weights), 1.5, 0);
  }

  @Test
  void aTinyOptimumIsStillProved() {
    PointCloud cloud = mapped(grid(25, 0), 1.0 / 16, 0);
    PointCloud weighted = cloud.withWeights(DataSet.HALF_MOONS.source(625, 1).weights());

    assertOptimum(weighted, mapped(weighted, 1, 0x1p-30), 2, 0x1p-59);
  }

  /** Every plan that moves mass only to the right ties at p = 1. */
  @ParameterizedTest
  @ValueSource(doubles = {1, 2, 3})
  void aShiftedGridCostsItsShift(double power) {
    assertOptimum(grid(24, 0), grid(24, 1), power, 1);
    assertOptimum(grid(24, 0), grid(24, 0.5), power, Math.pow(0.5, power));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 2})
  void moreThanTwoBillionPairs(double power) {
    PointCloud source = line(IntStream.range(0, 46_341).asDoubleStream().toArray());
    CertifiedTransport exact =
        ExactSolver.defaults().withPower(power).solve(source, mapped(source, 1, 1));

    assertThat(exact.cost()).isCloseTo(1, within(1e-12));
    assertThat(exact.lowerBound()).isBetween(1 - 1e-7, 1.0);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-100, 1e-7, 1e100})
  void theCostFollowsTheScale(double scale) {
    PointCloud source = DataSet.GAUSSIAN_3.source(300, 1);
    PointCloud target = DataSet.GAUSSIAN_3.target(200, 1);
    double optimum = ExactSolver.defaults().solve(source, target).cost();

    assertOptimum(mapped(source, scale, 0), mapped(target, scale, 0), 2, optimum * scale * scale);
  }

  @Test
  void refusesACostThatUnderflowsRatherThanCallItZero() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ExactSolver.defaults().withPower(150).solve(line(0, 50), line(0.1, 50)))
        .withMessageContaining("lower the power");
  }
}
