package io.sinkslot.tornado;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.sinkslot.BackendException;
import io.sinkslot.PointCloud;
import io.sinkslot.Precision;
import io.sinkslot.Settings;
import io.sinkslot.Transport;
import io.sinkslot.backend.AllPairs;
import io.sinkslot.backend.Backend;
import io.sinkslot.backend.Engine;
import io.sinkslot.backend.PriorSummary;
import io.sinkslot.backend.Problem;
import io.sinkslot.baseline.DenseSinkhorn;
import io.sinkslot.testing.Clouds;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Dense Sinkhorn on the device, against the CPU's in float64. */
class DenseTest {
  private static final DenseSinkhorn ON_DEVICE =
      DenseSinkhorn.defaults().withBackend(Devices.BACKEND).withDevice(Devices.NUMBER);

  @ParameterizedTest(
      name = "{0} to {1} points in {2} dimensions, power {3}, ε {4} of the mean cost")
  @CsvSource({
    "1,1,1,2,1",
    "2,3,2,2,100",
    "65,33,3,1,0.1",
    "300,1100,2,2,0.01",
    "100,130,40,2,0.01",
    "1,2100,17,3,0.1",
    "70,90,2,1.5,0.02",
    "200,200,2,2,1e-4",
    "70,90,3,0.3,0.02",
    "70,90,20,-1,0.02",
    "70,90,2,-2,0.02"
  })
  void everyStageAgrees(int sources, int targets, int dimension, double power, double share) {
    compare(Devices.problem(sources, targets, dimension, power), Optional.empty(), share);
  }

  @Test
  void twinsShareAPotential() {
    PointCloud cloud = Devices.cloud(150, 3, 1);
    compare(Problem.of(cloud, cloud, 2), Optional.of(IntStream.range(0, 150).toArray()), 0.02);
  }

  @Test
  void solvesWhereCostsAreMillionsOfEpsilons() {
    PointCloud source = Devices.cloud(120, 2, 1);
    PointCloud target = Clouds.mapped(Devices.cloud(90, 2, 2), x -> x + 200);
    DenseSinkhorn solver = ON_DEVICE.withEpsilon(0.05).withTolerance(1e-5);
    Transport expected = solver.withBackend("cpu").withDevice(0).solve(source, target);
    Transport found = solver.solve(source, target);
    assertThat(found.convergence().converged()).isTrue();
    assertThat(found.objective()).isCloseTo(expected.objective(), within(1e-4));
    // The host recomputes the plan from the potentials, in float64.
    assertThat(Clouds.marginalError(found))
        .isCloseTo(found.convergence().marginalError(), within(2e-6));
  }

  @Test
  void measuresTheCostOfNearlyEqualClouds() {
    PointCloud source = PointCloud.of(new double[] {0, 1, 2.1, 3.3}, 1);
    PointCloud target = Clouds.mapped(source, x -> x + 1e-9);
    assertThat(ON_DEVICE.withEpsilon(1e-3).solve(source, target).cost())
        .isCloseTo(1e-18, withinPercentage(0.01));
  }

  @Test
  void aSlicedPriorAmongAllPairsIsRefusedByName() {
    PointCloud cloud = Devices.cloud(5, 2, 1);
    try (Engine engine = Devices.openProfiled()) {
      assertThatThrownBy(
              () ->
                  engine.loadAllPairs(
                      Problem.of(cloud, cloud, 2),
                      new AllPairs(0.5, Optional.empty()),
                      ON_DEVICE.settings(),
                      done -> {}))
          .isInstanceOf(BackendException.class)
          .hasMessageContaining("srot cannot run");
    }
  }

  private static void compare(Problem problem, Optional<int[]> twins, double share) {
    Settings settings = ON_DEVICE.settings().withTolerance(1e-5);
    Settings onCpu = Settings.defaults().withPrecision(Precision.FLOAT64);
    AllPairs pairs = new AllPairs(1, twins);
    try (Engine cpu = Backend.named("cpu").open(onCpu);
        Engine device = Devices.openProfiled()) {
      PriorSummary expected = cpu.loadAllPairs(problem, pairs, onCpu, done -> {});
      PriorSummary prior = device.loadAllPairs(problem, pairs, settings, done -> {});
      assertThat(prior.entries()).isEqualTo(expected.entries());
      assertThat(prior.cost()).isCloseTo(expected.cost(), withinPercentage(1e-4));
      double epsilon = Devices.resolvable(share, problem) * expected.cost();
      for (Engine engine : List.of(cpu, device)) {
        engine.setEpsilon(3 * epsilon);
        engine.iterate(3, 1);
        engine.setEpsilon(epsilon);
      }
      assertThat(device.iterate(4, 1).total()).isCloseTo(cpu.iterate(4, 1).total(), within(1e-4));
      double margin = 1e-4 * epsilon + 2e-7 * expected.cost();
      assertThat(device.sourcePotential()).containsExactly(cpu.sourcePotential(), within(margin));
      assertThat(device.targetPotential()).containsExactly(cpu.targetPotential(), within(margin));
      device.setPotentials(cpu.sourcePotential(), cpu.targetPotential());
      EngineAgainstCpuTest.compareReadings(cpu, device, problem);
    }
  }
}
