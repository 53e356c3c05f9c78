package io.sinkslot.certified;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.sinkslot.PointCloud;
import io.sinkslot.Solver;
import io.sinkslot.Transport;
import io.sinkslot.baseline.DenseSinkhorn;
import io.sinkslot.baseline.SinkhornDivergence;
import io.sinkslot.gradient.Gradient;
import io.sinkslot.testing.Clouds;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Weights that are tiny, zero or nearly equal, where the answer depends on just that. */
class FineWeightsTest {
  private static final PointCloud PAIR = PointCloud.of(new double[][] {{0, 1}, {1, 1}});

  private static PointCloud withFarPoint(double place, double weight) {
    return PointCloud.of(new double[][] {{0, 0}, {1, 0}, {place, 0}})
        .withWeights(new double[] {1, 1, weight});
  }

  @Test
  void aLightFarPointCountsWithItsTrueWeight() {
    CertifiedTransport exact = ExactSolver.defaults().solve(withFarPoint(1e5, 1e-9), PAIR);
    assertThat(exact.cost()).isCloseTo(5.9999, within(1e-7));
    Proofs.assertProves(exact, 1e-9);
    Proofs.assertProves(CertifiedSolver.defaults().solve(withFarPoint(1e5, 1e-9), PAIR), 0.01);
  }

  @Test
  void soDoesOneBelowTheResolutionOfFixedPoint() {
    CertifiedTransport exact = ExactSolver.defaults().solve(withFarPoint(1e12, 1e-23), PAIR);
    assertThat(exact.cost()).isCloseTo(6, within(1e-7));
    assertThat(exact.plan().mass(2, 1)).isCloseTo(5e-24, withinPercentage(1e-9));
    assertThat(exact.lowerBound()).isLessThanOrEqualTo(6);
  }

  @Test
  void twoLightFarPointsOfUnequalWeightDoNotCancel() {
    CertifiedTransport exact =
        ExactSolver.defaults().solve(withFarPoint(1e12, 3e-23), withFarPoint(1e12, 1e-23));
    assertThat(exact.cost()).isCloseTo(10, within(1e-6));
    assertThat(exact.lowerBound()).isLessThanOrEqualTo(10);
    assertThat(exact.convergence().converged()).isEqualTo(exact.gap() < 1e-9);
  }

  @Test
  void tiesOnALineLeaveAGapOfRoundingAlone() {
    PointCloud line = Clouds.onLine(0, 1, 2);
    PointCloud heavier = line.withWeights(new double[] {1 + 1e-9, 1, 1});
    CertifiedTransport proved =
        CertifiedSolver.defaults().withPower(1).withGap(1e-4).solve(line, heavier);
    assertThat(proved.convergence().converged()).isTrue();
    assertThat(proved.cost()).isCloseTo(1e-9 / 3, withinPercentage(1e-3));
    CertifiedTransport exact = ExactSolver.defaults().withPower(1).solve(line, heavier);
    // The potentials are about 1.
    assertThat(exact.cost() - exact.lowerBound()).isLessThan(1e-14);
  }

  @Test
  void aWeightOfZeroHasItsOneSidedDerivative() {
    Random random = new Random(3);
    PointCloud target = Clouds.weighted(random, 7, 2);
    PointCloud source = Clouds.weighted(random, 6, 2);
    double[] weights = source.weights();
    weights[2] = 0;
    double[] revived = weights.clone();
    revived[2] = 1e-7;
    List<Solver<?>> solvers =
        List.of(
            ExactSolver.defaults(),
            DenseSinkhorn.defaults().withEpsilon(0.5).withTolerance(1e-12),
            SinkhornDivergence.defaults().withEpsilon(0.5).withTolerance(1e-12));
    for (Solver<?> solver : solvers) {
      Transport at = solver.solve(source.withWeights(weights), target);
      double slope =
          (solver.solve(source.withWeights(revived), target).objective() - at.objective()) / 1e-7;
      assertThat(Math.abs(slope)).isGreaterThan(0.01);
      assertThat(Gradient.of(at).sourceWeights()[2]).isCloseTo(slope, within(1e-4));
      assertThat(Gradient.of(solver.solve(target, source.withWeights(weights))).targetWeights()[2])
          .isCloseTo(slope, within(1e-4));
    }
  }
}
