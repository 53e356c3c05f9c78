package io.sinkslot.marginals;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.sinkslot.EntropicSolver;
import io.sinkslot.Marginals;
import io.sinkslot.PointCloud;
import io.sinkslot.Settings;
import io.sinkslot.Side;
import io.sinkslot.SinkSlot;
import io.sinkslot.SlotTransport;
import io.sinkslot.Transport;
import io.sinkslot.Workspace;
import io.sinkslot.baseline.DenseSinkhorn;
import io.sinkslot.baseline.PricedSinkhorn;
import io.sinkslot.baseline.SinkhornDivergence;
import io.sinkslot.baseline.Sliced;
import io.sinkslot.testing.Clouds;
import io.sinkslot.testing.CostCase;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** SinkSLOT, dense Sinkhorn and its divergence under penalties, and with totals kept. */
class EntropicPenaltiesTest {
  private static final double EXACT = Double.POSITIVE_INFINITY;
  private static final PointCloud SOURCE = Clouds.weighted(new Random(1), 150, 2);
  private static final PointCloud TARGET =
      Clouds.mapped(Clouds.weighted(new Random(2), 120, 2), value -> 1.3 * value + 0.5);

  static List<EntropicSolver<?>> solvers() {
    return List.of(SinkSlot.defaults(), DenseSinkhorn.defaults());
  }

  /** The reported value is the dual's, so agreement with the primal proves the optimum. */
  @ParameterizedTest
  @EnumSource
  void theDenseObjectiveIsThatOfItsPlanForEveryCost(CostCase.Kind kind) {
    for (int seed = 0; seed < 3; seed++) {
      CostCase drawn = CostCase.draw(kind, 1, 17, 23, 3, seed);
      double scale = drawn.scale();
      double epsilon = 0.03 * scale;
      Marginals marginals =
          Marginals.unbalanced(seed == 1 ? EXACT : 0.3 * scale, seed == 2 ? EXACT : scale);
      Transport found =
          DenseSinkhorn.defaults()
              .withCost(drawn.cost())
              .withMarginals(marginals.keepingTotals())
              .withEpsilon(epsilon)
              .withTolerance(1e-8)
              .solve(drawn.source(), drawn.target());

      double[] a = ByHand.weights(found, Side.SOURCE);
      double[] b = ByHand.weights(found, Side.TARGET);
      double[] entropy = {0};
      found.plan().forEach((i, j, mass) -> entropy[0] += ByHand.kl(mass, a[i] * b[j]));
      double cost = ByHand.cost(found, drawn.matrix(), 1e-30);
      assertThat(found.convergence().converged()).isTrue();
      assertThat(found.cost()).isCloseTo(cost, within(1e-6 * scale));
      assertThat(found.objective())
          .isCloseTo(cost + ByHand.penalties(found) + epsilon * entropy[0], within(1e-6 * scale));
    }
  }

  @ParameterizedTest
  @MethodSource("solvers")
  void aVastPenaltyGivesTheBalancedAnswerAsSoon(EntropicSolver<?> solver) {
    Transport balanced = solver.withTolerance(1e-5).solve(SOURCE, TARGET);
    for (double rho : new double[] {1e2, 1e4, 1e14}) {
      Transport found =
          solver.withTolerance(1e-5).withMarginals(Marginals.unbalanced(rho)).solve(SOURCE, TARGET);

      assertThat(found.convergence().converged()).isTrue();
      assertThat(found.convergence().iterations())
          .isLessThan(2 * balanced.convergence().iterations());
      assertThat(found.objective()).isCloseTo(balanced.objective(), within(1e-5 + 10 / rho));
    }
  }

  @ParameterizedTest
  @MethodSource("solvers")
  void anOutlierIsLeftBehind(EntropicSolver<?> solver) {
    double[] points = SOURCE.coordinates();
    points[0] = 100;
    Transport found =
        solver
            .withEpsilon(0.02)
            .withMarginals(Marginals.unbalanced(1))
            .solve(SOURCE.withCoordinates(points), TARGET);

    assertThat(found.convergence().converged()).isTrue();
    assertThat(ByHand.sums(found, Side.SOURCE)[0]).isLessThan(1e-100);
    assertThat(found.mass()).isBetween(0.7, 1.0);
  }

