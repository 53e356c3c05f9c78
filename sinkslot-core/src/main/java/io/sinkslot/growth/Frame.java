package io.sinkslot.growth;

import io.sinkslot.Convergence;
import io.sinkslot.PointCloud;
import io.sinkslot.Potentials;
import io.sinkslot.SparsePlan;
import io.sinkslot.backend.PreparedCloud;
import io.sinkslot.backend.Problem;
import io.sinkslot.layout.FixedPointMasses;
import io.sinkslot.layout.HeapBudget;
import io.sinkslot.multiscale.Sites;
import io.sinkslot.parallel.Workers;
import io.sinkslot.pricing.Points;
import io.sinkslot.rounding.Groups;
import io.sinkslot.rounding.Shipments;
import java.util.Arrays;

/** Carries the caller's clouds to the finest {@link Level}, and its certificate back. */
final class Frame {
  // The levels, their plans and the result, if the finest level needs no support of its own.
  private static final long BYTES_PER_POINT = 220;
  private static final long BYTES_PER_COORDINATE = 32;

  private static final double LEAST_COST = 0x1p-1000;

  private final PointCloud source;
  private final PointCloud target;
  private final double costUnit;
  private final Level level;

  Frame(PointCloud source, PointCloud target, double power, Workers workers, Runnable checkpoint) {
    this.source = source;
    this.target = target;
    long points = (long) source.size() + target.size();
    HeapBudget.require(
        points * (BYTES_PER_POINT + BYTES_PER_COORDINATE * source.dimension()),
        "a certificate for " + points + " points",
        "use fewer points");
    Problem problem = Problem.of(source, target, power);
    costUnit = problem.costUnit();
    Sites[] sites = new Sites[2];
    workers.run(
        2,
        (side, worker) ->
            sites[side] =
                side == 0
                    ? sites(problem, problem.source(), problem.sourceMasses())
                    : sites(problem, problem.target(), problem.targetMasses()));
    level = new Level(sites[0], sites[1], power, workers, checkpoint);
  }

  /**
   * The proof must hold for the caller's coordinates, so they change only in ways that round
   * nothing: scaling by a power of two, and centring on axes that lie far from 0 (Sterbenz's
   * lemma).
   */
  private static Sites sites(Problem problem, PreparedCloud cloud, long[] masses) {
    double unit = problem.lengthUnit();
    double[] shift =
        Arrays.stream(problem.centre()).map(c -> Math.abs(c) > 2 * unit ? c : 0).toArray();
    Points points = new Points(cloud.original().coordinates(), shift.length).select(cloud.origin());
    double[] coordinates = points.coordinates();
    for (int at = 0; at < coordinates.length; at += shift.length) {
      for (int axis = 0; axis < shift.length; axis++) {
        // Adding 0 turns −0 into 0.
        coordinates[at + axis] = (coordinates[at + axis] - shift[axis]) / unit + 0.0;
      }
    }
    return Sites.distinct(points, masses, cloud.origin());
  }

  Level level() {
    return level;
  }

  Search.Result result(boolean converged, int rounds) {
    requireRepresentableCost();
    double doubt =
        FixedPointMasses.doubt(level.sources.masses(), level.sourcePotentials())
            + FixedPointMasses.doubt(level.targets.masses(), level.targetPotentials());
    FixedPointMasses.requireFineEnough(level.lowerBound() > 0 ? doubt : 0, 1e-9 * level.cost());
    SparsePlan plan = plan();
    double[] errors = new double[2];
    addErrors(plan.times(ones(target.size())), source, errors);
    addErrors(plan.transposeTimes(ones(source.size())), target, errors);
    return new Search.Result(
        plan,
        potentials(),
        level.cost() * costUnit,
        level.lowerBound() * costUnit,
        new Convergence(converged, rounds, errors[0], errors[1]));
  }

  /** A cost that underflowed would pass for a perfect match. */
  private void requireRepresentableCost() {
    if (level.cost() * Math.min(1, costUnit) >= LEAST_COST) {
      return;
    }
    Shipments plan = level.planWithoutDust();
    for (int entry = 0; entry < plan.size(); entry++) {
      if (!Arrays.equals(
          level.costs.rows().get(plan.source(entry)),
          level.costs.columns().get(plan.target(entry)))) {
        throw new IllegalArgumentException(
            "the distances that mass moves, to the power "
                + level.costs.power()
                + ", are too small for float64; lower the power");
      }
    }
  }

  private SparsePlan plan() {
    Shipments plan =
        Groups.split(level.planWithoutDust(), level.sources.groups(), level.targets.groups())
            .consolidated(source.size(), target.size());
    int[] rowStart = new int[source.size() + 1];
    int[] targets = new int[plan.size()];
    double[] masses = new double[plan.size()];
    for (int entry = 0; entry < plan.size(); entry++) {
      rowStart[plan.source(entry) + 1]++;
      targets[entry] = plan.target(entry);
      masses[entry] = (double) plan.mass(entry) / level.totalMass;
    }
    for (int row = 0; row < source.size(); row++) {
      rowStart[row + 1] += rowStart[row];
    }
    return SparsePlan.of(target.size(), rowStart, targets, masses);
  }

  /** No cost is negative, so minus the other side's greatest potential suits a weightless point. */
  private Potentials potentials() {
    double[] f = new double[source.size()];
    double[] g = new double[target.size()];
    if (level.lowerBound() == 0) {
      return Potentials.of(f, g);
    }
    Arrays.fill(f, -greatest(level.targetPotentials()));
    level.sources.groups().spread(level.sourcePotentials(), f);
    Arrays.fill(g, -greatest(f));
    level.targets.groups().spread(level.targetPotentials(), g);
    Arrays.setAll(f, point -> f[point] * costUnit + 0.0);
    Arrays.setAll(g, point -> g[point] * costUnit + 0.0);
    return Potentials.of(f, g);
  }

  private static double greatest(double[] values) {
    return Arrays.stream(values).max().orElseThrow();
  }

  private static double[] ones(int size) {
    double[] ones = new double[size];
    Arrays.fill(ones, 1);
    return ones;
  }

  private static void addErrors(double[] marginal, PointCloud cloud, double[] totalAndLargest) {
    for (int point = 0; point < marginal.length; point++) {
      double error = Math.abs(marginal[point] - cloud.weight(point));
      totalAndLargest[0] += error;
      totalAndLargest[1] = Math.max(totalAndLargest[1], error);
    }
  }
}
