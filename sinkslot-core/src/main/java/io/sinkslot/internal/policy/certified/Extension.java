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

  private Extension(Level level, Level coarse, int[] listOf, int[] starts, int[] sources) {
    this.listOf = listOf;
    this.starts = starts;
    this.sources = sources;
    across = across(level, coarse);
    f = coarse.sourcePotentials();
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
    double[] g = level.price(across(level, coarse), f, 1, 0).minima();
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
   * points. In few dimensions those are among its cell's pairs, and need no search.
   */
  static double[] forSolve(Level level, Level coarse) {
    if (!level.isBalanced()) {
      return forBound(level, coarse);
    }
    Support support = coarse.support();
    Extension extension;
    if (support != null
        && level.costs.rows().dimension() <= FEW_DIMENSIONS
        && level.costs.cost().form() != Cost.Form.GIVEN) {
      int[] starts = new int[coarse.targets.size() + 1];
      int[] entries = CountingSort.order(support.columns(), support.size(), starts);
      int[] sources = Indices.pick(Indices.rowsOf(support.rowStart()), entries);
      extension =
          new Extension(level, coarse, coarse.targets.groups().ofMembers(), starts, sources);
    } else {
      Prices cheapest = level.priceOnce(across(level, coarse), coarse.sourcePotentials(), CHEAPEST);
      int[] own = Indices.upTo(level.targets.size());
      extension =
          new Extension(
              level,
              coarse,
              own,
              Indices.multiples(cheapest.perRow(), own.length + 1),
              cheapest.columns());
    }
    level.workers.forStrides(
        level.targets.size(), TARGETS_PER_TASK, (from, to, worker) -> extension.fill(from, to));
    return extension.g;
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
