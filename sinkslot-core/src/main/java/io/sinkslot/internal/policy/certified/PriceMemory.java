package io.sinkslot.internal.policy.certified;

import io.sinkslot.backend.PriceQuery;
import io.sinkslot.backend.Prices;
import io.sinkslot.internal.runtime.Workers;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Spares full searches in many dimensions, where one reads most pairs. There the next-cheapest
 * pairs lie far above the cheapest, so long lists from one search answer the later ones.
 *
 * <p>Minima are always true floors. For the matrix that was first searched for lists they are
 * exact, and each list starts with the cheapest column. Other entries are merely cheap.
 */
final class PriceMemory {
  static final int LEAST_DIMENSION = 12;
  private static final int LEAST_COLUMNS = 1000;

  final Function<PriceQuery, Prices> engine;
  private final Workers workers;
  private @Nullable LongLists lists;

  PriceMemory(Function<PriceQuery, Prices> engine, Workers workers) {
    this.engine = engine;
    this.workers = workers;
  }

  boolean holdsLists() {
    return lists != null;
  }

  Prices price(PriceQuery query) {
    if (query.perRow() > LongLists.LENGTH
        || query.dimension() < LEAST_DIMENSION
        || query.potentials().length < LEAST_COLUMNS) {
      return engine.apply(query);
    }
    double[] potentials = query.potentials();
    boolean known = lists != null && lists.areFor(query.rowPoints(), query.columnPoints());
    if (lists != null && known && lists.stillServe(potentials)) {
      return lists.byRow(potentials, query.perRow());
    }
    // A list of one is asked for its minimum: that must be exact, and is no reason for long lists.
    if (query.perRow() == 1) {
      return engine.apply(query);
    }
    if (lists == null || known) {
      lists = new LongLists(query, engine, workers);
      return lists.byRow(potentials, query.perRow());
    }
    return lists.areFor(query.columnPoints(), query.rowPoints())
        ? lists.byColumn(potentials, query.perRow())
        : engine.apply(query);
  }
}
