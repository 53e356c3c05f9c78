package io.sinkslot.internal.policy.certified;

import io.sinkslot.Cost;
import io.sinkslot.backend.Prices;
import io.sinkslot.backend.Support;
import io.sinkslot.internal.geometry.CountingSort;
import io.sinkslot.internal.geometry.Indices;
import io.sinkslot.internal.geometry.PairCosts;
import io.sinkslot.internal.geometry.Penalties;
import java.util.Arrays;

/** Potentials for a level's targets, from those of a coarser level's sources. */
final class Extension {
  /** The potential of a cell with less than e to minus this of its weight says little. */
  private static final double TRUSTED_DEPTH = 5;

  private static final int FEW_DIMENSIONS = 3;
  private static final int CHEAPEST = 3;
  private static final int TARGETS_PER_TASK = 1024;

  private final PairCosts across;
  private final double[] f;
  private final double[] g;

  // Lists of coarse sources in compressed rows, and each target's.
  private final int[] starts;
  private final int[] sources;
  private final int[] listOf;

  private Extension(PairCosts across, double[] f, int[] listOf, int[] starts, int[] sources) {
    this.across = across;
    this.f = f;
    this.listOf = listOf;
    this.starts = starts;
    this.sources = sources;
    g = new double[listOf.length];
  }

  private static PairCosts across(Level level, Level coarse) {
    return new PairCosts(
        level.targets.points(), coarse.sources.points(), level.costs.cost(), level.costs.spares());
  }

  /** Returns the c-transform of the coarser f, which is the best for a bound. */
  static double[] forBound(Level level, Level coarse) {
    Penalties penalties = level.penalties;
    double[] f =
        Penalties.capped(
            penalties.source(), coarse.sourceWeights, coarse.sourcePotentials(), TRUSTED_DEPTH);
    double[] g = level.pricing.ofRows(across(level, coarse), f, 1, 0).minima();
    if (!penalties.target().isExact()) {
      // A dip of many ρ, as next to a cell's centre, would draw all mass to one point.
      double floor =
          Arrays.stream(coarse.targetPotentials()).min().orElseThrow()
              - penalties.target().penalty();
      Arrays.setAll(g, target -> Math.max(g[target], floor));
    }
    return g;
  }

  /**
   * Returns potentials to start a solve from, given the next coarser level. A target takes the mean
   * of its three cheapest coarse pairs, which has none of the c-transform's dips around the coarse
   * points. In few dimensions those are among its cell's pairs, and need no search, unless mass
   * leaps over voids.
   */
  static double[] forSolve(Level level, Level coarse) {
    if (!level.isBalanced()) {
      return forBound(level, coarse);
    }
    PairCosts across = across(level, coarse);
    double[] f = coarse.sourcePotentials();
    Support support = coarse.trail.support;
    if (support == null
        || coarse.trail.hasLongPairs
        || across.rows().dimension() > FEW_DIMENSIONS
        || across.cost().form() == Cost.Form.GIVEN) {
      Prices cheapest = level.pricing.ofRowsOnce(across, f, CHEAPEST);
      int[] own = Indices.upTo(level.targets.size());
      int[] starts = Indices.multiples(cheapest.perRow(), own.length + 1);
      return new Extension(across, f, own, starts, cheapest.columns()).means(level);
    }
    int[] starts = new int[coarse.targets.size() + 1];
    int[] entries = CountingSort.order(support.columns(), support.size(), starts);
    int[] sources = Indices.pick(Indices.rowsOf(support.rowStart()), entries);
    int[] cells = coarse.targets.groups().ofMembers();
    return new Extension(across, f, cells, starts, sources).means(level);
  }

  private double[] means(Level level) {
    level.workers.forStrides(g.length, TARGETS_PER_TASK, (from, to, worker) -> fill(from, to));
    return g;
  }

  private void fill(int from, int to) {
    for (int target = from; target != to; target++) {
      g[target] = potential(target, listOf[target]);
    }
  }

  private double potential(int target, int list) {
    double first = Double.POSITIVE_INFINITY;
    double second = first;
    double third = first;
    for (int at = starts[list]; at != starts[list + 1]; at++) {
      double value = across.at(target, sources[at]) - f[sources[at]];
      third = Math.min(third, Math.max(second, value));
      second = Math.min(second, Math.max(first, value));
      first = Math.min(first, value);
    }
    return third < Double.POSITIVE_INFINITY ? (first + second + third) / 3 : first;
  }
}
