package io.sinkslot.internal.cpu.dense;

import io.sinkslot.Plan;
import io.sinkslot.backend.PlanReader;
import io.sinkslot.backend.PlanRows;
import io.sinkslot.backend.PreparedCloud;
import java.util.Optional;

/** Reads a plan over all pairs, at one pass a reading. */
record DenseReader(PreparedCloud source, PreparedCloud target, GibbsPlan pairs, int threads)
    implements PlanReader {
  @Override
  public PlanRows plan() {
    int columns = target.size();
    return new PlanRows() {
      @Override
      public int length(int row) {
        return columns;
      }

      @Override
      public void copy(int row, int[] targets, double[] masses, int offset) {
        pairs.readInOrder(
            new int[] {row},
            (read, entries, factor, costs) -> {
              for (int column = 0; column < columns; column++) {
                targets[offset + column] = column;
                masses[offset + column] = factor * entries[column];
              }
            });
      }
    };
  }

  @Override
  public double[] sourceGradient() {
    return pairs.gradient(threads);
  }

  @Override
  public double[] barycentricMap() {
    return pairs.barycentres(threads);
  }

  @Override
  public Optional<PlanReader> reversed() {
    return Optional.of(new DenseReader(target, source, pairs.transposed(), threads));
  }

  @Override
  public Optional<Plan> streamed() {
    return Optional.of(new DensePlan(source, target, pairs, threads));
  }
}
