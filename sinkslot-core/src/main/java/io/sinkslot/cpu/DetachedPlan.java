package io.sinkslot.cpu;

import io.sinkslot.backend.PlanReader;
import io.sinkslot.backend.PlanRows;
import io.sinkslot.parallel.Workers;

/** A plan that outlives its engine, and so brings its own threads to each reading. */
record DetachedPlan(PlanSnapshot snapshot, PairCosts pairs, int threads) implements PlanReader {
  @Override
  public PlanRows plan() {
    return new SnapshotRows(snapshot);
  }

  @Override
  public double[] sourceGradient() {
    try (Workers workers = new Workers(threads)) {
      return snapshot.gradient(pairs, workers);
    }
  }

  @Override
  public double[] barycentricMap() {
    try (Workers workers = new Workers(threads)) {
      return snapshot.barycentres(pairs, workers);
    }
  }
}
