package io.sinkslot.internal.policy.certified;

import io.sinkslot.SparsePlan;
import io.sinkslot.backend.Problem;
import io.sinkslot.internal.geometry.PairCosts;
import io.sinkslot.internal.runtime.CompensatedSum;
import java.util.Arrays;
import java.util.Locale;

/**
 * Undoes what framing did to a matrix or a function: a forbidden pair was made dearer than any
 * detour around it. That only lowers costs, so the bound holds; and an optimum uses such a pair
 * only if no plan can avoid one.
 */
final class GivenCosts {
  /** Mass below this is the rounding of weights whose sums were meant to agree. */
  private static final double ROUNDED_MASS = 1e-12;

  private final Problem problem;
  private final PairCosts costs;
  private final int[] rows;
  private final int[] columns;

  private GivenCosts(Problem problem) {
    this.problem = problem;
    costs = problem.pairCosts();
    rows = problem.source().places();
    columns = problem.target().places();
  }

  static boolean forbidsPairs(Problem problem) {
    return Double.isFinite(problem.cost().forbidden());
  }

  /**
   * Returns the result without forbidden pairs.
   *
   * @throws IllegalArgumentException if forbidden pairs leave no plan
   */
  static Search.Result restore(Problem problem, Search.Result framed) {
    return forbidsPairs(problem) ? new GivenCosts(problem).allow(framed) : framed;
  }

  private double cost(int row, int column) {
    return costs.at(rows[row], columns[column]);
  }

  private Search.Result allow(Search.Result result) {
    SparsePlan plan = result.plan();
    int[] rowStart = new int[plan.rows() + 1];
    int[] targets = new int[Math.toIntExact(plan.entries())];
    double[] masses = new double[targets.length];
    double[] terms = new double[targets.length];
    double stranded = 0;
    int count = 0;
    for (int row = 0; row < plan.rows(); row++) {
      for (int entry = plan.rowStart(row); entry < plan.rowStart(row + 1); entry++) {
        double cost = cost(row, plan.target(entry));
        if (cost < problem.cost().forbidden()) {
          targets[count] = plan.target(entry);
          masses[count] = plan.mass(entry);
          terms[count++] = plan.mass(entry) * cost;
        } else {
          stranded += plan.mass(entry);
        }
      }
      rowStart[row + 1] = count;
    }
    // With both sides penalised, any part of a plan is a plan.
    stranded = Double.isFinite(problem.penalties().sum()) ? 0 : stranded;
    if (stranded > ROUNDED_MASS && result.convergence().converged()) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "the forbidden pairs leave no plan: about %.3g of the mass has no allowed way to go;"
                  + " allow more pairs, move less by partial transport, or put a penalty on both sides",
              stranded));
    }
    if (stranded > ROUNDED_MASS) {
      return new Search.Result(
          plan,
          result.potentials(),
          Double.POSITIVE_INFINITY,
          result.lowerBound(),
          result.convergence());
    }
    double cost = CompensatedSum.of(count, entry -> terms[entry]) * problem.costUnit();
    return new Search.Result(
        SparsePlan.of(
            plan.columns(), rowStart, Arrays.copyOf(targets, count), Arrays.copyOf(masses, count)),
        result.potentials(),
        cost,
        Math.min(cost, result.lowerBound()),
        result.convergence());
  }
}
