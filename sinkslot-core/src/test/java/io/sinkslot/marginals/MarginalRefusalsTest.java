package io.sinkslot.marginals;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.sinkslot.Cost;
import io.sinkslot.Marginals;
import io.sinkslot.PointCloud;
import io.sinkslot.SinkSlot;
import io.sinkslot.Solver;
import io.sinkslot.baseline.DenseSinkhorn;
import io.sinkslot.baseline.PricedSinkhorn;
import io.sinkslot.baseline.SinkhornDivergence;
import io.sinkslot.baseline.Sliced;
import io.sinkslot.baseline.SparSink;
import io.sinkslot.baseline.Srot;
import io.sinkslot.certified.CertifiedSolver;
import io.sinkslot.certified.ExactSolver;
import io.sinkslot.gradient.Barycentre;
import io.sinkslot.pairwise.Pairwise;
import io.sinkslot.testing.Clouds;
import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

/** Marginals that leave no plan, or that a method cannot take, are refused with the cause. */
class MarginalRefusalsTest {
  private static final double EXACT = Double.POSITIVE_INFINITY;
  private static final PointCloud THREE = Clouds.onLine(0, 1).withWeights(new double[] {1, 2});
  private static final PointCloud FIVE = Clouds.onLine(2, 4).withWeights(new double[] {1, 4});

  private static void assertRefused(ThrowingCallable call, String... words) {
    assertThatIllegalArgumentException().isThrownBy(call).withMessageContainingAll(words);
  }

  private static void assertRefused(Solver<?> solver, Marginals marginals, String... words) {
    assertRefused(() -> solver.withMarginals(marginals).solve(THREE, FIVE), words);
  }

  @Test
  void valuesOutOfRange() {
    for (double value : new double[] {0, -1, Double.NaN}) {
      assertRefused(() -> Marginals.unbalanced(1, value), "rho must be positive");
      assertRefused(() -> Marginals.partial(value), "mass must be positive");
    }
    assertRefused(SinkSlot.defaults(), Marginals.unbalanced(1e300), "out of all proportion");
    assertRefused(ExactSolver.defaults(), Marginals.partial(1e-20), "lost in the rounding");
  }

  @Test
  void marginalsThatLeaveNoPlan() {
    Solver<?> certified = CertifiedSolver.defaults();
    assertRefused(certified, Marginals.partial(1.5), "more than a side holds", "add up to 1");
    assertRefused(certified, Marginals.partial(4).keepingTotals(), "more than a side holds", "3.0");
    for (Solver<?> solver : List.of(certified, SinkSlot.defaults(), DenseSinkhorn.defaults())) {
      assertRefused(solver, Marginals.balanced().keepingTotals(), "unequal totals", "3.0", "5.0");
      assertRefused(solver, Marginals.unbalanced(EXACT).keepingTotals(), "unequal totals");
    }
  }

  @Test
  void forbiddenPairsThatLeaveNoPlan() {
    Cost cost = Cost.matrix(new double[][] {{0, 1}, {EXACT, EXACT}});
    PointCloud two = PointCloud.indices(2);
    for (Solver<?> solver :
        List.of(
            CertifiedSolver.defaults().withMarginals(Marginals.partial(0.6)),
            CertifiedSolver.defaults().withMarginals(Marginals.unbalanced(EXACT, 1)),
            DenseSinkhorn.defaults().withMarginals(Marginals.unbalanced(EXACT, 1)))) {
      assertRefused(() -> solver.withCost(cost).solve(two, two), "leave no plan");
    }
  }

  @Test
  void methodsThatCannotTakeThem() {
    for (Solver<?> solver :
        List.of(Sliced.defaults(), Srot.defaults(), SparSink.defaults(), ExactSolver.defaults())) {
      assertRefused(
          solver, Marginals.unbalanced(1), solver.methodName(), "unbalanced", "certified");
    }
    for (Solver<?> solver :
        List.of(
            SinkSlot.defaults(),
            DenseSinkhorn.defaults(),
            PricedSinkhorn.defaults(),
            SinkhornDivergence.defaults(),
            Sliced.defaults(),
            Srot.defaults(),
            SparSink.defaults())) {
      assertRefused(solver, Marginals.partial(0.5), solver.methodName(), "partial", "exact");
    }
    Marginals lopsided = Marginals.unbalanced(1, 2);
    assertRefused(SinkhornDivergence.defaults(), lopsided, "same penalty");
    assertRefused(
        () -> Pairwise.of(SinkSlot.defaults().withMarginals(lopsided)).solve(List.of(THREE, FIVE)),
        "same penalty");
    assertRefused(() -> Barycentre.of(SinkSlot.defaults().withMarginals(lopsided)), "barycentre");
  }

  /** The light point is so much nearer that it sends nearly all, in proportion to its weight. */
  @Test
  void aMarginalThatRestsOnAnUnresolvedWeightIsRefused() {
    PointCloud target = PointCloud.of(new double[] {1, 0, 1, 0.1}, 2);
    SinkSlot solver =
        SinkSlot.defaults()
            .withEpsilon(1e-3)
            .withMarginals(Marginals.unbalanced(1e-3, Double.POSITIVE_INFINITY));
    PointCloud source = PointCloud.of(new double[] {0, 0, 1, 0.05}, 2);
    assertRefused(
        () -> solver.solve(source.withWeights(new double[] {1, 3e-19}), target),
        "weights are resolved to 1e-18");
    assertThat(
            solver
                .solve(source.withWeights(new double[] {1, 1e-9}), target)
                .convergence()
                .converged())
        .isTrue();
  }
}
