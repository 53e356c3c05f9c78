package io.sinkslot.tornado.graphs;

import io.sinkslot.BackendException;
import io.sinkslot.Cost;
import io.sinkslot.Directions;
import io.sinkslot.Marginals;
import io.sinkslot.Norm;
import io.sinkslot.PointCloud;
import io.sinkslot.Settings;
import io.sinkslot.Side;
import io.sinkslot.backend.Advance;
import io.sinkslot.backend.Evaluation;
import io.sinkslot.backend.PriceQuery;
import io.sinkslot.backend.Problem;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import uk.ac.manchester.tornado.api.common.TornadoDevice;

/**
 * A tiny problem that a device solves before it first does such work; a wrong answer refuses the
 * device for all work. It runs on the plan that the caller needs anyway, so little more is
 * compiled.
 *
 * <p>The entropic problem is a row of distant clusters. In each, two sources lie at (∓1, 0) and two
 * targets at (∓1, LIFT ± 2), so a crossed pair costs 4 more than a straight one. The costs are 10⁵
 * times ε, so float32 alone cannot pass.
 */
enum KnownAnswer {
  SLICED {
    /** More points than a sorting tile holds. Two directions pair them straight, one crossed. */
    @Override
    Stream<Optional<String>> mistakes(Lease lease) {
      int clusters = 300;
      Problem problem = clusters(clusters);
      Directions directions = Directions.of(new double[][] {{1, 0}, {1, 1}, {-4, 1}});
      LoadedProblem loaded = LoadedProblem.sliced(lease, problem, directions, 2, done -> {});
      double priorCost = loaded.prior().cost() * problem.costUnit();
      return Stream.concat(
          Stream.concat(
              Stream.of(
                  mistake(
                      "the size of the support",
                      (double) loaded.prior().entries(),
                      4 * clusters,
                      0),
                  mistake("the prior's cost", priorCost, STRAIGHT_COST + 4.0 / 3, 10)),
              solve(problem, loaded, 2)),
          solvePair(pair -> LoadedProblem.sliced(lease, pair, directions, 3, done -> {})));
    }
  },

  DENSE {
    @Override
    Stream<Optional<String>> mistakes(Lease lease) {
      Problem problem = clusters(35);
      Function<Problem, LoadedProblem> load =
          any -> LoadedProblem.dense(lease, any, Optional.empty(), 0, () -> {});
      return Stream.concat(solve(problem, load.apply(problem), 1), solvePair(load));
    }
  },

  PRICES {
    /** Points on a diagonal, with each row just past its column, and the odd columns dear. */
    @Override
    Stream<Optional<String>> mistakes(Lease lease) {
      int size = 71;
      int dimension = 17;
      double[] rows = new double[size * dimension];
      double[] columns = new double[rows.length];
      double[] potentials = new double[size];
      Arrays.setAll(columns, at -> Math.floorDiv(at, dimension) / 512.0);
      Arrays.setAll(rows, at -> columns[at] + 0.25 / 512);
      Arrays.setAll(potentials, column -> -(column % 2));
      DevicePricer pricer =
          new DevicePricer(
              lease, new PriceQuery(Cost.euclidean(), dimension, rows, columns, potentials, 1, 0));
      int closeCalls = pricer.run(() -> {}).length;
      return Stream.concat(
          Stream.of(mistake("the number of close calls", closeCalls, 0, 0)),
          IntStream.range(0, size)
              .mapToObj(
                  row ->
                      mistake(
                          "a row's cheapest column",
                          pricer.prices().columns()[row],
                          row + row % 2,
                          0)));
    }
  };

  private static final double SPACING = 16;
  private static final double LIFT = 1000.3;
  private static final double STRAIGHT_COST = LIFT * LIFT + 4;
  private static final double EPSILON = 8;

  private static final Map<TornadoDevice, String> FAILURES = new ConcurrentHashMap<>();

  @SuppressWarnings("ImmutableEnumChecker") // A memo for the life of the process.
  private final Set<TornadoDevice> passed = ConcurrentHashMap.newKeySet();

  abstract Stream<Optional<String>> mistakes(Lease lease);

  static Optional<String> failureOf(Device device) {
    return Optional.ofNullable(FAILURES.get(device.handle()));
  }

  /** Checks the lease's device, unless it has passed before. */
  void require(Lease lease) {
    Device device = lease.device();
    if (!passed.contains(device.handle()) && failureOf(device).isEmpty()) {
      mistakes(lease)
          .flatMap(Optional::stream)
          .findFirst()
          .ifPresentOrElse(
              mistake -> FAILURES.put(device.handle(), mistake), () -> passed.add(device.handle()));
    }
    Optional<String> failure = failureOf(device);
    if (failure.isPresent()) {
      throw lease.fail(new BackendException(device.name() + " cannot be used: " + failure.get()));
    }
  }

  private static Problem clusters(int count) {
    return Problem.of(cloud(count, 0, 0), cloud(count, LIFT, 2), 2);
  }

  /** Solves the clusters, given the prior's odds of a straight pair to a crossed one. */
  private static Stream<Optional<String>> solve(
      Problem problem, LoadedProblem loaded, double priorOdds) {
    double crossed = 1 / (1 + priorOdds * Math.exp(4 / EPSILON));
    loaded.setEpsilon(EPSILON / problem.costUnit());
    loaded.iterate(2, 1);
    for (int left = 20; left > 0; ) {
      Advance advance = loaded.mixing().orElseThrow().advance(left, 1e-6, Norm.L1);
      left = advance.error().total() <= 1e-6 ? 0 : left - advance.iterations();
    }
    Evaluation found = loaded.evaluate();
    // The first source lies at x = −1.
    double mean = loaded.from(Side.SOURCE).barycentricMap()[2 * problem.source().places()[0]];
    return Stream.of(
        mistake("the marginal error", found.error().total(), 0, 2e-5),
        mistake("the cost", found.cost() * problem.costUnit(), STRAIGHT_COST + 4 * crossed, 30),
        mistake(
            "a point's image",
            problem.centre()[0] + problem.lengthUnit() * mean,
            2 * crossed - 1,
            1e-4));
  }

  /**
   * Takes the branches that the clusters leave out: one pair with the cost ‖x−y‖₁^1.5, where ε and
   * both penalties are half of that. Each potential is then a third of it.
   */
  private static Stream<Optional<String>> solvePair(Function<Problem, LoadedProblem> load) {
    Problem problem =
        Problem.of(
            PointCloud.of(new double[] {0, 0}, 2),
            PointCloud.of(new double[] {3, -1}, 2),
            Settings.defaults().withCost(Cost.manhattan().withPower(1.5)));
    double cost = 8 / problem.costUnit();
    double mass = Math.exp(-2.0 / 3);
    LoadedProblem loaded = load.apply(problem);
    loaded.setRules(new Marginals.Rule(cost / 2, 0), new Marginals.Rule(cost / 2, 0));
    loaded.setEpsilon(cost / 2);
    loaded.iterate(8, 1);
    double slope =
        loaded.from(Side.TARGET).sourceGradient()[1] * problem.costUnit() / problem.lengthUnit();
    return Stream.of(
        mistake("a penalised cost", loaded.evaluate().cost() * problem.costUnit(), 8 * mass, 1e-3),
        mistake("a gradient", slope, -3 * mass, 1e-3));
  }

  private static PointCloud cloud(int clusters, double height, double tilt) {
    double[][] points = new double[2 * clusters][];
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
