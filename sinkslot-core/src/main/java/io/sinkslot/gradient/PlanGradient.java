package io.sinkslot.gradient;

import io.sinkslot.Cost;
import io.sinkslot.Marginals;
import io.sinkslot.Plan;
import io.sinkslot.PointCloud;
import io.sinkslot.Shortcuts;
import io.sinkslot.Side;
import io.sinkslot.Transport;
import java.util.Arrays;

/**
 * The gradient of a loss on a plan or on its map, from {@link PlanJacobian}. Each call computes one
 * part, in a pass over the plan, and returns a new array in the caller's order. Immutable.
 *
 * <p>With the loss's slopes G, and multipliers λ and μ for the two marginals, the gradient in the
 * cost C_ij is −P_ij·(G_ij − λ_i − μ_j)/ε, and those in the weights are λ and μ.
 */
public final class PlanGradient {
  /** Adds the part of a gradient in one side's points that does not pass through the plan. */
  interface Direct {
    void add(Side side, double[] gradient);
  }

  private final Transport transport;
  private final PlanLaplacian laplacian;
  private final PlanJacobian.Slopes slopes;
  private final Direct direct;
  private final ConjugateGradients.Solution solved;
  private final boolean converged;
  private final double epsilon;

  PlanGradient(
      Transport transport,
      PlanLaplacian laplacian,
      PlanJacobian.Slopes slopes,
      Direct direct,
      ConjugateGradients.Solution solved,
      boolean converged) {
    this.transport = transport;
    this.laplacian = laplacian;
    this.slopes = slopes;
    this.direct = direct;
    this.solved = solved;
    this.converged = converged;
    epsilon = transport.settings().epsilon().orElseThrow();
  }

  /** Returns G_ij − μ_j. */
  static PlanLaplacian.RowValues less(PlanJacobian.Slopes slopes, double[] multipliers) {
    return (row, values) -> {
      int[] targets = row.targets();
      for (int at = 0; at < targets.length; at++) {
        values[at] = finite(slopes, row.source(), targets[at]) - multipliers[targets[at]];
      }
    };
  }

  private static double finite(PlanJacobian.Slopes slopes, int source, int target) {
    double slope = slopes.at(source, target);
    if (!Double.isFinite(slope)) {
      throw new IllegalArgumentException(
          "the slope in the mass from " + source + " to " + target + " is " + slope);
    }
    return slope;
  }

  /** Returns whether the solve and the linear solve both met their tolerances. */
  public boolean converged() {
    return converged;
  }

  /** Returns the steps of the linear solve. */
  public int iterations() {
    return solved.iterations();
  }

  /** Returns the residual that the linear solve left, relative to the first. */
  public double residual() {
    return solved.residual();
  }

  /** Visits the gradient in the cost of each pair that has mass; in the others it is 0. */
  public void forEachCost(Plan.EntryConsumer consumer) {
    laplacian.forEachDeviation(
        less(slopes, solved.values()),
        (row, level, weighted) -> {
          int[] targets = row.targets();
          for (int at = 0; at < targets.length; at++) {
            consumer.accept(row.source(), targets[at], -weighted[at] / epsilon);
          }
        });
  }

  /**
   * Returns the gradient in the source points, point after point.
   *
   * @throws IllegalArgumentException if the cost has no derivative
   */
  public double[] sourcePoints() {
    return inPoints(Side.SOURCE);
  }

  /** Returns the gradient in the target points, as {@link #sourcePoints()} does in the source's. */
  public double[] targetPoints() {
    return inPoints(Side.TARGET);
  }

  private double[] inPoints(Side side) {
    double[] own = transport.cloud(side).coordinates();
    double[] other = transport.cloud(side.other()).coordinates();
    Cost cost = transport.settings().cost();
    int dimension = transport.source().dimension();
    double[] gradient = new double[own.length];
    Plan.EntryConsumer add =
        (i, j, slope) ->
            cost.addGradient(own, i * dimension, other, j * dimension, dimension, slope, gradient);
    forEachCost(side.pick(add, (i, j, slope) -> add.accept(j, i, slope)));
    direct.add(side, gradient);
    return gradient;
  }

  /**
   * Returns the gradient in the source weights as they were given. Points of weight 0, and supports
   * with several components, are as in {@link Gradient#sourceWeights()}.
   */
  public double[] sourceWeights() {
    return inWeights(Side.SOURCE);
  }

  /** Returns the gradient in the target weights, as {@link #sourceWeights()} does. */
  public double[] targetWeights() {
    return inWeights(Side.TARGET);
  }

  private double[] multipliers(Side side) {
    if (side == Side.TARGET) {
      return solved.values().clone();
    }
    double[] levels = new double[transport.source().size()];
    laplacian.forEachDeviation(
        less(slopes, solved.values()), (row, level, weighted) -> levels[row.source()] = level);
    return levels;
  }

  private double[] inWeights(Side side) {
    PointCloud cloud = transport.cloud(side);
    Marginals marginals = transport.settings().marginals();
    boolean product = transport.shortcuts().prior() == Shortcuts.Prior.PRODUCT;
    double[] weights = marginals.weights(cloud);
    double[] masses = laplacian.marginal(side);
    double slack = laplacian.slack(side);
    double[] gradient = multipliers(side);
    double sum = 0;
    for (int i = 0; i < gradient.length; i++) {
      double kept = weights[i] == 0 ? 0 : slack == 0 ? 1 : masses[i] / weights[i];
      gradient[i] *= product ? kept * (1 + slack) : kept;
      sum += weights[i] * gradient[i];
    }
    if (product && Arrays.stream(weights).anyMatch(weight -> weight == 0)) {
      setWeightless(side, gradient);
    }
    // A fixed prior grows with the root of a total that is kept.
    double growth = product ? 0 : slack * sum / (2 * cloud.totalWeight());
    for (int i = 0; i < gradient.length; i++) {
      double given =
          marginals.keepsTotals()
              ? gradient[i] + growth
              : (gradient[i] - sum) / cloud.totalWeight();
      gradient[i] = weights[i] > 0 || product ? given : 0;
    }
    return gradient;
  }

  /**
   * A vanishing weight would spread as b_j·exp((f_i + g_j − C_ij)/ε), and gain G_ij − μ_j there.
   */
  private void setWeightless(Side side, double[] gradient) {
    PointCloud cloud = transport.cloud(side);
    double[] own = transport.shortcuts().extendedPotential(side).orElseThrow();
    double[] other = transport.potentials().on(side.other());
    double[] weights = transport.settings().marginals().weights(transport.cloud(side.other()));
    double[] multipliers = multipliers(side.other());
    double[] x = transport.source().coordinates();
    double[] y = transport.target().coordinates();
    Cost cost = transport.settings().cost();
    int dimension = cloud.dimension();
    for (int point = 0; point < gradient.length; point++) {
      for (int partner = 0; cloud.weight(point) == 0 && partner < weights.length; partner++) {
        int i = side == Side.SOURCE ? point : partner;
        int j = side == Side.SOURCE ? partner : point;
        if (weights[partner] > 0) {
          double gap =
              own[point]
                  + other[partner]
                  - cost.between(x, i * dimension, y, j * dimension, dimension);
          gradient[point] +=
              weights[partner]
                  * Math.exp(gap / epsilon)
                  * (finite(slopes, i, j) - multipliers[partner]);
        }
      }
    }
  }
}
