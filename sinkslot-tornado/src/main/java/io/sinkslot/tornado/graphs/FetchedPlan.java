package io.sinkslot.tornado.graphs;

import io.sinkslot.backend.PlanRows;
import java.lang.foreign.MemorySegment;
import uk.ac.manchester.tornado.api.types.arrays.FloatArray;
import uk.ac.manchester.tornado.api.types.arrays.IntArray;
import uk.ac.manchester.tornado.api.types.arrays.TornadoNativeArray;

/**
 * The sources' rows of a plan, fetched from the device. They are kept off the heap, which core has
 * only checked for the plan that it builds from them.
 */
final class FetchedPlan implements PlanRows {
  private final double[] weights;
  private final IntArray rowStart;
  private final IntArray neighbours;
  private final FloatArray shares;

  /** Runs the plan stage, which overwrites the log-kernel, and fetches its result. */
  FetchedPlan(Lease lease, double[] sourceWeights, int entries) {
    Buffers buffers = lease.buffers();
    weights = sourceWeights;
    lease.run(Stage.PLAN);
    rowStart = IntArray.fromSegment(fetch(lease, buffers.rowStart, weights.length + 1));
    neighbours = IntArray.fromSegment(fetch(lease, buffers.neighbours, entries));
    shares = FloatArray.fromSegment(fetch(lease, buffers.planShares, entries));
  }

  private static MemorySegment fetch(Lease lease, TornadoNativeArray array, int length) {
    lease.fetch(array, 0, length);
    return HostArrays.part(array, 0, length);
  }

  @Override
  public int length(int row) {
    return rowStart.get(row + 1) - rowStart.get(row);
  }

  @Override
  public void copy(int row, int[] targets, double[] masses, int offset) {
    int start = rowStart.get(row);
    for (int k = 0; k < length(row); k++) {
      targets[offset + k] = neighbours.get(start + k) - weights.length;
      masses[offset + k] = weights[row] * shares.get(start + k);
    }
  }
}
