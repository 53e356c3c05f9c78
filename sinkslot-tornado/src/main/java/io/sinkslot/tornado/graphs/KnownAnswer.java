package io.sinkslot.tornado.graphs;

import io.sinkslot.BackendException;
import io.sinkslot.Directions;
import io.sinkslot.Norm;
import io.sinkslot.PointCloud;
import io.sinkslot.Side;
import io.sinkslot.backend.Advance;
import io.sinkslot.backend.Evaluation;
import io.sinkslot.backend.Problem;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import uk.ac.manchester.tornado.api.common.TornadoDevice;

/**
 * Solves a tiny problem at the first use of a device, and refuses the device if the answer is
 * wrong. It runs on the plan that the caller needs anyway, so little more is compiled.
 *
 * <p>The problem is a row of distant clusters of two sources and two targets, more than a sorting
 * tile holds. The costs are 10⁵ times ε, so float32 alone cannot pass.
 */
final class KnownAnswer {
  private static final int CLUSTERS = 300;
  private static final double SPACING = 16;
  private static final double LIFT = 1000.3;
  private static final double EPSILON = 8;

  /** For each device checked, what was wrong with it. */
  private static final Map<TornadoDevice, Optional<String>> VERDICTS = new ConcurrentHashMap<>();

  private KnownAnswer() {}

  static Optional<String> failureOf(Device device) {
    return VERDICTS.getOrDefault(device.handle(), Optional.empty());
  }

  /** Checks the lease's device, unless it has passed before. */
  static void require(Lease lease) {
    Device device = lease.device();
    if (!VERDICTS.containsKey(device.handle())) {
      VERDICTS.putIfAbsent(device.handle(), firstMistake(lease));
    }
    Optional<String> failure = failureOf(device);
    if (failure.isPresent()) {
      throw lease.fail(new BackendException(device.name() + " cannot be used: " + failure.get()));
    }
  }

  private static Optional<String> firstMistake(Lease lease) {
    // In a cluster, sources lie at (∓1, 0) and targets at (∓1, LIFT ± 2). Two directions pair them
    // straight and one crosses them, and each crossed pair costs 4 more.
    Problem problem = Problem.of(cloud(0, 0), cloud(LIFT, 2), 2);
    Directions directions = Directions.of(new double[][] {{1, 0}, {1, 1}, {-4, 1}});
    double odds = 2 * Math.exp(4 / EPSILON);
    double crossed = 1 / (1 + odds);
    double straightCost = LIFT * LIFT + 4;
    double length = problem.lengthUnit();

    LoadedProblem loaded = LoadedProblem.sliced(lease, problem, directions, 2, done -> {});
    loaded.setEpsilon(EPSILON / problem.costUnit());
    loaded.iterate(2, 1);
    for (int left = 20; left > 0; ) {
      Advance advance = loaded.mixing().orElseThrow().advance(left, 1e-6, Norm.L1);
      left = advance.error().total() <= 1e-6 ? 0 : left - advance.iterations();
    }
    Evaluation found = loaded.evaluate();
    // The first source lies at x = −1.
    int first = Arrays.stream(problem.source().origin()).boxed().toList().indexOf(0);
    double image =
        problem.centre()[0] + length * loaded.from(Side.SOURCE).barycentricMap()[2 * first];
    return Stream.of(
            mistake("the size of the support", (double) loaded.prior().entries(), 4 * CLUSTERS, 0),
            mistake(
                "the prior's cost",
                loaded.prior().cost() * problem.costUnit(),
                straightCost + 4.0 / 3,
                10),
            mistake("the marginal error", found.error().total(), 0, 2e-5),
            mistake("the cost", found.cost() * problem.costUnit(), straightCost + 4 * crossed, 30),
            mistake("a point's image", image, 2 * crossed - 1, 1e-4))
        .flatMap(Optional::stream)
        .findFirst();
  }

  private static PointCloud cloud(double height, double tilt) {
    double[][] points = new double[2 * CLUSTERS][];
    double[] weights = new double[points.length];
    for (int k = 0; k < points.length; k++) {
      int cluster = k / 2;
      int sign = 2 * (k % 2) - 1;
      points[k] = new double[] {SPACING * cluster + sign, height - sign * tilt};
      weights[k] = 1 + cluster % 3;
    }
    return PointCloud.of(points).withWeights(weights);
  }

  private static Optional<String> mistake(String what, double found, double right, double margin) {
    return Math.abs(found - right) <= margin
        ? Optional.empty()
        : Optional.of(
            String.format(
                Locale.ROOT,
                "in a problem with a known answer it gave %.7g for %s, which is %.7g%s",
                found,
                what,
                right,
                Sdk.advice()));
  }
}
