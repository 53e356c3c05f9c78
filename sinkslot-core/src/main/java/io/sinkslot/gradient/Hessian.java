package io.sinkslot.gradient;

import io.sinkslot.NotConvergedException;
import io.sinkslot.Side;
import io.sinkslot.SlotTransport;
import java.util.Arrays;

/**
 * The Hessian of SLOT_ε in the source points, for p = 2 and with the prior held fixed, as an
 * operator. It is symmetric, and in general not positive. A product solves one linear system by
 * preconditioned conjugate gradients, in float64 on the CPU, at O(entries) a step; the support may
 * have any number of connected components. Immutable and safe to share between threads.
 *
 * <p>A product divides by ε, so it needs a tighter solve than a gradient does: use a tolerance of
 * 1e-6 or less where its digits matter.
 */
public final class Hessian {
  /**
   * A product, and how its linear solve ended.
   *
   * @param values the Hessian times the vector, point after point
   * @param converged whether the residual met the tolerance; check it before trusting the values
   * @param iterations the steps of conjugate gradients
   * @param residual the residual that is left, relative to the first
   */
  public record Product(double[] values, boolean converged, int iterations, double residual) {}

  private final SlotTransport transport;
  private final PlanJacobian jacobian;

  private Hessian(SlotTransport transport, PlanJacobian jacobian) {
    this.transport = transport;
    this.jacobian = jacobian;
  }

  /**
   * Returns the Hessian at a result, whose plan it derives.
   *
   * @throws NotConvergedException if the solve did not converge
   * @throws IllegalArgumentException if the power is not 2
   */
  public static Hessian of(SlotTransport transport) {
    if (!transport.settings().cost().isSquaredDistance()) {
      throw new IllegalArgumentException(
          "the Hessian needs the euclidean cost to the power 2, not "
              + transport.settings().cost());
    }
    NotConvergedException.check(transport, "a Hessian");
    return new Hessian(transport, PlanJacobian.ofUnconverged(transport).withTolerance(1e-8));
  }

  /** Sets the relative residual at which a product stops. The default is 1e-8. */
  public Hessian withTolerance(double tolerance) {
    return new Hessian(transport, jacobian.withTolerance(tolerance));
  }

  /** Limits the steps of a product. The default is 10,000. */
  public Hessian withMaxIterations(int maxIterations) {
    return new Hessian(transport, jacobian.withMaxIterations(maxIterations));
  }

  /**
   * Returns the Hessian times a displacement of the source points, given point after point.
   *
   * @throws IllegalArgumentException if its length is wrong or a value is not finite
   * @throws java.util.concurrent.CancellationException as the solve would have
   */
  public Product times(double[] vector) {
    int dimension = transport.source().dimension();
    Require.finiteRows(vector, transport.source().size(), dimension, "source");
    double[] x = transport.source().coordinates();
    double[] y = transport.target().coordinates();
    // The gradient along the vector is a loss on the plan: Σ P_ij·2⟨v_i, x_i − y_j⟩.
    PlanGradient through =
        jacobian.throughPlan(
            (i, j) -> {
              double along = 0;
              for (int axis = 0; axis < dimension; axis++) {
                int at = i * dimension + axis;
                along += vector[at] * (x[at] - y[j * dimension + axis]);
              }
              return 2 * along;
            });
    double[] product = through.sourcePoints();
    double[] masses = jacobian.marginal(Side.SOURCE);
    Arrays.setAll(product, at -> product[at] + 2 * masses[at / dimension] * vector[at]);
    return new Product(product, through.converged(), through.iterations(), through.residual());
  }
}
