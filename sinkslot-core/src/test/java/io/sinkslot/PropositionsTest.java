package io.sinkslot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.sinkslot.certified.ExactSolver;
import io.sinkslot.testing.Clouds;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The paper's propositions, on seeded random problems. */
class PropositionsTest {
  private record Case(PointCloud source, PointCloud target, SinkSlot solver, Random random) {
    static Case of(int seed) {
      Random random = new Random(seed * 7919L);
      int dimension = 1 + random.nextInt(5);
      return new Case(
          cloud(random, dimension),
          cloud(random, dimension),
          SinkSlot.defaults()
              .withSeed(seed)
              .withSlices(1 + random.nextInt(24))
              .withSampling(Sampling.values()[seed % 2])
              .withPower(new double[] {1, 1.5, 2, 3}[random.nextInt(4)])
              .withEpsilon(0.05 + random.nextDouble())
              .withTolerance(seed % 3 == 0 ? 1e-9 : 1e-5),
          random);
    }

    private static PointCloud cloud(Random random, int dimension) {
      int size = 1 + random.nextInt(70);
      return random.nextBoolean()
          ? Clouds.normal(random, size, dimension)
          : Clouds.weighted(random, size, dimension);
    }

    SlotTransport solve(SinkSlot with) {
      SlotTransport transport = with.solve(source, target);
      assertThat(transport.convergence().converged()).as("%s", transport).isTrue();
      return transport;
    }
  }

  static IntStream seeds() {
    return IntStream.range(0, 24);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void thePlanIsACouplingOnASmallSupport(int seed) {
    Case problem = Case.of(seed);
    Settings settings = problem.solver.settings();
    SlotTransport transport = problem.solve(problem.solver);
    assertThat(Clouds.marginalError(transport))
        .isLessThanOrEqualTo(settings.tolerance())
        .isCloseTo(transport.convergence().marginalError(), within(1e-13));
    assertThat(transport.entries())
        .isLessThanOrEqualTo(
            settings.slices() * (problem.source.size() + problem.target.size() - 1L));
    assertThat(Clouds.cost(transport.plan(), problem.source, problem.target, settings.power()))
        .isCloseTo(transport.cost(), within(1e-6 * transport.cost()));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theObjectiveIsCostPlusEntropy(int seed) {
    Case problem = Case.of(seed);
    SlotTransport transport = problem.solve(problem.solver.withTolerance(1e-10));
    SparsePlan prior = problem.solve(problem.solver.withTolerance(1e-10).withEpsilon(1e20)).plan();
    double[] f = transport.potentials().source();
    double[] g = transport.potentials().target();
    double[] entropy = new double[1];
    transport
        .plan()
        .forEach(
            (i, j, mass) -> {
              double cost =
                  Clouds.cost(problem.source, i, problem.target, j, transport.settings().power());
              assertThat(mass)
                  .isCloseTo(
                      prior.mass(i, j) * Math.exp((f[i] + g[j] - cost) / transport.epsilon()),
                      within(1e-10));
              entropy[0] += mass > 0 ? mass * Math.log(mass / prior.mass(i, j)) : 0;
            });
    assertThat(transport.objective())
        .isPositive()
        .isCloseTo(transport.cost() + transport.epsilon() * entropy[0], within(1e-7));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theObjectiveIsSymmetric(int seed) {
    Case problem = Case.of(seed);
    SlotTransport forth = problem.solve(problem.solver);
    SlotTransport back = problem.solver.solve(problem.target, problem.source);
    assertThat(back.entries()).isEqualTo(forth.entries());
    assertThat(back.objective()).isCloseTo(forth.objective(), within(1e-5 * forth.objective()));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aShuffledCopyIsAtDistanceZero(int seed) {
    Case problem = Case.of(seed);
    int dimension = problem.source.dimension();
    // A coarse grid has duplicates and tied projections; its twin has points 1e-12 apart.
    PointCloud grid = Clouds.mapped(Clouds.weighted(problem.random, 300, dimension), Math::rint);
    PointCloud twins = Clouds.mapped(grid, x -> x + 1e-12 * problem.random.nextInt(3));
    double[][] axis = new double[1][dimension];
    axis[0][0] = 1;
    for (PointCloud cloud : new PointCloud[] {problem.source, grid, twins}) {
      PointCloud copy = Clouds.shuffled(cloud, problem.random);
      PointCloud original = cloud.withWeights(cloud.weights());
      assertThat(problem.solver.solve(original, copy).objective()).isZero();
      assertThat(
              problem.solver.withDirections(Directions.of(axis)).solve(original, copy).objective())
          .isZero();
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void largeEpsilonLeadsToThePrior(int seed) {
    Case problem = Case.of(seed);
    double before = 0;
    for (double epsilon : new double[] {1, 1e2, 1e4, 1e6, 1e8, 1e12, 1e300}) {
      SlotTransport transport =
          problem.solve(problem.solver.withEpsilon(epsilon).withTolerance(1e-10));
      double prior = transport.priorCost();
      assertThat(transport.objective()).isGreaterThanOrEqualTo(before - 1e-9 * prior);
      assertThat(transport.cost()).isCloseTo(prior, within(prior * (1e-8 + 100 / epsilon)));
      assertThat(transport.objective()).isCloseTo(prior, within(prior * (1e-9 + 100 / epsilon)));
      before = transport.objective();
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void smallEpsilonLeadsToTheOptimumOfTheSupport(int seed) {
    Random random = new Random(seed);
    PointCloud source = Clouds.weighted(random, 5, 3);
    PointCloud target = Clouds.weighted(random, 4, 3);
    SlotTransport transport =
        SinkSlot.defaults()
            .withSlices(2000)
            .withEpsilon(1e-4)
            .withTolerance(1e-6)
            .solve(source, target);
    assertThat(transport.entries()).as("every pair is in the support").isEqualTo(20);
    double optimum = ExactSolver.defaults().solve(source, target).cost();
    assertThat(transport.cost()).isCloseTo(optimum, within(1e-4));
    assertThat(transport.objective()).isBetween(optimum - 1e-9, optimum + 1e-3);
  }
}
