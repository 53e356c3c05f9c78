package io.sinkslot.tornado;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.sinkslot.Directions;
import io.sinkslot.PointCloud;
import io.sinkslot.Precision;
import io.sinkslot.Sampling;
import io.sinkslot.Settings;
import io.sinkslot.backend.Backend;
import io.sinkslot.backend.Engine;
import io.sinkslot.backend.Evaluation;
import io.sinkslot.backend.MarginalError;
import io.sinkslot.backend.PlanReader;
import io.sinkslot.backend.PlanRows;
import io.sinkslot.backend.PriorSummary;
import io.sinkslot.backend.Problem;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Gives the device and the CPU's float64 Algorithm 1 the same calls, and compares each answer. */
class EngineAgainstCpuTest {
  @ParameterizedTest(name = "{0} to {1} points in {2} dimensions, {3} slices, power {4}")
  @CsvSource({
    "1,1,1,1,2",
    "1,2,2,3,2",
    "2,2,2,8,1",
    "33,33,3,16,2",
    "33,1000,2,9,1.5",
    "1000,1000,2,40,2",
    "4097,1000,5,5,3",
    "40,33,70,300,2",
    "90,70,2,8,0.5",
    "90,70,3,8,0.1",
    "90,70,5,8,-1",
    "90,70,2,8,-2",
    // Rows far longer than the widest tile.
    "1,4097,2,4,2",
    "4097,2,2,4,2"
  })
  void everyStageAgrees(int sources, int targets, int dimension, int slices, double power) {
    compare(Devices.problem(sources, targets, dimension, power), slices);
  }

  @Test
  void oneHeavyPointMakesARowFarLongerThanItsTile() {
    double[] weights = Devices.cloud(1000, 2, 1).weights();
    weights[7] = 2;
    compare(
        Problem.of(Devices.cloud(1000, 2, 1).withWeights(weights), Devices.cloud(2000, 2, 2), 2),
        6);
  }

  @Test
  void dustFromRoundedWeightsIsLeftOut() {
    PointCloud source = Devices.cloud(300, 2, 1);
    double[] nudged = source.weights();
    Arrays.setAll(nudged, k -> nudged[k] * (1 + 1e-15 * (k % 3)));
    Problem problem = Problem.of(source, source.withWeights(nudged), 2);
    assertThat(problem.sourceMasses()).isNotEqualTo(problem.targetMasses());
    try (Engine device = Devices.openProfiled()) {
      assertThat(
              device.load(problem, Devices.solver().withSlices(8).settings(), done -> {}).entries())
          .isEqualTo(300);
    }
  }

  @Test
  void mapSurvivesRowsThatUnderflow() {
    Problem problem =
        Problem.of(PointCloud.of(new double[] {0, 2}, 1), PointCloud.of(new double[] {1, 5}, 1), 2);
    try (Engine device = Devices.openProfiled()) {
      device.load(problem, Devices.solver().settings(), done -> {});
      device.setEpsilon(1e-9);
      assertThat(device.evaluate().cost()).isZero();
      assertThat(device.barycentricMap()).containsExactly(problem.targetPoints());
    }
  }

  private static void compare(Problem problem, int slices) {
    double epsilon = Devices.resolvable(2e-3, problem);
    Settings settings =
        Settings.defaults()
            .withCost(problem.callersCost())
            .withEpsilon(epsilon * problem.costUnit())
            .withPlain(true)
            .withDirections(Directions.draw(slices, problem.dimension(), 7, Sampling.UNIFORM));
    Settings onCpu = settings.withPrecision(Precision.FLOAT64);
    try (Engine cpu = Backend.named("cpu").open(onCpu);
        Engine device = Devices.openProfiled()) {
      PriorSummary expected = cpu.load(problem, onCpu, done -> {});
      PriorSummary prior = device.load(problem, settings, done -> {});
      assertThat(prior.entries()).isEqualTo(expected.entries());
      assertThat(prior.cost()).isCloseTo(expected.cost(), withinPercentage(1e-4));
      assertThat(prior.largestCost()).isCloseTo(expected.largestCost(), withinPercentage(1e-4));

      // The plan is the prior at a huge ε, and the kernel before any iteration.
      for (double wide : new double[] {1e12, 10 * epsilon}) {
        cpu.setEpsilon(wide);
        device.setEpsilon(wide);
        comparePlans(cpu.plan(), device.plan(), problem, 1e-5);
      }
      cpu.iterate(3, 1);
      device.iterate(3, 1);
      cpu.setEpsilon(epsilon);
      device.setEpsilon(epsilon);
      MarginalError error = cpu.iterate(5, 1);
      MarginalError found = device.iterate(5, 1);
      assertThat(found.total()).isCloseTo(error.total(), within(1e-5));
      assertThat(found.largest()).isCloseTo(error.largest(), within(1e-5));
      assertThat(device.sourcePotential())
          .containsExactly(cpu.sourcePotential(), within(1e-4 * epsilon));
      assertThat(device.targetPotential())
          .containsExactly(cpu.targetPotential(), within(1e-4 * epsilon));
      compareRelaxedStep(cpu, device, epsilon);
      device.setPotentials(cpu.sourcePotential(), cpu.targetPotential());
      compareReadings(cpu, device, problem);
    }
  }

