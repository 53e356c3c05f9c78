package io.sinkslot.internal.cpu.sparse;

import io.sinkslot.backend.PlanReader;
import io.sinkslot.backend.PlanRows;
import io.sinkslot.internal.geometry.PairCosts;
import io.sinkslot.internal.runtime.Workers;
import java.util.Optional;
import java.util.function.Function;

/**
 * A plan that outlives its kernel, and keeps only the pairs by rows alive.
 *
 * @param pairs absent if the costs were given, and there are no points
 * @param lent the engine's threads, for a reading that the engine itself makes
 */
record DetachedPlan(
    PlanSnapshot snapshot, Optional<PairCosts> pairs, int threads, Optional<Workers> lent)
    implements PlanReader {
  @Override
  public PlanRows plan() {
    return new SnapshotRows(snapshot);
  }

  @Override
  public double[] sourceGradient() {
    return read(workers -> snapshot.gradient(pairs.orElseThrow(), workers));
  }

  @Override
  public double[] barycentricMap() {
    return read(workers -> snapshot.barycentres(pairs.orElseThrow(), workers));
  }

  private double[] read(Function<Workers, double[]> reading) {
    if (lent.isPresent()) {
      return reading.apply(lent.get());
    }
    try (Workers workers = new Workers(threads)) {
      return reading.apply(workers);
    }
  }
}
