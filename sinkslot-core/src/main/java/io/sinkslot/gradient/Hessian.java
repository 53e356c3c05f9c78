package io.sinkslot.gradient;

import io.sinkslot.NotConvergedException;
import io.sinkslot.SlotTransport;
import io.sinkslot.SparsePlan;
import io.sinkslot.internal.runtime.Monitor;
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

  /** Receives an entry's mass times how far a quantity lies from its mean over the row. */
  private interface Deviations {
    void accept(int source, int target, double weighted);
  }

  private final SlotTransport transport;
  private final PlanLaplacian laplacian;
  private final ConjugateGradients linearSolver;
  private final double tolerance;
  private final int maxIterations;

  private Hessian(
      SlotTransport transport,
      PlanLaplacian laplacian,
      ConjugateGradients linearSolver,
      double tolerance,
      int maxIterations) {
    this.transport = transport;
    this.laplacian = laplacian;
    this.linearSolver = linearSolver;
    this.tolerance = tolerance;
    this.maxIterations = maxIterations;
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
          "the Hessian needs the power 2, not " + transport.settings().power());
    }
    NotConvergedException.check(transport, "a Hessian");
    PlanLaplacian laplacian = new PlanLaplacian(transport.plan());
    return new Hessian(transport, laplacian, new ConjugateGradients(laplacian), 1e-8, 10_000);
  }

  /** Sets the relative residual at which a product stops. The default is 1e-8. */
  public Hessian withTolerance(double tolerance) {
    Require.positive(tolerance, "the tolerance");
    return new Hessian(transport, laplacian, linearSolver, tolerance, maxIterations);
  }

  /** Limits the steps of a product. The default is 10,000. */
  public Hessian withMaxIterations(int maxIterations) {
    Require.atLeastOne(maxIterations, "the iteration limit");
    return new Hessian(transport, laplacian, linearSolver, tolerance, maxIterations);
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
    // The product is linear, and at unit size no energy of the linear solve over- or underflows.
    double size = Arrays.stream(vector).map(Math::abs).max().orElseThrow();
    if (size == 0) {
      return new Product(new double[vector.length], true, 0, 0);
    }
    double[] move = Arrays.stream(vector).map(value -> value / size).toArray();
    double[] points = transport.target().coordinates();

    // Moving the sources changes C; the change of g is what keeps the target marginals.
    double[] right = new double[transport.target().size()];
    forEachDeviation(move, points, new double[right.length], (i, j, change) -> right[j] -= change);
    ConjugateGradients.Solution potential =
        linearSolver.solve(right, tolerance, maxIterations, Monitor.silent());

    double[] product = new double[move.length];
    forEachDeviation(
        move,
        points,
        potential.values(),
        (i, j, change) -> {
          int pivot = laplacian.pivot(i);
          for (int axis = 0; axis < dimension; axis++) {
            product[i * dimension + axis] +=
                change * (points[pivot * dimension + axis] - points[j * dimension + axis]);
          }
        });
    double epsilon = transport.epsilon();
    Arrays.setAll(
        product,
        at -> 2 * size * (laplacian.rowMass(at / dimension) * move[at] + product[at] / epsilon));
    return new Product(
        product, potential.residual() <= tolerance, potential.iterations(), potential.residual());
  }

  /**
   * Visits ε times the change of each mass, when the sources move and g changes by so much, and f
   * keeps the row sums. That is P_ij times the deviation of δg_j − δC_ij from its mean in the row.
   */
  private void forEachDeviation(
      double[] move, double[] points, double[] potential, Deviations consumer) {
    SparsePlan plan = laplacian.plan();
    int dimension = transport.source().dimension();
    double[] changes = new double[plan.columns()];
    for (int row = 0; row < plan.rows(); row++) {
      if (laplacian.rowMass(row) == 0) {
        continue;
      }
      int pivot = laplacian.pivot(row);
      int start = plan.rowStart(row);
      int end = plan.rowStart(row + 1);
      double sum = 0;
      for (int at = start; at < end; at++) {
        int target = plan.target(at);
        double along = 0;
        for (int axis = 0; axis < dimension; axis++) {
          along +=
              move[row * dimension + axis]
                  * (points[target * dimension + axis] - points[pivot * dimension + axis]);
        }
        changes[at - start] = potential[target] - potential[pivot] + 2 * along;
        sum += plan.mass(at) * changes[at - start];
      }
      double mean = sum / laplacian.rowMass(row);
      for (int at = start; at < end; at++) {
        consumer.accept(row, plan.target(at), plan.mass(at) * (changes[at - start] - mean));
      }
    }
  }
}