  /** Derives the relaxed step from the CPU's plain one, by the formula of the interface. */
  private static void compareRelaxedStep(Engine cpu, Engine device, double epsilon) {
    double[] before = cpu.sourcePotential();
    cpu.iterate(1, 1);
    double[] expected = cpu.sourcePotential();
    for (int k = 0; k < expected.length; k++) {
      double q = Math.exp((before[k] - expected[k]) / epsilon);
      expected[k] += epsilon * Math.log(q < 1 ? 1 + 0.6 * (1 - q) : 1 / (1 + 0.6 * (q - 1)));
    }
    device.iterate(1, 1.6);
    assertThat(device.sourcePotential()).containsExactly(expected, within(1e-4 * epsilon));
  }

  /** The bounds allow for PTX, whose exp and log are approximate. */
  static void compareReadings(Engine cpu, Engine device, Problem problem) {
    Evaluation expected = cpu.evaluate();
    Evaluation found = device.evaluate();
    assertThat(found.error().total()).isCloseTo(expected.error().total(), within(2e-5));
    assertThat(found.error().largest()).isCloseTo(expected.error().largest(), within(2e-5));
    assertThat(found.cost()).isCloseTo(expected.cost(), withinPercentage(2e-3));
    assertThat(found.objective()).isCloseTo(expected.objective(), withinPercentage(2e-3));
    double[] gradient = cpu.sourceGradient();
    double scale = Arrays.stream(gradient).map(Math::abs).max().orElseThrow();
    assertThat(device.sourceGradient()).containsExactly(gradient, within(2e-5 * scale));
    assertThat(device.barycentricMap()).containsExactly(cpu.barycentricMap(), within(2e-6));
    comparePlans(cpu.plan(), device.plan(), problem, 1e-4);
    assertThat(device.sums().orElseThrow().target())
        .containsExactly(cpu.sums().orElseThrow().target(), within(2e-5));
    compareTargetsSide(cpu.plan(), device.reversed().orElseThrow(), problem);
  }

  /** Derives the targets' gradient and map from the CPU's plan. */
  private static void compareTargetsSide(PlanRows plan, PlanReader reversed, Problem problem) {
    int dimension = problem.dimension();
    double[] x = problem.sourcePoints();
    double[] y = problem.targetPoints();
    double[] gradient = new double[y.length];
    double[] map = new double[y.length];
    double[] sums = new double[problem.target().size()];
    for (int i = 0; i < problem.source().size(); i++) {
      for (Map.Entry<Integer, Double> entry : row(plan, i).entrySet()) {
        int at = entry.getKey() * dimension;
        double mass = entry.getValue();
        sums[entry.getKey()] += mass;
        problem.cost().addGradient(y, at, x, i * dimension, dimension, mass, gradient);
        for (int axis = 0; axis < dimension; axis++) {
          map[at + axis] += mass * x[i * dimension + axis];
        }
      }
    }
    Arrays.setAll(map, at -> map[at] / sums[at / dimension]);
    double scale = Arrays.stream(gradient).map(Math::abs).max().orElseThrow();
    assertThat(reversed.sourceGradient()).containsExactly(gradient, within(2e-5 * scale));
    assertThat(reversed.barycentricMap()).containsExactly(map, within(2e-6));
    int last = sums.length - 1;
    Map<Integer, Double> column = row(reversed.plan(), last);
    assertThat(column)
        .isNotEmpty()
        .allSatisfy(
            (i, mass) ->
                assertThat(mass).isCloseTo(row(plan, i).get(last), within(1e-4 * sums[last])));
  }

  private static void comparePlans(
      PlanRows expected, PlanRows found, Problem problem, double share) {
    for (int row = 0; row < problem.source().size(); row++) {
      Map<Integer, Double> wanted = row(expected, row);
      Map<Integer, Double> actual = row(found, row);
      assertThat(List.copyOf(actual.keySet())).isEqualTo(List.copyOf(wanted.keySet()));
      // Shares are float32, so masses below 1e-38 of a point's weight are lost.
      double worst =
          wanted.entrySet().stream()
              .mapToDouble(
                  entry ->
                      Math.abs(actual.get(entry.getKey()) - entry.getValue())
                          / (entry.getValue() + 1e-30))
              .max()
              .orElseThrow();
      assertThat(worst).as("relative error in row %d", row).isLessThan(share);
    }
  }

  private static Map<Integer, Double> row(PlanRows plan, int row) {
    int[] targets = new int[plan.length(row)];
    double[] masses = new double[targets.length];
    plan.copy(row, targets, masses, 0);
    Map<Integer, Double> entries = new TreeMap<>();
    for (int k = 0; k < targets.length; k++) {
      entries.put(targets[k], masses[k]);
    }
    return entries;
  }
}
