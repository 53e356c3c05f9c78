package io.sinkslot.marginals;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.sinkslot.Cost;
import io.sinkslot.Marginals;
import io.sinkslot.PointCloud;
import io.sinkslot.Side;
import io.sinkslot.certified.CertifiedSolver;
import io.sinkslot.certified.CertifiedTransport;
import io.sinkslot.certified.ExactSolver;
import io.sinkslot.testing.Clouds;
import io.sinkslot.testing.CostCase;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Checks unbalanced and partial certificates by brute force, from the public result alone. */
class MarginalCertificatesTest {
  private static final double EXACT = Double.POSITIVE_INFINITY;
  private static final PointCloud SOURCE = Clouds.weighted(new Random(1), 500, 2);
  private static final PointCloud TARGET =
      Clouds.mapped(Clouds.normal(new Random(2), 400, 2), value -> 0.8 * value + 0.7);
  private static final double[][] SQUARES = ByHand.squaredDistances(SOURCE, TARGET);

  @ParameterizedTest
  @EnumSource
  void everyCostIsProvedWithEveryKindOfMarginals(CostCase.Kind kind) {
    for (int seed = 0; seed < 12; seed++) {
      Random random = new Random(31L * seed + 7);
      int most = seed < 10 ? 30 : 200;
      int rows = seed == 1 ? 1 : 1 + random.nextInt(most);
      int columns = seed == 2 ? 1 : 1 + random.nextInt(most);
      double power = kind.takesPowers() ? 0.5 * (1 + seed % 4) : 1;
      CostCase drawn = CostCase.draw(kind, power, rows, columns, 2 + seed % 3, seed);
      double rho = drawn.scale() * Math.pow(10, 4 * random.nextDouble() - 2);
      Marginals unbalanced =
          Marginals.unbalanced(seed % 5 == 3 ? EXACT : rho, seed % 5 == 4 ? EXACT : 2 * rho);
      boolean kept = seed % 3 == 0;
      double least =
          kept ? Math.min(drawn.source().totalWeight(), drawn.target().totalWeight()) : 1;
      // Forbidden pairs are sure to leave a plan only for weights of one total.
      boolean whole = seed % 4 == 0 && kind != CostCase.Kind.FORBIDDING_MATRIX;
      Marginals partial = Marginals.partial(least * (whole ? 1 : random.nextDouble()));
      double gap = seed % 2 == 0 ? 0.01 : 1e-8;
      for (Marginals marginals : List.of(unbalanced, partial)) {
        CertifiedTransport found =
            CertifiedSolver.defaults()
                .withGap(gap)
                .withCost(drawn.cost())
                .withMarginals(kept ? marginals.keepingTotals() : marginals)
                .solve(drawn.source(), drawn.target());
        assertProves(found, drawn.matrix(), gap);
      }
    }
  }

  static List<Marginals> marginals() {
    return List.of(
        Marginals.unbalanced(1e-4),
        Marginals.unbalanced(0.5),
        Marginals.unbalanced(1e4),
        Marginals.unbalanced(EXACT, 0.1),
        Marginals.unbalanced(3, EXACT).keepingTotals(),
        Marginals.partial(0.01),
        Marginals.partial(0.8),
        Marginals.partial(1).keepingTotals());
  }

  @ParameterizedTest
  @MethodSource("marginals")
  void problemsOfSeveralLevelsAreProvedAlikeOnAnyThreads(Marginals marginals) {
    CertifiedSolver solver = CertifiedSolver.defaults().withMarginals(marginals);
    CertifiedTransport rough = solver.withThreads(1).solve(SOURCE, TARGET);

    assertProves(rough, SQUARES, 0.01);
    assertProves(solver.withGap(1e-8).solve(SOURCE, TARGET), SQUARES, 1e-8);
    assertThat(solver.withThreads(3).solve(SOURCE, TARGET).objective())
        .isEqualTo(rough.objective());
  }

  @Test
  void aVastPenaltyAndTheFullMassAreBalanced() {
    double balanced = ExactSolver.defaults().solve(SOURCE, TARGET).cost();

    for (Marginals marginals :
        List.of(
            Marginals.unbalanced(1e9),
            Marginals.unbalanced(1e30),
            Marginals.partial(1),
            Marginals.partial(1 - 1e-10))) {
      CertifiedTransport found =
          CertifiedSolver.defaults().withGap(1e-8).withMarginals(marginals).solve(SOURCE, TARGET);
      assertThat(found.convergence().converged()).isTrue();
      assertThat(found.objective()).isCloseTo(balanced, withinPercentage(1e-5));
      assertThat(found.mass()).isCloseTo(1, within(1e-8));
    }
  }

  /** Between two points, the mass is √(ab)·exp(−C/2ρ). */
  @Test
  void twoPointsHaveTheClosedForm() {
    CertifiedTransport found =
        CertifiedSolver.defaults()
            .withMarginals(Marginals.unbalanced(2).keepingTotals())
            .solve(
                Clouds.onLine(0).withWeights(new double[] {4}),
                Clouds.onLine(3).withWeights(new double[] {9}));

    double mass = 6 * Math.exp(-9.0 / 4);
    assertThat(found.mass()).isCloseTo(mass, within(1e-14));
    assertThat(found.objective()).isCloseTo(2 * (13 - 2 * mass), within(1e-13));
  }

