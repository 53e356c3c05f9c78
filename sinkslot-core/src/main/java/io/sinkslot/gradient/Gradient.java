package io.sinkslot.gradient;

import io.sinkslot.Cost;
import io.sinkslot.NotConvergedException;
import io.sinkslot.PointCloud;
import io.sinkslot.Side;
import io.sinkslot.Transport;

/**
 * The gradient of a result's {@link Transport#objective() objective}, with its prior and ε held
 * fixed. Each call computes one part and returns a new array, in the caller's order. The error is
 * of the order of the solve's marginal error. Immutable.
 *
 * <pre>{@code
 * double[] slope = Gradient.of(transport).sourcePoints();
 * }</pre>
 */
public final class Gradient {
  private final Transport transport;

  private Gradient(Transport transport) {
    this.transport = transport;
  }

  /**
   * Returns the gradient at a converged result of any method.
   *
   * @throws NotConvergedException if the solve did not converge
   */
  public static Gradient of(Transport transport) {
    NotConvergedException.check(transport, "a gradient");
    return new Gradient(transport);
  }

  /**
   * Applies the same formulas to a result that may not have converged, as training with a fixed
   * number of iterations does. The values are then not the objective's gradient, only an estimate.
   */
  public static Gradient ofUnconverged(Transport transport) {
    return new Gradient(transport);
  }

  /**
   * Returns the gradient in the source points, point after point: Σ_j
   * P_ij·p‖x_i−y_j‖^(p−2)·(x_i−y_j) unless the result is a {@link DifferentiableTransport}. A pair
   * that coincides adds 0, for every p.
   */
  public double[] sourcePoints() {
    return inPoints(Side.SOURCE);
  }

  /** Returns the gradient in the target points, as {@link #sourcePoints()} does in the source's. */
  public double[] targetPoints() {
    return inPoints(Side.TARGET);
  }

  private double[] inPoints(Side side) {
    return transport.shortcuts().pointGradient(side).orElseGet(() -> throughPlan(side));
  }

  /**
   * Returns the gradient in the source weights as they were given, their normalisation included:
   * (s_i − ⟨a,s⟩) / {@link PointCloud#totalWeight()}, or s itself if the weights keep their totals.
   * The slope s is f for balanced transport, ρ·(1 − exp(−f/ρ)) under a penalty, and f − max f for
   * partial transport, each with the entropy's part. Balanced totals can only change together, so
   * there only the sums of a source's value and a target's have a meaning.
   *
   * <p>A point of weight 0 gets the one-sided derivative, from the c-transform of the other side's
   * potential (the soft one, for dense Sinkhorn). A sliced or sampled prior, held fixed, has no
   * pairs for such a point, and there it gets 0. Nor can a sparse prior carry every other change of
   * weights. If the support has several {@link Diagnostics#components() components}, the values
   * hold for changes that keep each component's share of the weight.
   */
  public double[] sourceWeights() {
    return inWeights(Side.SOURCE);
  }

  /** Returns the gradient in the target weights, as {@link #sourceWeights()} does, from g. */
  public double[] targetWeights() {
    return inWeights(Side.TARGET);
  }

  private double[] inWeights(Side side) {
    return WeightGradient.of(transport, side);
  }

  private double[] throughPlan(Side side) {
    double[] own = transport.cloud(side).coordinates();
    double[] other = transport.cloud(side.other()).coordinates();
    Cost cost = transport.settings().cost();
    int dimension = transport.source().dimension();
    double[] gradient = new double[own.length];
    side.forEach(
        transport.plan(),
        (i, j, mass) ->
            cost.addGradient(own, i * dimension, other, j * dimension, dimension, mass, gradient));
    return gradient;
  }
}
