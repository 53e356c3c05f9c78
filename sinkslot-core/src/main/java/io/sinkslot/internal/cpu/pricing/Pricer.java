package io.sinkslot.internal.cpu.pricing;

import io.sinkslot.Cost;
import io.sinkslot.backend.Prices;
import io.sinkslot.internal.geometry.PairCosts;
import io.sinkslot.internal.runtime.Workers;

/** Searches every row of a cost matrix for the columns of least C_ij − g_j. */
public interface Pricer {
  /** Answers a {@link io.sinkslot.backend.PriceQuery}, whatever the number of threads. */
  Prices price(double[] potentials, int perRow, double slack);

  /** Like {@link #price(double[], int, double)}, with a query's guesses, which it may ignore. */
  default Prices price(double[] potentials, int perRow, double slack, int[] guesses) {
    return price(potentials, perRow, slack);
  }

  /** Returns whether the search runs on the vector loops. */
  default boolean isVectorised() {
    return false;
  }

  /**
   * Returns the pricer that suits the matrix. A tree's search grows steeply with the dimension, but
   * its plain loops are ready soon in a new JVM.
   *
   * @param checkpoint called often on the calling thread, which can cancel by throwing
   */
  static Pricer of(PairCosts costs, int perRow, Workers workers, Runnable checkpoint) {
    if (perRow == 1 && LinePricer.suits(costs)) {
      return new LinePricer(costs);
    }
    if (costs.cost().form() == Cost.Form.GIVEN) {
      return new TablePricer(costs, costs.cost().table(), workers, checkpoint);
    }
    return costs.rows().dimension() <= Axes.COUNT
        ? new TreePricer(costs, workers, checkpoint)
        : new BlockedPricer(costs, workers, checkpoint);
  }
}
