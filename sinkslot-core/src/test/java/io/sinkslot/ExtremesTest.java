package io.sinkslot;

import static io.sinkslot.testing.Clouds.onLine;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.sinkslot.baseline.DenseSinkhorn;
import io.sinkslot.certified.CertifiedSolver;
import io.sinkslot.certified.CertifiedTransport;
import io.sinkslot.certified.ExactSolver;
import io.sinkslot.testing.Clouds;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Legitimate input on which a solve could look finished and be far off. */
class ExtremesTest {
  private final Random random = new Random(1);

  /** Returns normal points, of which the first so many lie far along the first axis. */
  private PointCloud withFarPoints(int size, int far, double distance) {
    double[] coordinates = Clouds.normal(random, size, 2).coordinates();
    for (int i = 0; i < far; i++) {
      coordinates[2 * i] += distance;
    }
    return PointCloud.of(coordinates, 2);
  }

  private static void assertNearTheOptimum(PointCloud source, PointCloud target) {
    double optimum = CertifiedSolver.defaults().solve(source, target).cost();
    for (long seed = 0; seed < 2; seed++) {
      SinkSlot solver = SinkSlot.defaults().withSeed(seed).withSlices(16).withEpsilon(1);
      for (Transport transport :
          List.of(solver.solve(source, target), solver.solve(target, source))) {
        assertThat(transport.convergence().converged()).isTrue();
        assertThat(transport.cost()).isCloseTo(optimum, withinPercentage(6));
        assertThat(transport.objective()).isCloseTo(optimum, withinPercentage(3));
      }
    }
  }

  @Test
  void onePointTooManyInADistantClusterIsMoved() {
    assertNearTheOptimum(withFarPoints(2500, 1250, 1000), withFarPoints(2500, 1251, 1000));
  }

  @Test
  void anOutlierIsPaidForInFull() {
    assertNearTheOptimum(withFarPoints(2500, 1, 1e4), withFarPoints(2500, 0, 0));
  }

  @Test
  void theDenseMethodFindsThatMassToo() {
    PointCloud source = onLine(0, 1).withWeights(new double[] {0.5004, 0.4996});
    Transport transport = DenseSinkhorn.defaults().withEpsilon(1e-5).solve(source, onLine(0, 1));
    assertThat(transport.convergence().converged()).isTrue();
    assertThat(transport.cost()).isGreaterThan(2e-4);
  }

  @ParameterizedTest
  @ValueSource(doubles = {12, 20})
  void theDefaultEpsilonFollowsTheSpreadAtHighPowers(double power) {
    PointCloud source = onLine(-4, 0, 4).withWeights(new double[] {1, 30, 1});
    SlotTransport transport =
        SinkSlot.defaults().withPower(power).solve(source, Clouds.mapped(source, x -> x + 0.5));
    assertThat(transport.epsilon()).isCloseTo(0.01, withinPercentage(1e-6));
  }

  @Test
  void theDefaultEpsilonIsNeverRefused() {
    PointCloud source = onLine(0, 1, 14).withWeights(new double[] {500, 500, 1});
    SlotTransport transport = SinkSlot.defaults().withPower(20).solve(source, onLine(0.5));
    assertThat(transport.objective()).isCloseTo(Math.pow(13.5, 20) / 1001, withinPercentage(1e-3));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void aSupportThatIsAPathIsSolvedAtOnce(int dimension) {
    SlotTransport transport =
        SinkSlot.defaults()
            .withSlices(dimension == 1 ? 64 : 1)
            .solve(
                Clouds.weighted(random, 5000, dimension), Clouds.normal(random, 4993, dimension));
    assertThat(transport.convergence().iterations()).isLessThan(5);
    assertThat(transport.cost()).isCloseTo(transport.priorCost(), withinPercentage(0.01));
  }

  @Test
  void aStaleWarmStartIsDropped() {
    PointCloud source = Clouds.normal(random, 300, 2);
    PointCloud target = Clouds.normal(random, 300, 2);
    SinkSlot solver = SinkSlot.defaults();
    Potentials stale = solver.solve(source, Clouds.mapped(target, x -> x + 1000)).potentials();
    SlotTransport warm = solver.withWarmStart(stale).solve(source, target);
    assertThat(warm.convergence().iterations()).isLessThan(200);
    assertThat(warm.objective())
        .isCloseTo(solver.solve(source, target).objective(), withinPercentage(0.1));
  }

  @Test
  void weightsBelowTheResolutionAreRefusedOnlyWhereTheyMatter() {
    double[] weights = {1, 1e-30};
    SinkSlot slot = SinkSlot.defaults().withEpsilon(1e6);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> slot.solve(onLine(0, 1e9).withWeights(weights), onLine(1)))
        .withMessageContaining("use the certified or the exact method");
    assertThat(slot.solve(onLine(0, 9).withWeights(weights), onLine(1)).cost())
        .isCloseTo(1, withinPercentage(1e-4));
    for (Solver<?> solver : List.of(CertifiedSolver.defaults(), ExactSolver.defaults())) {
      Transport transport = solver.solve(onLine(0, 1e9).withWeights(weights), onLine(1));
      assertThat(transport.cost()).isCloseTo(1 + 1e-12, within(1e-15));
      assertThat(transport.convergence().converged()).isTrue();
    }
  }

  @Test
  void costsBelowFloat32AreKept() {
    SlotTransport transport =
        SinkSlot.defaults().withPower(8).solve(onLine(0, 1.9), onLine(0, 1.900001));
    assertThat(transport.cost()).isCloseTo(5e-49, withinPercentage(1e-4));
  }

  @Test
  void aTinyCostOnALineIsCertified() {
    CertifiedTransport transport =
        CertifiedSolver.defaults().withPower(4).solve(onLine(0, 1), onLine(0, 1.00001));
    assertThat(transport.convergence().converged()).isTrue();
    assertThat(transport.lowerBound()).isCloseTo(5e-21, withinPercentage(1e-4));
  }
}
