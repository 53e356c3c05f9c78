package io.sinkslot.tornado;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.sinkslot.BackendException;
import io.sinkslot.Cost;
import io.sinkslot.Marginals;
import io.sinkslot.PointCloud;
import io.sinkslot.Settings;
import io.sinkslot.Side;
import io.sinkslot.SinkSlot;
import io.sinkslot.Solver;
import io.sinkslot.Transport;
import io.sinkslot.baseline.DenseSinkhorn;
import io.sinkslot.baseline.SinkhornDivergence;
import io.sinkslot.certified.CertifiedSolver;
import io.sinkslot.certified.CertifiedTransport;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Penalised marginals on the device, against the CPU in float64. */
class UnbalancedTest {
  private static final PointCloud SOURCE = Devices.cloud(150, 2, 1);
  private static final PointCloud TARGET = withOutlier(Devices.cloud(110, 2, 2));

  @ParameterizedTest(name = "{0}, ρ {1} and {2}")
  @CsvSource({
    "sinkslot,1,1",
    "sinkslot,0.3,Infinity",
    "sinkslot,1e-3,1e-3",
    "sinkslot,1e6,1e6",
    "dense,1,2",
    "dense,Infinity,0.5",
    "dense,1e-3,1e-3"
  })
  void agreesWithTheCpu(String method, double sourceRho, double targetRho) {
    Solver<?> solver = method.equals("dense") ? DenseSinkhorn.defaults() : SinkSlot.defaults();
    // An exact side would have to serve the outlier.
    PointCloud target = targetRho > 100 ? Devices.cloud(110, 2, 2) : TARGET;
    Settings settings =
        Settings.defaults()
            .withMarginals(Marginals.unbalanced(sourceRho, targetRho))
            .withEpsilon(0.05);
    Transport expected = solver.withSettings(settings.withTolerance(1e-9)).solve(SOURCE, target);
    Transport found =
        solver
            .withSettings(settings.withTolerance(1e-5))
            .withBackend(Devices.BACKEND)
            .withDevice(Devices.NUMBER)
            .solve(SOURCE, target);
    assertThat(found.convergence().converged()).isTrue();
    assertThat(found.objective()).isCloseTo(expected.objective(), withinPercentage(1e-3));
    assertThat(found.cost()).isCloseTo(expected.cost(), withinPercentage(0.02));
    assertThat(found.mass()).isCloseTo(expected.mass(), withinPercentage(0.002));
    double[] gradient = expected.shortcuts().pointGradient(Side.SOURCE).orElseThrow();
    double scale = Arrays.stream(gradient).map(Math::abs).max().orElseThrow();
    assertThat(found.shortcuts().pointGradient(Side.SOURCE).orElseThrow())
        .containsExactly(gradient, within(1e-3 * scale));
  }

  @ParameterizedTest
  @ValueSource(strings = {"euclidean", "manhattan", "cosine"})
  void proofsBracketTheCpusObjective(String cost) {
    PointCloud source = Devices.cloud(400, 3, 1);
    PointCloud target = Devices.cloud(350, 3, 2);
    for (Marginals marginals : List.of(Marginals.unbalanced(1), Marginals.partial(0.7))) {
      CertifiedSolver solver =
          CertifiedSolver.defaults().withCost(Cost.named(cost)).withMarginals(marginals);
      CertifiedTransport expected = solver.withGap(1e-5).solve(source, target);
      CertifiedTransport found =
          solver
              .withGap(1e-3)
              .withBackend(Devices.BACKEND)
              .withDevice(Devices.NUMBER)
              .solve(source, target);
      assertThat(found.gap()).isLessThanOrEqualTo(1e-3);
      assertThat(found.lowerBound()).isLessThanOrEqualTo(expected.objective());
      assertThat(found.objective()).isGreaterThanOrEqualTo(expected.lowerBound());
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {2, Double.POSITIVE_INFINITY})
  void theDivergenceAgreesWithTheCpu(double rho) {
    PointCloud target = Devices.cloud(110, 2, 2);
    SinkhornDivergence solver =
        SinkhornDivergence.defaults()
            .withMarginals(Marginals.unbalanced(rho))
            .withEpsilon(0.1)
            .withTolerance(1e-5);
    Transport found =
        solver.withBackend(Devices.BACKEND).withDevice(Devices.NUMBER).solve(SOURCE, target);
    assertThat(found.convergence().converged()).isTrue();
    assertThat(found.objective())
        .isCloseTo(solver.solve(SOURCE, target).objective(), withinPercentage(1e-3));
  }

  @Test
  void whatTheKernelsCannotComputeIsRefusedByName() {
    PointCloud places = Devices.cloud(5, 2, 1);
    assertThatThrownBy(() -> Devices.solver().withCost(Cost.greatCircle()).solve(places, places))
        .isInstanceOf(BackendException.class)
        .hasMessageContaining("great-circle");
  }

  private static PointCloud withOutlier(PointCloud cloud) {
    double[] coordinates = cloud.coordinates();
    coordinates[0] = 300;
    return cloud.withCoordinates(coordinates);
  }
}