  @Test
  void aPartThatOverlapsExactlyCostsNothing() {
    PointCloud source = Clouds.normal(new Random(3), 300, 3);
    double[] moved = source.coordinates();
    Arrays.setAll(moved, at -> moved[at] + (at < 270 ? 5 : 0));
    CertifiedTransport found =
        ExactSolver.defaults()
            .withMarginals(Marginals.partial(0.7))
            .solve(source, source.withCoordinates(moved));

    assertThat(found.cost()).isZero();
    assertThat(found.gap()).isZero();
    assertThat(found.entries()).isEqualTo(210);
  }

  @ParameterizedTest
  @MethodSource("marginals")
  void repeatedWeightlessAndDistantPointsAreProved(Marginals marginals) {
    Random random = new Random(4);
    double[] grid = random.ints(600, 0, 14).asDoubleStream().toArray();
    grid[0] = 1e3;
    PointCloud source =
        PointCloud.of(grid, 2)
            .withWeights(IntStream.range(0, 300).mapToDouble(i -> i % 7 == 1 ? 0 : 1).toArray());
    PointCloud target = PointCloud.of(random.ints(500, 3, 19).asDoubleStream().toArray(), 2);

    assertProves(
        CertifiedSolver.defaults().withMarginals(marginals).solve(source, target),
        ByHand.squaredDistances(source, target),
        0.01);
  }

  @Test
  void aPointWithNoAllowedPairLosesItsMass() {
    Cost cost = Cost.matrix(new double[][] {{0, 1}, {EXACT, EXACT}});
    CertifiedTransport found =
        CertifiedSolver.defaults()
            .withCost(cost)
            .withMarginals(Marginals.unbalanced(1e3, EXACT))
            .solve(PointCloud.indices(2), PointCloud.indices(2));

    assertThat(found.convergence().converged()).isTrue();
    assertThat(found.objective()).isCloseTo(0.5 + 1e3 * Math.log(2), within(1e-9));
  }

  private static void assertProves(CertifiedTransport found, double[][] matrix, double gap) {
    String name = found.settings().marginals() + " " + found.source() + " " + found.target();
    double cost = ByHand.cost(found, matrix, 0);
    double objective = cost + ByHand.penalties(found);
    double size = Math.abs(cost) + Math.abs(objective);
    double[] f = found.potentials().source();
    double[] g = found.potentials().target();
    double worst = 0;
    for (int i = 0; i < f.length; i++) {
      for (int j = 0; j < g.length; j++) {
        worst = Math.max(worst, f[i] + g[j] - matrix[i][j]);
      }
    }
    double bound = checkSide(found, Side.SOURCE) + checkSide(found, Side.TARGET);

    // The other matrices are from the textbooks' formulas, which round differently.
    double rounding = found.settings().cost().isSquaredDistance() ? 0 : 1e-10 * size;
    assertThat(worst).as("f + g above a cost, " + name).isLessThanOrEqualTo(rounding);
    assertThat(found.cost()).as(name).isCloseTo(cost, within(1e-10 * size));
    assertThat(found.objective()).as(name).isCloseTo(objective, within(1e-10 * size));
    assertThat(found.lowerBound()).as(name).isCloseTo(bound, within(1e-10 * size));
    assertThat(found.gap()).as(name).isBetween(0.0, gap);
    assertThat(found.convergence().converged()).as(name).isTrue();
  }

  /** Checks one side's marginals, and returns its part of the bound. */
  private static double checkSide(CertifiedTransport found, Side side) {
    Marginals marginals = found.settings().marginals();
    double[] weights = ByHand.weights(found, side);
    double[] sums = ByHand.sums(found, side);
    double[] potential = found.potentials().on(side);
    double rho = marginals.penalty(side);
    boolean partial = marginals.partialMass().isPresent();
    double top = Arrays.stream(potential).max().orElseThrow();
    double bound = partial ? marginals.partialMass().getAsDouble() * top : 0;
    double misplaced = 0;
    for (int point = 0; point < weights.length; point++) {
      double excess = sums[point] - weights[point];
      if (partial) {
        misplaced += Math.max(0, excess);
        bound -= weights[point] * (top - potential[point]);
      } else if (rho == EXACT) {
        misplaced += Math.abs(excess);
        bound += weights[point] * potential[point];
      } else if (weights[point] > 0) {
        bound -= weights[point] * rho * Math.expm1(-potential[point] / rho);
      }
    }
    double mass = Arrays.stream(sums).sum();
    assertThat(misplaced).isLessThanOrEqualTo(1e-12 * mass);
    assertThat(found.mass()).isCloseTo(mass, within(1e-12 * mass));
    assertThat(marginals.partialMass().orElse(mass)).isCloseTo(mass, within(1e-12 * mass));
    return bound;
  }
}
