package io.sinkslot.gradient;

import io.sinkslot.NotConvergedException;
import io.sinkslot.PointCloud;
import io.sinkslot.SlotTransport;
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
    if (transport instanceof SlotTransport slot && slot.convergence().converged()) {
      return slot.sourceGradient();
    }
    return transport instanceof DifferentiableTransport own
        ? own.sourceGradient()
        : throughPlan(Side.SOURCE);
  }

  /** Returns the gradient in the target points, as {@link #sourcePoints()} does in the source's. */
  public double[] targetPoints() {
    return transport instanceof DifferentiableTransport own
        ? own.targetGradient()
        : throughPlan(Side.TARGET);
  }

  /**
   * Returns the gradient in the source weights as they were given, their normalisation included:
   * (f_i − ⟨a,f⟩) / {@link PointCloud#totalWeight()}.
   *
   * <p>A fixed sparse prior cannot carry every change of weights. A point of weight 0 has no
   * entries, and gets 0. If the support has several {@link Diagnostics#components() components},
   * the values hold for changes that keep each component's share of the weight.
   */
  public double[] sourceWeights() {
    return inWeights(Side.SOURCE);
  }

  /** Returns the gradient in the target weights, as {@link #sourceWeights()} does, from g. */
  public double[] targetWeights() {
    return inWeights(Side.TARGET);
  }

  private double[] inWeights(Side side) {
    PointCloud cloud = side.cloud(transport);
    double[] gradient = side.potential(transport);
    double mean = 0;
    for (int i = 0; i < gradient.length; i++) {
      mean += cloud.weight(i) * gradient[i];
    }
    for (int i = 0; i < gradient.length; i++) {
      gradient[i] = cloud.weight(i) > 0 ? (gradient[i] - mean) / cloud.totalWeight() : 0;
    }
    return gradient;
  }

  private double[] throughPlan(Side side) {
    double[] own = side.cloud(transport).coordinates();
    double[] other = side.other().cloud(transport).coordinates();
    double power = transport.settings().power();
    int dimension = transport.source().dimension();
    double[] gradient = new double[own.length];
    double[] offset = new double[dimension];
    side.forEach(
        transport.plan(),
        (i, j, mass) -> {
          for (int axis = 0; axis < dimension; axis++) {
            offset[axis] = own[i * dimension + axis] - other[j * dimension + axis];
          }
          double slope = power == 2 ? 2 : power * Math.pow(normalise(offset), power - 1);
          for (int axis = 0; axis < dimension; axis++) {
            gradient[i * dimension + axis] += mass * slope * offset[axis];
          }
        });
    return gradient;
  }

  /** Scales a vector to length 1, unless it is 0, and returns its length. No square underflows. */
  private static double normalise(double[] vector) {
    double largest = 0;
    for (double value : vector) {
      largest = Math.max(largest, Math.abs(value));
    }
    if (largest == 0) {
      return 0;
    }
    double squares = 0;
    for (double value : vector) {
      squares += (value / largest) * (value / largest);
    }
    double length = largest * Math.sqrt(squares);
    for (int axis = 0; axis < vector.length; axis++) {
      vector[axis] /= length;
    }
    return length;
  }
}
