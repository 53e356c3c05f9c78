package io.sinkslot.internal.policy.certified;

import io.sinkslot.Side;
import io.sinkslot.backend.Prices;
import io.sinkslot.backend.Support;
import io.sinkslot.internal.geometry.DisjointSets;
import io.sinkslot.internal.geometry.Penalties;
import io.sinkslot.internal.geometry.Shipments;
import io.sinkslot.internal.policy.simplex.ForestOptimum;
import io.sinkslot.internal.policy.simplex.NetworkSimplex;
import java.util.Arrays;

/**
 * What the simplex is to balanced transport: rounds that end at the unbalanced optimum.
 *
 * <p>That optimum is a forest. A pair that undercuts the potentials lies within a tree or between
 * two. The simplex takes in the first kind, and keeps the marginals. The second kind joins its
 * trees, and {@link ForestOptimum} then finds new marginals. Both only lower the objective.
 */
final class ForestRounds {
  private static final int NEW_PAIRS_PER_POINT = 6;
  private static final int JOINS_PER_ROUND = 12;
  private static final int MOST_STALLS = 3;

  /** Differences below this share of the potentials, or of the objective, are rounding. */
  private static final double NOISE = 0x1p-48;

  /** A point has no mass to speak of at e to minus this of its weight. */
  private static final double DEPTH = 36;

  private final Level level;
  private final Rounds rounds;
  private Shipments plan;
  private double[] f;
  private double[] g;

  private ForestRounds(Level level, Rounds rounds) {
    this.level = level;
    this.rounds = rounds;
    plan = touchingAll(level.plan());
    f = level.sourcePotentials();
    g = level.targetPotentials();
  }

  /** Returns whether the level reached the gap or its optimum within the limit on rounds. */
  static boolean run(Level level, PairList start, double gap, Rounds rounds) {
    return new ForestRounds(level, rounds).run(start, gap);
  }

  private boolean run(PairList start, double gap) {
    PairList pairs = start;
    int stalls = 0;
    while (!level.proves(gap) && stalls < MOST_STALLS && rounds.start("pivoting", level, gap)) {
      double cost = level.cost();
      double bound = level.lowerBound();
      Support support = pairs.build(level.costs, level.workers);
      NetworkSimplex simplex = new NetworkSimplex(level.costs, plan, f, rounds::checkCancelled);
      simplex.optimise(support);
      level.offer(simplex.plan());
      settle(simplex.plan());
      for (int joins = 0; joins < JOINS_PER_ROUND && join(support); joins++) {
        rounds.checkCancelled();
      }
      level.offer(plan);
      boolean cheaper = level.cost() < (1 - NOISE) * cost;
      pairs = cheaper ? SimplexRounds.cheapest(support, f, g) : pairs;
      Prices bySource = level.priceSources(g, NEW_PAIRS_PER_POINT, 0);
      pairs.addRows(bySource);
      if (!level.proves(gap)) {
        pairs.addColumns(level.priceTargets(f, NEW_PAIRS_PER_POINT, 0));
      }
      if (!cheaper && !level.proves(gap)) {
        // Under a vast ρ the masses between trees vanish, and only the simplex can align them.
        pairs.addRows(level.priceSources(simplex.targetPotentials(), NEW_PAIRS_PER_POINT, 0));
      }
      stalls = cheaper || level.lowerBound() > (1 + NOISE) * bound ? 0 : stalls + 1;
    }
    return level.proves(gap) || stalls == MOST_STALLS;
  }

  /** Gives each point that has no mass a least one, which the simplex will move to its place. */
  private Shipments touchingAll(Shipments given) {
    Shipments all = given.consolidated(level.sources.size(), level.targets.size());
    long[] sent = all.sums(Side.SOURCE, level.sources.size());
    long[] received = all.sums(Side.TARGET, level.targets.size());
    for (int source = 0; source < sent.length; source++) {
      all.add(source, all.target(0), sent[source] == 0 ? 1 : 0);
    }
    for (int target = 0; target < received.length; target++) {
      all.add(all.source(0), target, received[target] == 0 ? 1 : 0);
    }
    return all;
  }

  private void settle(Shipments forest) {
    ForestOptimum optimum =
        new ForestOptimum(
            level.costs, forest, level.sources.masses(), level.targets.masses(), level.penalties);
    plan = optimum.plan(level.totalMass);
    f = capped(optimum, Side.SOURCE);
    g = capped(optimum, Side.TARGET);
  }

  /** Points that have lost their mass gain nothing by a higher potential, and only bring pairs. */
  private double[] capped(ForestOptimum optimum, Side side) {

    double[] weights = side.pick(level.sourceWeights, level.targetWeights);
    return Penalties.capped(level.penalties.on(side), weights, optimum.potentials(side), DEPTH);
  }

  /** Joins trees by the pairs of least reduced cost, and returns false if none is negative. */
  private boolean join(Support support) {
    DisjointSets trees = new DisjointSets(f.length + g.length);
    for (int entry = 0; entry < plan.size(); entry++) {
      trees.join(trees.leader(plan.source(entry)), trees.leader(f.length + plan.target(entry)));
    }
    int[] leaders = trees.leaders();
    int[] rows = new int[support.size()];
    long[] keys = new long[support.size()];
    int count = 0;
    boolean undercut = false;
    for (int row = 0; row < f.length; row++) {
      for (int entry = support.rowStart()[row]; entry < support.rowStart()[row + 1]; entry++) {
        int column = support.columns()[entry];
        if (leaders[row] != leaders[f.length + column]) {
          double reduced = support.price(entry, g) - f[row];
          undercut |= reduced < -NOISE * (Math.abs(f[row]) + Math.abs(g[column]));
          // These bits rise with a float of either sign.
          int bits = Float.floatToRawIntBits((float) (reduced / level.cost()));
          keys[count++] = (long) (bits ^ (bits >> 31 >>> 1)) << 32 | entry;
          rows[entry] = row;
        }
      }
    }
    if (!undercut) {
      return false;
    }
    Arrays.sort(keys, 0, count);
    Shipments forest = plan;
    for (int rank = 0; rank < count; rank++) {
      int entry = (int) keys[rank];
      int one = trees.leader(rows[entry]);
      int other = trees.leader(f.length + support.columns()[entry]);
      if (one != other) {
        trees.join(one, other);
        forest.add(rows[entry], support.columns()[entry], 1);
      }
    }
    settle(forest);
    return true;
  }
}
