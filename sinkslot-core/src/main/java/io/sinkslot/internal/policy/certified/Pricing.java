package io.sinkslot.internal.policy.certified;

import io.sinkslot.Side;
import io.sinkslot.backend.PriceQuery;
import io.sinkslot.backend.Prices;
import io.sinkslot.backend.Support;
import io.sinkslot.internal.geometry.PairCosts;
import io.sinkslot.internal.policy.Machine;
import io.sinkslot.internal.policy.Queries;
import java.util.function.Function;

/** A level's searches for cheap pairs, which the engine or the memory of earlier ones answers. */
final class Pricing {
  /** Up to here, a row's neighbour is as good a guess as any. */
  private static final int FEW_DIMENSIONS = 3;

  private static final int[] NO_GUESSES = {};

  private final PairCosts costs;
  private final boolean balanced;
  private final PriceMemory memory;

  Pricing(PairCosts costs, boolean balanced, Machine machine, Runnable checkpoint) {
    this.costs = costs;
    this.balanced = balanced;
    memory = new PriceMemory(query -> machine.engine().price(query, checkpoint), machine.workers());
  }

  /** Finds each row's cheapest pairs, under the columns' potentials. */
  Prices ofRows(PairCosts matrix, double[] potentials, int perRow, double slack) {
    return search(matrix, potentials, perRow, slack, NO_GUESSES, memory::price);
  }

  /** Like {@link #ofRows}, for a matrix that will not come again. */
  Prices ofRowsOnce(PairCosts matrix, double[] potentials, int perRow) {
    return search(matrix, potentials, perRow, 0, NO_GUESSES, memory.engine);
  }

  /** Finds each source's cheapest pair, which a solved support nearly always holds. */
  Prices beyond(Support solved, double[] g) {
    boolean guessing = costs.rows().dimension() > FEW_DIMENSIONS && !costs.spares();
    return search(costs, g, 1, 0, guessing ? solved.cheapestColumns(g) : NO_GUESSES, memory::price);
  }

  /** Returns whether some targets can be priced alone, and sooner than all. */
  boolean takesTargetsApart() {
    return balanced && !memory.holdsLists();
  }

  /** Finds the cheapest pairs of some points of a side, under the other side's potentials. */
  Prices ofPoints(Side side, int[] chosen, double[] otherSide, int perPoint) {
    PairCosts all = side.pick(costs, costs.transposed());
    PairCosts part = new PairCosts(all.rows().select(chosen), all.columns(), all.cost());
    return chosen.length == 0 ? new Prices(0, perPoint) : ofRows(part, otherSide, perPoint, 0);
  }

  private static Prices search(
      PairCosts matrix,
      double[] potentials,
      int perRow,
      double slack,
      int[] guesses,
      Function<PriceQuery, Prices> pricer) {
    PriceQuery query = Queries.of(matrix, potentials, perRow, slack, guesses);
    return matrix.spares() ? Spares.price(matrix, query, pricer) : pricer.apply(query);
  }
}