  @ParameterizedTest
  @MethodSource("solvers")
  void distantCloudsExchangeNextToNothingAndStillFitTheirPotentials(EntropicSolver<?> solver) {
    Transport found =
        solver
            .withMarginals(Marginals.unbalanced(1))
            .solve(SOURCE, Clouds.mapped(TARGET, value -> value + 15));

    double[] sums = ByHand.sums(found, Side.SOURCE);
    double[] f = found.potentials().source();
    double error = 0;
    for (int i = 0; i < f.length; i++) {
      error += Math.abs(sums[i] - SOURCE.weight(i) * Math.exp(-f[i]));
    }
    assertThat(found.mass()).isStrictlyBetween(0.0, 1e-30);
    assertThat(error / found.mass()).isLessThan(1.01e-3);
    assertThat(found.objective()).isGreaterThanOrEqualTo(2);
  }

  @ParameterizedTest
  @MethodSource("solvers")
  void aResultIsItsOwnBestWarmStart(EntropicSolver<?> plain) {
    EntropicSolver<?> solver = plain.withMarginals(Marginals.unbalanced(2, 5).keepingTotals());
    Transport cold = solver.withTolerance(1e-5).solve(SOURCE, TARGET);
    Transport warm = solver.withWarmStart(cold.potentials()).solve(SOURCE, TARGET);

    assertThat(warm.convergence().iterations()).isLessThan(5);
    assertThat(warm.objective()).isCloseTo(cold.objective(), withinPercentage(1e-3));
  }

  @ParameterizedTest
  @EnumSource
  void pricedPairsComeNearTheDenseAnswerAtASmallEpsilon(CostCase.Kind kind) {
    CostCase drawn = CostCase.draw(kind, 1, 60, 40, 3, 5);
    Settings settings =
        Settings.defaults()
            .withCost(drawn.cost())
            .withMarginals(Marginals.unbalanced(drawn.scale(), EXACT).keepingTotals())
            .withEpsilon(0.004 * drawn.scale())
            .withTolerance(1e-4);
    Transport dense =
        DenseSinkhorn.defaults().withSettings(settings).solve(drawn.source(), drawn.target());
    Transport priced =
        PricedSinkhorn.defaults()
            .withPairs(30)
            .withSettings(settings)
            .solve(drawn.source(), drawn.target());

    assertThat(priced.convergence().converged()).isTrue();
    assertThat(priced.entries()).isLessThan(dense.entries() * 2 / 3);
    assertThat((priced.objective() - dense.objective()) / Math.abs(dense.objective()))
        .isBetween(-1e-6, 0.005);
  }

  @Test
  void theDivergenceVanishesOnlyBetweenEqualMeasures() {
    SinkhornDivergence solver =
        SinkhornDivergence.defaults()
            .withEpsilon(0.5)
            .withMarginals(Marginals.unbalanced(1).keepingTotals());
    double[] doubled =
        Arrays.stream(SOURCE.weights()).map(w -> 2 * w * SOURCE.totalWeight()).toArray();

    assertThat(solver.solve(SOURCE, SOURCE).objective()).isZero();
    assertThat(solver.solve(SOURCE, SOURCE.withWeights(doubled)).objective()).isGreaterThan(1);
    assertThat(solver.solve(SOURCE, TARGET).objective())
        .isPositive()
        .isCloseTo(solver.solve(TARGET, SOURCE).objective(), withinPercentage(1e-3));
  }

  @Test
  void equalTotalsMultiplyABalancedAnswer() {
    PointCloud source = withTotal(SOURCE, 7);
    PointCloud target = withTotal(TARGET, 7);
    Marginals kept = Marginals.balanced().keepingTotals();
    SlotTransport unit = SinkSlot.defaults().solve(source, target);

    try (Workspace workspace = SinkSlot.defaults().withMarginals(kept).openWorkspace()) {
      SlotTransport found = workspace.solve(source, target);
      assertThat(found.objective()).isCloseTo(7 * unit.objective(), withinPercentage(1e-9));
      assertThat(found.plan().mass(5)).isCloseTo(7 * unit.plan().mass(5), withinPercentage(1e-9));
      assertThat(workspace.sourceGradient()[3])
          .isCloseTo(7 * unit.sourceGradient()[3], withinPercentage(1e-9));
    }
    assertThat(Sliced.defaults().withMarginals(kept).solve(source, target).objective())
        .isCloseTo(7 * Sliced.defaults().solve(source, target).objective(), withinPercentage(1e-9));
  }

  private static PointCloud withTotal(PointCloud cloud, double total) {
    return cloud.withWeights(Arrays.stream(cloud.weights()).map(w -> total * w).toArray());
  }
}
