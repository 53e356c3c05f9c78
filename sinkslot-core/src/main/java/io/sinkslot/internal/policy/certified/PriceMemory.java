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
  private static final int LEAST_DIMENSION = 12;
  private static final int LEAST_COLUMNS = 1000;

  private final Function<PriceQuery, Prices> engine;
  private final Workers workers;
  private @Nullable LongLists lists;

  PriceMemory(Function<PriceQuery, Prices> engine, Workers workers) {
    this.engine = engine;
    this.workers = workers;
  }

  Prices price(PriceQuery query) {
    if (query.perRow() == 1
        || query.perRow() > LongLists.LENGTH
        || query.slack() > 0
        || query.dimension() < LEAST_DIMENSION
        || query.potentials().length < LEAST_COLUMNS) {
      return engine.apply(query);
    }
    if (lists != null && !lists.areFor(query.rowPoints(), query.columnPoints())) {
      return lists.areFor(query.columnPoints(), query.rowPoints())
          ? lists.byColumn(query.potentials(), query.perRow())
          : engine.apply(query);
    }
    if (lists == null || !lists.stillServe(query.potentials())) {
      lists = new LongLists(query, engine, workers);
    }
    return lists.byRow(query.potentials(), query.perRow());
  }
}
