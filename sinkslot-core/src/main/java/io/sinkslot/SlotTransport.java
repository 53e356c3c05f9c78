package io.sinkslot;

import io.sinkslot.backend.Problem;
import io.sinkslot.internal.policy.method.Figures;
import io.sinkslot.internal.policy.method.SlotMethod;
import io.sinkslot.internal.policy.method.Solution;
import org.jspecify.annotations.Nullable;

/**
 * The answer of {@link SinkSlot}. With the prior Q, the plan is P_ij = Q_ij·exp((f_i + g_j −
 * C_ij)/ε). A point of weight 0 has no entries, and its potential is 0. A result holds no device
 * memory.
 */
public final class SlotTransport implements Transport {
  private final Solution solution;
  private final Figures figures;
  private @Nullable SparsePlan plan;

  SlotTransport(Solution solution) {
    this.solution = solution;
    figures = SlotMethod.figures(solution);
  }

  Solution solution() {
    return solution;
  }

  private Problem problem() {
    return solution.problem();
  }

  @Override
  public String method() {
    return "sinkslot";
  }

  @Override
  public PointCloud source() {
    return problem().source().original();
  }

  @Override
  public PointCloud target() {
    return problem().target().original();
  }

  @Override
  public Settings settings() {
    return solution.settings();
  }

  /** Returns the ε that was used, in units of the cost. */
  public double epsilon() {
    return settings().epsilon().orElseThrow();
  }

  /**
   * Returns SLOT_ε = ⟨C,P⟩ + ε·KL(P | Q), plus the penalties of unbalanced {@link Marginals}. With
   * equal totals it lies between 0 and {@link #priorCost()}. It is computed from the dual, whose
   * error is of second order in the marginal error and never upwards.
   */
  @Override
  public double objective() {
    return figures.objective();
  }

  @Override
  public double cost() {
    return figures.cost();
  }

  @Override
  public double mass() {
    return figures.mass();
  }

  /** Returns ⟨C,Q⟩, the cost of the sliced prior: the limit of the objective as ε grows. */
  public double priorCost() {
    double total = Math.sqrt(problem().total(Side.SOURCE) * problem().total(Side.TARGET));
    return solution.prior().cost() * problem().costUnit() * total;
  }

  @Override
  public Convergence convergence() {
    return figures.convergence();
  }

  @Override
  public long entries() {
    return solution.prior().entries();
  }

  @Override
  public Potentials potentials() {
    return figures.potentials();
  }

  /**
   * Returns the plan, which is derived on the first call and takes 12 bytes an entry. After a solve
   * on a device, that call uses the device again.
   *
   * @throws JobTooLargeException if it does not fit in memory
   */
  @Override
  public synchronized SparsePlan plan() {
    if (plan == null) {
      plan = solution.plan("use fewer slices");
    }
    return plan;
  }

  /**
   * Returns the gradient of the objective in the source points, with the prior held fixed, point
   * after point. It takes one pass over the support and does not derive the plan.
   *
   * @throws NotConvergedException if the solve did not converge, for the formula holds only at the
   *     optimum
   */
  public double[] sourceGradient() {
    NotConvergedException.check(this, "a gradient");
    return shortcuts().pointGradient(Side.SOURCE).orElseThrow();
  }

  /**
   * Returns, for each source point, the mean of the targets that it sends mass to. A point of
   * weight 0 stays where it is.
   */
  public double[] barycentricMap() {
    return shortcuts().barycentricMap(Side.SOURCE).orElseThrow();
  }

  @Override
  public Shortcuts shortcuts() {
    return solution.readings();
  }

  @Override
  public String toString() {
    return "SlotTransport[objective="
        + objective()
        + ", cost="
        + cost()
        + ", "
        + convergence()
        + "]";
  }
}
