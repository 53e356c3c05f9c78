package io.sinkslot.marginals;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.sinkslot.Marginals;
import io.sinkslot.Settings;
import io.sinkslot.SinkSlot;
import io.sinkslot.Solver;
import io.sinkslot.Transport;
import io.sinkslot.baseline.DenseSinkhorn;
import io.sinkslot.certified.CertifiedSolver;
import io.sinkslot.certified.ExactSolver;
import io.sinkslot.testing.ReferenceCase;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

/** Compares with POT and a linear programme; marginals/make.py wrote the values. */
class ReferenceValuesTest {
  private static final ReferenceCase CASE = new ReferenceCase("weighted-2d");

  @ParameterizedTest
  @CsvFileSource(resources = "/marginals/expected.csv", numLinesToSkip = 1)
  void agreesWithOtherSolvers(
      String method,
      boolean totals,
      double sourceRho,
      double targetRho,
      double epsilon,
      double partial,
      double objective,
      double cost,
      double mass) {

    Marginals marginals =
        partial > 0 ? Marginals.partial(partial) : Marginals.unbalanced(sourceRho, targetRho);
    for (Route route : routes(method, epsilon)) {
      Transport found =
          route
              .solver()
              .withMarginals(totals ? marginals.keepingTotals() : marginals)
              .solve(CASE.source(), CASE.target());

      assertThat(found.convergence().converged()).isTrue();
      assertThat(found.objective()).isCloseTo(objective, withinPercentage(100 * route.error()));
      // The objective is flat at the optimum, so its parts are known less well.
      double parts = 100 * Math.sqrt(route.error());
      assertThat(found.cost()).isCloseTo(cost, withinPercentage(parts));
      assertThat(found.mass()).isCloseTo(mass, withinPercentage(parts));
    }
  }

  private record Route(Solver<?> solver, double error) {}

  private static List<Route> routes(String method, double epsilon) {
    if (epsilon == 0) {
      return method.equals("exact")
          ? List.of(new Route(ExactSolver.defaults(), 1e-9))
          : List.of(new Route(CertifiedSolver.defaults().withGap(1e-7), 1e-7));
    }
    Solver<?> solver = method.equals("dense") ? DenseSinkhorn.defaults() : SinkSlot.defaults();
    Settings settings = CASE.apply(Settings.defaults()).withEpsilon(epsilon);
    return List.of(
        new Route(solver.withSettings(settings.withTolerance(1e-4)), 1e-6),
        new Route(solver.withSettings(settings.withTolerance(1e-4).withPlain(true)), 1e-6),
        new Route(solver.withSettings(settings.withTolerance(1e-9)), 1e-10));
  }
}
