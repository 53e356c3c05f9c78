package io.sinkslot.gradient;

import io.sinkslot.Marginals;
import io.sinkslot.NotConvergedException;
import io.sinkslot.Shortcuts;
import io.sinkslot.Side;
import io.sinkslot.Transport;
import io.sinkslot.internal.policy.Scope;

/**
 * How an entropic plan changes with the points and the weights, as an operator: given the slopes of
 * a loss in the plan or in its map, it returns the loss's gradient. That is the vector-Jacobian
 * product, by implicit differentiation. As in {@link Gradient}, ε and a sliced or sampled prior are
 * held fixed. Immutable and safe to share between threads.
 *
 * <pre>{@code
 * double[] slopes = ...; // of the loss, in TransportMap.toTarget(transport).images()
 * double[] gradient = PlanJacobian.of(transport).throughMap(Side.SOURCE, slopes).sourcePoints();
 * }</pre>
 *
 * <p>A product solves the linear system of {@link Hessian}, on one CPU thread, with one pass over
 * the plan a step. A dense plan is stored only if it takes under a sixteenth of the heap. A product
 * divides by ε, so use a tolerance of 1e-6 or less for the solve where its digits matter.
 */
public final class PlanJacobian {
  /** The derivatives of a loss in the masses of a plan. */
  @FunctionalInterface
  public interface Slopes {
    /**
     * Returns ∂L/∂P_ij. It is asked more than once for a pair, also by the {@link PlanGradient}
     * that is returned, and must give the same finite value each time.
     */
    double at(int source, int target);
  }

  private final Transport transport;
  private final PlanLaplacian laplacian;
  private final ConjugateGradients linearSolver;
  private final double tolerance;
  private final int maxIterations;
  private final boolean strict;

  private PlanJacobian(Transport transport, boolean strict) {
    if (transport.shortcuts().prior() == Shortcuts.Prior.NONE) {
      throw new IllegalArgumentException(
          "a gradient through the plan cannot take the method %s; use sinkslot or dense"
              .formatted(transport.method()));
    }
    Scope.require(
        "a gradient through the plan", transport.settings().marginals(), Marginals.Kind.UNBALANCED);
    if (strict) {
      NotConvergedException.check(transport, "a gradient through the plan");
    }
    this.transport = transport;
    this.strict = strict;
    double epsilon = transport.settings().epsilon().orElseThrow();
    Marginals marginals = transport.settings().marginals();
    laplacian =
        new PlanLaplacian(
            transport.plan(),
            epsilon / marginals.penalty(Side.SOURCE),
            epsilon / marginals.penalty(Side.TARGET));
    linearSolver = new ConjugateGradients(laplacian);
    tolerance = Math.min(Math.max(1e-3 * transport.settings().tolerance(), 1e-9), 1e-6);
    maxIterations = 10_000;
  }

  private PlanJacobian(PlanJacobian base, double tolerance, int maxIterations) {
    transport = base.transport;
    laplacian = base.laplacian;
    linearSolver = base.linearSolver;
    strict = base.strict;
    this.tolerance = tolerance;
    this.maxIterations = maxIterations;
  }

  /**
   * Returns the Jacobian at a result of SinkSLOT, dense Sinkhorn, SROT or Spar-Sink, whose plan it
   * derives. The plan of the Sinkhorn divergence is that of dense Sinkhorn.
   *
   * @throws NotConvergedException if the solve did not converge
   * @throws IllegalArgumentException for any other method
   */
  public static PlanJacobian of(Transport transport) {
    return new PlanJacobian(transport, true);
  }

  /**
   * Like {@link #of}, but accepts a solve, and linear solves, that stopped short. The values are
   * then only estimates; {@link PlanGradient#converged()} tells.
   */
  public static PlanJacobian ofUnconverged(Transport transport) {
    return new PlanJacobian(transport, false);
  }

  /**
   * Sets the relative residual at which a product stops. The default is a thousandth of the solve's
   * tolerance, kept from 1e-9 to 1e-6.
   */
  public PlanJacobian withTolerance(double tolerance) {
    Require.positive(tolerance, "the tolerance");
    return new PlanJacobian(this, tolerance, maxIterations);
  }

  /** Limits the steps of a product. The default is 10,000. */
  public PlanJacobian withMaxIterations(int maxIterations) {
    Require.atLeastOne(maxIterations, "the iteration limit");
    return new PlanJacobian(this, tolerance, maxIterations);
  }

  /**
   * Returns the gradient of a loss on the plan.
   *
   * @throws NotConvergedException if the linear solve does not reach its tolerance
   * @throws IllegalArgumentException if a slope is not finite
   * @throws java.util.concurrent.CancellationException if the thread is interrupted
   */
  public PlanGradient throughPlan(Slopes slopes) {
    return product(slopes, (side, gradient) -> {});
  }

  /**
   * Returns the gradient of a loss on the {@link TransportMap#images() images} of one side's
   * points. It throws as {@link #throughPlan} does, and refuses a great-circle or matrix cost.
   *
   * @param side whose points are mapped: the source's, for {@link TransportMap#toTarget}
   * @param slopes the derivatives of the loss in the images, point after point
   */
  public PlanGradient throughMap(Side side, double[] slopes) {
    MapSlopes map = new MapSlopes(transport, side, laplacian.marginal(side), slopes);
    return product(map, map::addDirect);
  }

  double[] marginal(Side side) {
    return laplacian.marginal(side);
  }

  private PlanGradient product(Slopes slopes, PlanGradient.Direct direct) {
    double[] right =
        laplacian.columnDeviations(
            PlanGradient.less(slopes, new double[marginal(Side.TARGET).length]));
    ConjugateGradients.Solution solved = linearSolver.solve(right, tolerance, maxIterations);
    boolean converged = solved.residual() <= tolerance;
    if (strict && !converged) {
      throw NotConvergedException.ofLinearSolve(
          "a gradient through the plan", solved.iterations(), solved.residual());
    }
    return new PlanGradient(
        transport,
        laplacian,
        slopes,
        direct,
        solved,
        converged && transport.convergence().converged());
  }
}
