package io.sinkslot.internal.cpu.sparse;

import io.sinkslot.backend.PlanReader;
import io.sinkslot.backend.PlanRows;
import io.sinkslot.internal.geometry.PairCosts;
import io.sinkslot.internal.runtime.Workers;
import java.util.Optional;

/**
 * A plan that outlives its kernel, and keeps only the pairs by rows alive.
 *
 * @param pairs absent if the costs were given, and there are no points
 */
record DetachedPlan(PlanSnapshot snapshot, Optional<PairCosts> pairs, int threads)
    implements PlanReader {
  @Override
  public PlanRows plan() {
    return new SnapshotRows(snapshot);
  }

  @Override
  public double[] sourceGradient() {
    try (Workers workers = new Workers(threads)) {
      return snapshot.gradient(pairs.orElseThrow(), workers);
    }
  }

  @Override
  public double[] barycentricMap() {
    try (Workers workers = new Workers(threads)) {
      return snapshot.barycentres(pairs.orElseThrow(), workers);
    }
  }
}
