package io.sinkslot.internal.policy.method;

import io.sinkslot.Settings;
import io.sinkslot.backend.Engine;
import io.sinkslot.backend.PriorSummary;
import io.sinkslot.backend.Problem;
import java.util.function.DoubleConsumer;

/** Where an entropic method's pairs come from: all that sets one method apart from another. */
@FunctionalInterface
interface PairSource {
  /** Loads the pairs, with ε and the precision present. The same settings give the same bits. */
  PriorSummary load(Engine engine, Settings settings, DoubleConsumer progress);

  /** Returns what the prior adds up to, where the weights add up to these totals. */
  default double priorTotal(double source, double target) {
    return Math.sqrt(source * target);
  }

  /** Returns whether the prior has the right marginals. */
  default boolean isPlan() {
    return true;
  }

  /** Returns whether the prior is a plan, and so sparse that the engine stores it. */
  default boolean isStoredPlan() {
    return false;
  }

  /**
   * Returns whether this kernel's float32 would round too coarsely for the settings, which have ε.
   */
  default boolean outgrowsFloat32(Problem problem, Settings settings) {
    return AutomaticSettings.outgrowsFloat32(problem, settings);
  }

  /** Returns the settings to iterate with, where the pairs suggest a start or a route. */
  default Settings iterating(Settings settings) {
    return settings;
  }
}
