package io.sinkslot;

import io.sinkslot.backend.PlanReader;
import io.sinkslot.backend.PlanRows;
import io.sinkslot.backend.PreparedCloud;
import io.sinkslot.backend.PriorSummary;
import io.sinkslot.backend.Problem;
import io.sinkslot.cpu.Staircase;
import io.sinkslot.layout.HeapBudget;
import io.sinkslot.sinkhorn.Outcome;
import org.jspecify.annotations.Nullable;

/**
 * The answer of {@link SinkSlot}. With the prior Q, the plan is P_ij = Q_ij·exp((f_i + g_j −
 * C_ij)/ε). A point of weight 0 has no entries, and its potential is 0. A result holds no device
 * memory.
 */
public final class SlotTransport implements Transport {
  private final Problem problem;
  private final Settings settings;
  private final PriorSummary prior;
  private final Outcome outcome;
  private final Potentials potentials;
  private final PlanReader reader;
  private @Nullable SparsePlan plan;

  SlotTransport(
      Problem problem, Settings settings, PriorSummary prior, Outcome outcome, PlanReader reader) {
    this.problem = problem;
    this.settings = settings;
    this.prior = prior;
    this.outcome = outcome;
    this.potentials = problem.toCallers(outcome.sourcePotential(), outcome.targetPotential());
    this.reader = reader;
  }

  @Override
  public String method() {
    return "sinkslot";
  }

  @Override
  public PointCloud source() {
    return problem.source().original();
  }

  @Override
  public PointCloud target() {
    return problem.target().original();
  }

  @Override
  public Settings settings() {
    return settings;
  }

  /** Returns the ε that was used, in units of the cost. */
  public double epsilon() {
    return settings.epsilon().orElseThrow();
  }

  /**
   * Returns SLOT_ε = ⟨C,P⟩ + ε·KL(P | Q), between 0 and {@link #priorCost()}. It is computed from
   * the dual, whose error is of second order in the marginal error and never upwards.
   */
  @Override
  public double objective() {
    if (Staircase.applies(problem, settings)) {
      return priorCost();
    }
    // Constant potentials prove this much, and at a vast ε it beats the rounding of the iterates.
    double least = prior.cost() * Math.max(0, 1 - prior.largestCost() / (2 * outcome.epsilon()));
    return Math.min(Math.max(outcome.evaluation().objective(), least), prior.cost())
        * problem.costUnit();
  }

  @Override
  public double cost() {
    return outcome.evaluation().cost() * problem.costUnit();
  }

  /** Returns ⟨C,Q⟩, the cost of the sliced prior: the limit of the objective as ε grows. */
  public double priorCost() {
    return prior.cost() * problem.costUnit();
  }

  @Override
  public Convergence convergence() {
    return outcome.convergence();
  }

  @Override
  public long entries() {
    return prior.entries();
  }

  @Override
  public Potentials potentials() {
    return potentials;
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
      if (entries() > Integer.MAX_VALUE - 8) {
        throw new JobTooLargeException(
            "a plan holds fewer than 2^31 entries, and this has "
                + entries()
                + "; use fewer slices");
      }
      HeapBudget.require(
          12 * entries() + 8L * source().size(),
          "a plan of " + entries() + " entries",
          "use fewer slices");
      plan = inCallersOrder(reader.plan());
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
    return sourceGradient(reader);
  }

  /** Reads through an engine that still holds this solve, or through the result's own reader. */
  double[] sourceGradient(PlanReader from) {
    NotConvergedException.check(this, "a gradient");
    double[] gradient = problem.source().toCallers(from.sourceGradient(), problem.dimension());
    double unit = Math.pow(problem.lengthUnit(), problem.power() - 1);
    for (int at = 0; at < gradient.length; at++) {
      gradient[at] *= unit;
    }
    return gradient;
  }

  /**
   * Returns, for each source point, the mean of the targets that it sends mass to. A point of
   * weight 0 stays where it is.
   */
  public double[] barycentricMap() {
    return barycentricMap(reader);
  }

  double[] barycentricMap(PlanReader from) {
    int dimension = problem.dimension();
    double[] scaled = from.barycentricMap();
    double[] mapped = problem.source().original().coordinates();
    int[] origin = problem.source().origin();
    for (int i = 0; i < origin.length; i++) {
      for (int axis = 0; axis < dimension; axis++) {
        mapped[origin[i] * dimension + axis] =
            problem.centre()[axis] + scaled[i * dimension + axis] * problem.lengthUnit();
      }
    }
    return mapped;
  }

  private SparsePlan inCallersOrder(PlanRows rows) {
    PreparedCloud from = problem.source();
    int[] sourceOrigin = from.origin();
    int[] targetOrigin = problem.target().origin();
    int[] rowStart = new int[source().size() + 1];
    for (int row = 0; row < from.size(); row++) {
      rowStart[sourceOrigin[row] + 1] = rows.length(row);
    }
    for (int row = 1; row < rowStart.length; row++) {
      rowStart[row] += rowStart[row - 1];
    }
    int[] targets = new int[rowStart[rowStart.length - 1]];
    double[] masses = new double[targets.length];
    RowSorter sorter = new RowSorter();
    for (int row = 0; row < from.size(); row++) {
      int start = rowStart[sourceOrigin[row]];
      int end = rowStart[sourceOrigin[row] + 1];
      rows.copy(row, targets, masses, start);
      for (int at = start; at < end; at++) {
        targets[at] = targetOrigin[targets[at]];
      }
      sorter.sort(targets, masses, start, end);
    }
    return new SparsePlan(target().size(), rowStart, targets, masses);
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
