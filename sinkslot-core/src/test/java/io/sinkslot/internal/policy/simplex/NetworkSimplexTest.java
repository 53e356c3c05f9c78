package io.sinkslot.internal.policy.simplex;

import static org.assertj.core.api.Assertions.assertThat;

import io.sinkslot.Cost;
import io.sinkslot.internal.geometry.PairCosts;
import io.sinkslot.internal.geometry.Points;
import io.sinkslot.internal.geometry.Shipments;
import io.sinkslot.internal.policy.certified.PairList;
import io.sinkslot.internal.runtime.Workers;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Small whole numbers throughout: every comparison is exact, and most pivots are degenerate. */
class NetworkSimplexTest {
  private static final int SOURCES = 40;
  private static final int TARGETS = 31;

  static IntStream seeds() {
    return IntStream.range(0, 20);
  }

  private static Points lattice(int size, Random random) {
    return new Points(random.ints(2L * size, 0, 5).asDoubleStream().toArray(), 2);
  }

  private static long[] marginals(Shipments plan) {
    long[] marginals = new long[SOURCES + TARGETS];
    for (int entry = 0; entry < plan.size(); entry++) {
      assertThat(plan.mass(entry)).isPositive();
      marginals[plan.source(entry)] += plan.mass(entry);
      marginals[SOURCES + plan.target(entry)] += plan.mass(entry);
    }
    return marginals;
  }

  private static double cost(Shipments plan, PairCosts costs) {
    return IntStream.range(0, plan.size())
        .mapToDouble(e -> (double) plan.mass(e) * costs.at(plan.source(e), plan.target(e)))
        .sum();
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void crossesOverFromAnyPlanAndResumesOnNewPairs(int seed) {
    Random random = new Random(seed);
    PairCosts costs =
        new PairCosts(lattice(SOURCES, random), lattice(TARGETS, random), Cost.euclidean());
    Shipments start = new Shipments(0);
    for (int entry = 0; entry < SOURCES + 10 * seed; entry++) {
      start.add(entry % SOURCES, entry < TARGETS ? entry : random.nextInt(TARGETS), 1);
    }

    NetworkSimplex simplex = new NetworkSimplex(costs, start, new double[SOURCES], () -> {});
    assertThat(marginals(simplex.plan())).isEqualTo(marginals(start));
    assertThat(cost(simplex.plan(), costs)).isLessThanOrEqualTo(cost(start, costs));

    for (int step : new int[] {7, 1}) {
      PairList pairs = new PairList();
      for (int pair = 0; pair < SOURCES * TARGETS; pair += step) {
        pairs.add(pair / TARGETS, pair % TARGETS);
      }
      simplex.optimise(pairs.build(costs, new Workers(1)));
    }

    long[] masses = marginals(simplex.plan());
    assertThat(masses).isEqualTo(marginals(start));
    double[] f = simplex.sourcePotentials();
    double[] g = simplex.targetPotentials();
    double value = 0;
    for (int node = 0; node < masses.length; node++) {
      value += (double) masses[node] * (node < SOURCES ? f[node] : g[node - SOURCES]);
    }
    assertThat(cost(simplex.plan(), costs)).isEqualTo(value);
    assertThat(IntStream.range(0, SOURCES * TARGETS))
        .allMatch(p -> f[p / TARGETS] + g[p % TARGETS] <= costs.at(p / TARGETS, p % TARGETS));
  }
}
