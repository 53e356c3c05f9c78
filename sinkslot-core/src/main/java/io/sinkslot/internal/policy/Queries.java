package io.sinkslot.internal.policy;

import io.sinkslot.backend.PriceQuery;
import io.sinkslot.internal.geometry.PairCosts;

/** Puts a search of a cost matrix in the terms that an engine takes. */
public final class Queries {
  private Queries() {}

  /** Returns the {@link PriceQuery} for the matrix's rows. */
  public static PriceQuery of(
      PairCosts matrix, double[] potentials, int perRow, double slack, int[] guesses) {
    return new PriceQuery(
        matrix.cost(),
        matrix.rows().dimension(),
        matrix.rows().coordinates(),
        matrix.columns().coordinates(),
        potentials,
        perRow,
        slack,
        guesses);
  }
}
