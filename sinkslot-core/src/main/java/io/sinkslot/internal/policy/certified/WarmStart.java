package io.sinkslot.internal.policy.certified;

import io.sinkslot.Marginals;
import io.sinkslot.Side;
import io.sinkslot.backend.Prices;
import io.sinkslot.backend.Problem;
import io.sinkslot.internal.geometry.Groups;
import io.sinkslot.internal.geometry.Shipments;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A guess at the answer, which spares a search its coarser levels if it is near enough. A poor one
 * costs a pass of pricing. The proof never rests on it.
 */
public final class WarmStart {
  /** No guess. */
  public static final WarmStart NONE = new WarmStart(false, null);

  /** Each point goes to its nearest neighbour, as between a cloud and a slightly noisy copy. */
  public static final WarmStart NEAREST = new WarmStart(true, null);

  /** A guess is near if this share of its mass is on each source's few cheapest pairs. */
  private static final double NEAR_SHARE = 0.8;

  private static final int FEW = 4;

  private final boolean guesses;
  private final Search.@Nullable Result earlier;

  private WarmStart(boolean guesses, Search.@Nullable Result earlier) {
    this.guesses = guesses;
    this.earlier = earlier;
  }

  /** Starts from the answer for the same weights, with the points elsewhere. */
  public static WarmStart from(Search.Result earlier) {
    return new WarmStart(true, earlier);
  }

  /** Returns whether the guess led to the gap. If not, the level keeps what was found. */
  boolean solve(Problem problem, Level level, double gap, Rounds rounds) {
    if (!guesses || !problem.marginals().equals(Marginals.balanced())) {
      return false;
    }
    Filling plan = new Filling(level);
    double[] g = new double[level.targets.size()];
    if (earlier != null) {
      int[] sources = sites(level.sources.groups(), problem, Side.SOURCE);
      int[] targets = sites(level.targets.groups(), problem, Side.TARGET);
      double[] given = earlier.potentials().target();
      earlier
          .plan()
          .forEach(
              (i, j, mass) -> {
                plan.add(sources[i], targets[j], Math.round(mass * level.totalMass));
                g[targets[j]] = given[j] / problem.costUnit();
              });
    }
    Prices cheapest = level.priceSources(g, FEW, 0);
    for (int source = 0; earlier == null && source < level.sources.size(); source++) {
      plan.add(source, cheapest.columns()[source * cheapest.perRow()], Long.MAX_VALUE);
    }
    level.offer(plan.completed());
    return level.proves(gap)
        || (shareOn(cheapest, level) >= NEAR_SHARE && CoarseToFine.resume(level, g, gap, rounds));
  }

  /** Returns the site of each of the caller's points that has a weight. */
  private static int[] sites(Groups groups, Problem problem, Side side) {
    double[] numbers = new double[groups.count()];
    Arrays.setAll(numbers, site -> site);
    double[] byPoint = new double[problem.cloud(side).original().size()];
    groups.spread(numbers, byPoint);
    return Arrays.stream(byPoint).mapToInt(site -> (int) site).toArray();
  }

  private static double shareOn(Prices cheapest, Level level) {
    Shipments plan = level.plan();
    long mass = 0;
    for (int entry = 0; entry < plan.size(); entry++) {
      int first = plan.source(entry) * cheapest.perRow();
      for (int place = first; place < first + cheapest.perRow(); place++) {
        mass += cheapest.columns()[place] == plan.target(entry) ? plan.mass(entry) : 0;
      }
    }
    return (double) mass / level.totalMass;
  }

  /** A plan that takes of each entry what its two points have room for. */
  private static final class Filling {
    private final long[] toSend;
    private final long[] toReceive;
    private final Shipments plan;

    Filling(Level level) {
      toSend = level.sources.masses().clone();
      toReceive = level.targets.masses().clone();
      plan = new Shipments(level.size());
    }

    void add(int source, int target, long wanted) {
      long mass = Math.min(wanted, Math.min(toSend[source], toReceive[target]));
      plan.add(source, target, mass);
      toSend[source] -= mass;
      toReceive[target] -= mass;
    }

    /** Matches what is left in order. */
    Shipments completed() {
      Shipments rest = Groups.matchInOrder(toSend, toReceive);
      for (int entry = 0; entry < rest.size(); entry++) {
        plan.add(rest.source(entry), rest.target(entry), rest.mass(entry));
      }
      return plan.consolidated(toSend.length, toReceive.length);
    }
  }
}
