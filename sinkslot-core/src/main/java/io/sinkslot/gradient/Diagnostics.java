package io.sinkslot.gradient;

import io.sinkslot.NotConvergedException;
import io.sinkslot.SlotTransport;
import io.sinkslot.internal.policy.Scope;
import io.sinkslot.internal.runtime.Monitor;

/**
 * What the paper's convergence theory says of a result: the connected components of its support,
 * and the linear rate of Sinkhorn's iteration. Immutable.
 */
public final class Diagnostics {
  /**
   * The factor by which an iteration of Algorithm 1 multiplies the error near the solution.
   *
   * @param value σ₂², from 0 to 1, where σ₂ is the second singular value of
   *     diag(a)^−½·P·diag(b)^−½; with several components, the largest of their own rates
   * @param converged whether the eigenvalue search ended; if not, the true rate is above the value
   * @param iterations the passes over the support that the search took
   */
  public record Rate(double value, boolean converged, int iterations) {}

  private final SlotTransport transport;
  private final Components components;

  private Diagnostics(SlotTransport transport) {
    this.transport = transport;
    components = Components.ofSupport(transport.plan());
  }

  /** Derives the plan and finds its components. These do not depend on convergence. */
  public static Diagnostics of(SlotTransport transport) {
    return new Diagnostics(transport);
  }

  /**
   * Returns the number of connected components of the support, between which no mass can move.
   * Points of weight 0 belong to none.
   */
  public int components() {
    return components.count();
  }

  /** Returns each source point's component, counting from 0, or −1 for a point of weight 0. */
  public int[] sourceComponents() {
    return components.ofSource().clone();
  }

  /** Returns each target point's component, in the numbers of {@link #sourceComponents()}. */
  public int[] targetComponents() {
    return components.ofTarget().clone();
  }

  /**
   * Computes the rate by Lanczos' method, at O(entries) a step, until 1 − σ₂² is known to 0.1% or
   * to within 1e-7.
   *
   * @throws NotConvergedException if the solve did not converge: the rate is that of the optimum
   */
  public Rate rate() {
    Scope.require("the rate", transport.settings().marginals());
    NotConvergedException.check(transport, "the rate");
    return new Lanczos(new PlanLaplacian(transport.plan(), 0, 0), components)
        .rate(Monitor.silent());
  }
}
