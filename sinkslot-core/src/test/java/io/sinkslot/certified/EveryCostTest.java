package io.sinkslot.certified;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.sinkslot.PointCloud;
import io.sinkslot.Solver;
import io.sinkslot.testing.CostCase;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Checks the certificate of each cost by brute force, against a matrix made without the library.
 */
class EveryCostTest {
  private static final double[] POWERS = {1, 0.5, 2, 0.3, 1, 3};

  @ParameterizedTest
  @EnumSource
  void smallProblemsOfEveryShapeAreProved(CostCase.Kind kind) {
    for (int seed = 0; seed < 18; seed++) {
      Random random = new Random(31L * seed + 7);
      int rows = seed == 1 ? 1 : 2 + random.nextInt(40);
      int columns = seed == 2 ? 1 : 2 + random.nextInt(40);
      double power = kind.takesPowers() ? POWERS[seed % POWERS.length] : 1;
      CostCase drawn = CostCase.draw(kind, power, rows, columns, 1 + seed % 5, seed);
      check(drawn, ExactSolver.defaults().withCost(drawn.cost()), 1e-9);
      check(drawn, CertifiedSolver.defaults().withCost(drawn.cost()), 0.01);
    }
  }

  @ParameterizedTest
  @EnumSource
  void problemsWithCoarseLevelsAreProvedAlikeOnAnyThreads(CostCase.Kind kind) {
    for (int seed = 0; seed < 2; seed++) {
      double power = kind.takesPowers() ? POWERS[seed] : 1;
      CostCase drawn = CostCase.draw(kind, power, 420, 300, 2 + 4 * seed, seed);
      CertifiedSolver solver = CertifiedSolver.defaults().withCost(drawn.cost());
      assertThat(check(drawn, solver.withThreads(3), 0.01).potentials().source())
          .isEqualTo(
              solver.withThreads(1).solve(drawn.source(), drawn.target()).potentials().source());
      check(drawn, ExactSolver.defaults().withCost(drawn.cost()), 1e-9);
    }
  }

  @ParameterizedTest
  @EnumSource
  void weightlessPointsKeepFeasiblePotentials(CostCase.Kind kind) {
    CostCase drawn = CostCase.draw(kind, 1, 30, 25, 3, 5);
    CostCase thinned =
        new CostCase(thin(drawn.source()), thin(drawn.target()), drawn.cost(), drawn.matrix());
    check(thinned, ExactSolver.defaults().withCost(drawn.cost()), 1e-9);
  }

  private static PointCloud thin(PointCloud cloud) {
    double[] weights = cloud.weights();
    weights[3] = 0;
    return cloud.withWeights(weights);
  }

  private static CertifiedTransport check(CostCase drawn, Solver<?> solver, double gap) {
    CertifiedTransport result = (CertifiedTransport) solver.solve(drawn.source(), drawn.target());
    double[][] matrix = drawn.matrix();
    double[] a = drawn.source().weights();
    double[] b = drawn.target().weights();
    double[] f = result.potentials().source();
    double[] g = result.potentials().target();
    // The textbook's formulas lose digits at small angles, which a power below 1 brings out.
    double rounding = (drawn.cost().power() < 1 ? 1e-9 : 1e-12) * drawn.scale();
    double violation = 0;
    double bound = 0;
    for (int row = 0; row < a.length; row++) {
      bound += a[row] * f[row];
      for (int column = 0; column < b.length; column++) {
        violation = Math.max(violation, f[row] + g[column] - matrix[row][column]);
        bound += row == 0 ? b[column] * g[column] : 0;
      }
    }
    double[] cost = new double[1];
    result
        .plan()
        .forEach(
            (row, column, mass) -> {
              cost[0] += mass * matrix[row][column];
              a[row] -= mass;
              b[column] -= mass;
            });
    String name = solver.methodName() + ", " + drawn;
    assertThat(result.convergence().converged()).as(name).isTrue();
    assertThat(violation).as(name).isLessThanOrEqualTo(rounding);
    assertThat(a).as(name).containsExactly(new double[a.length], within(1e-12));
    assertThat(b).as(name).containsExactly(new double[b.length], within(1e-12));
    assertThat(result.cost()).as(name).isCloseTo(cost[0], within(rounding));
    assertThat(result.lowerBound()).as(name).isCloseTo(bound, within(rounding));
    assertThat(cost[0] - bound)
        .as(name)
        .isLessThanOrEqualTo(gap * (bound - drawn.floor()) + rounding);
    assertThat(result.gap()).as(name).isBetween(0.0, gap);
    return result;
  }
}
