package io.sinkslot.internal.policy.certified;

import io.sinkslot.Marginals;
import io.sinkslot.Side;
import io.sinkslot.backend.Prices;
import io.sinkslot.backend.Problem;
import io.sinkslot.internal.geometry.Groups;
import io.sinkslot.internal.geometry.Points;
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
    if (!guesses || problem.marginals().kind() == Marginals.Kind.UNBALANCED) {
      return false;
    }
    Filling plan = new Filling(level);
    double[] g = earlier == null ? fillNearest(plan, level) : fill(plan, earlier, problem, level);
    level.offer(plan.completed());
    Prices cheapest = level.priceSources(g, FEW, 0);
    return level.proves(gap)
        || (shareOn(cheapest, level) >= NEAR_SHARE && CoarseToFine.resume(level, g, gap, rounds));
  }

  /** Ships as before, and returns the earlier g. A spare target bounds f from above. */
  private static double[] fill(Filling plan, Search.Result earlier, Problem problem, Level level) {
    int[] sources = sites(level.sources.groups(), problem, Side.SOURCE);
    int[] targets = sites(level.targets.groups(), problem, Side.TARGET);
    double unit = level.totalMass / earlier.mass();
    earlier
        .plan()
        .forEach((i, j, mass) -> plan.add(sources[i], targets[j], Math.round(mass * unit)));
    double[] g = new double[level.targets.size()];
    double[] given = earlier.potentials().target();
    for (int target : problem.target().origin()) {
      g[targets[target]] = given[target] / problem.costUnit();
    }
    if (level.costs.spares()) {
      double[] f = earlier.potentials().source();
      double top = Arrays.stream(problem.source().origin()).mapToDouble(i -> f[i]).max().orElse(0);
      g[g.length - 1] = -top / problem.costUnit();
    }
    return g;
  }

  /**
   * Ships to the nearest neighbours, the closest first, and returns the g that would prove that.
   */
  private static double[] fillNearest(Filling plan, Level level) {
    double[] g = new double[level.targets.size()];
    int[] nearest = level.priceSources(g, 1, 0).columns();
    double[] costs = new double[level.sources.size() - (level.costs.spares() ? 1 : 0)];
    Arrays.setAll(costs, source -> level.costs.at(source, nearest[source]));
    double dearest = 0;
    for (int source : new Points(costs, 1).orderAlong(new double[] {1})) {
      dearest = plan.add(source, nearest[source], Long.MAX_VALUE) ? costs[source] : dearest;
    }
    g[g.length - 1] = level.costs.spares() ? -dearest : 0;
    return g;
  }

  /** Returns the site of each of the caller's points that has a weight. */
  private static int[] sites(Groups groups, Problem problem, Side side) {
    double[] numbers = new double[groups.count()];
    Arrays.setAll(numbers, site -> site);
    double[] byPoint = new double[problem.cloud(side).original().size() + 1];
    groups.spread(numbers, byPoint);
    return Arrays.stream(byPoint).mapToInt(site -> (int) site).toArray();
  }

  private static double shareOn(Prices cheapest, Level level) {
    Shipments plan = level.plan();
    long mass = 0;
    int spare = level.costs.spares() ? level.sources.size() - 1 : -1;
    for (int entry = 0; entry < plan.size(); entry++) {
      int first = plan.source(entry) * cheapest.perRow();
      int count = plan.source(entry) == spare ? 0 : cheapest.perRow();
      for (int place = first; place < first + count; place++) {
        mass += cheapest.columns()[place] == plan.target(entry) ? plan.mass(entry) : 0;
      }
    }
    return (double) mass / level.totalMass;
  }
}
