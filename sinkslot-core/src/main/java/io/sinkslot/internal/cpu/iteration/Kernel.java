package io.sinkslot.internal.cpu.iteration;

import io.sinkslot.Marginals.Rule;
import io.sinkslot.backend.Iterates;
import io.sinkslot.backend.PlanReader;
import io.sinkslot.backend.PriorSummary;
import io.sinkslot.internal.geometry.Penalties;
import java.util.Arrays;

/** Loaded pairs, sparse or dense: their iteration, and the plan that it has reached. */
public interface Kernel extends Iterates {
  PriorSummary summary();

  /** Returns b. */
  double[] targetWeights();

  /** Returns the marginal error that a unit of a target's surplus now stands for. */
  default double[] targetStakes(Rule rule, double epsilon) {
    if (rule.isExact()) {
      return targetWeights();
    }
    double[] weights = targetWeights();
    double[] stakes = targetPotential();
    Rule levelled = Penalties.levelled(rule, weights, stakes);
    // The floor keeps a point that has lost its mass in view.
    Arrays.setAll(
        stakes,
        at ->
            (levelled.wanted(weights[at], stakes[at]) + 1e-6 * weights[at])
                / rule.damping(epsilon));
    return stakes;
  }

  /** Returns {@link #targetStakes(Rule, double)} under the present rule and ε. */
  double[] targetStakes();

  /**
   * Runs one plain iteration.
   *
   * @param surplus receives, for each target point, the q of {@link #iterate(int, double)} less 1,
   *     just before its update
   */
  void iterate(float[] surplus);

  /** Adds ε × shift to g. Calls on different ranges may run side by side. */
  void shift(float[] shift, int from, int to);

  /** Returns the present plan. It outlives the kernel, and so brings its own threads. */
  PlanReader reader();

  /** Returns a reader for use now, on the solving thread, which need start no threads. */
  default PlanReader readerOnOwnThreads() {
    return reader();
  }

  /** Returns whether the iteration is, by now, on the vector loops. */
  boolean isVectorised();
}
