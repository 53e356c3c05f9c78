package io.sinkslot.tornado.graphs;

import io.sinkslot.Settings;
import io.sinkslot.backend.Backend;
import io.sinkslot.backend.Engine;
import io.sinkslot.backend.PriceQuery;
import io.sinkslot.backend.Prices;
import java.util.Arrays;

/** Searches in float64, on the host, the rows that a device's float32 could not settle. */
final class CloseCalls {
  private CloseCalls() {}

  static void settle(
      PriceQuery query, int[] rows, Prices prices, Settings settings, Runnable checkpoint) {
    if (rows.length == 0) {
      return;
    }
    int dimension = query.dimension();
    double[] points = new double[rows.length * dimension];
    Arrays.setAll(
        points, at -> query.rowPoints()[rows[at / dimension] * dimension + at % dimension]);
    Settings onHost = settings.withBackend(Settings.defaults().backend()).withDevice(0);
    try (Engine host = Backend.named(onHost.backend()).open(onHost)) {
      Prices found =
          host.price(
              new PriceQuery(
                  query.cost(),
                  dimension,
                  points,
                  query.columnPoints(),
                  query.potentials(),
                  query.perRow(),
                  query.slack()),
              checkpoint);
      int length = prices.perRow();
      for (int k = 0; k < rows.length; k++) {
        prices.minima()[rows[k]] = found.minima()[k];
        System.arraycopy(found.columns(), k * length, prices.columns(), rows[k] * length, length);
      }
    }
  }
}
