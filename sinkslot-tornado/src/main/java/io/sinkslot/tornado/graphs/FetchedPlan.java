package io.sinkslot.tornado.graphs;

import io.sinkslot.Side;
import io.sinkslot.backend.PlanRows;
import io.sinkslot.backend.Problem;
import io.sinkslot.tornado.kernels.Control;
import io.sinkslot.tornado.kernels.Sinkhorn;
import java.lang.foreign.MemorySegment;
import uk.ac.manchester.tornado.api.types.arrays.FloatArray;
import uk.ac.manchester.tornado.api.types.arrays.IntArray;
import uk.ac.manchester.tornado.api.types.arrays.TornadoNativeArray;

/**
 * One side's rows of a plan, fetched from the device. They are kept off the heap, which core has
 * only checked for the plan that it builds from them.
 */
final class FetchedPlan implements PlanRows {
  private final double[] weights;
  private final int firstRow;
  private final int firstColumn;
  private final IntArray rowStart;
  private final IntArray neighbours;
  private final FloatArray shares;
  private final FloatArray slacks;

  /** Fetches a plan that has been gathered. */
  FetchedPlan(Lease lease, Problem problem, Side side) {
    Buffers buffers = lease.buffers();
    int entries = buffers.get(side.pick(Control.SOURCE_ENTRIES, Control.ENTRIES));
    weights = side.pick(problem.sourceWeights(), problem.targetWeights());
    firstRow = side.pick(0, buffers.sources());
    firstColumn = buffers.sources() - firstRow;
    rowStart = IntArray.fromSegment(fetch(lease, buffers.rowStart, buffers.nodes() + 1));
    neighbours = IntArray.fromSegment(fetch(lease, buffers.neighbours, entries));
    shares = FloatArray.fromSegment(fetch(lease, buffers.shares, entries));
    slacks = FloatArray.fromSegment(fetch(lease, buffers.logKernel, entries));
  }

  private static MemorySegment fetch(Lease lease, TornadoNativeArray array, int length) {
    return HostArrays.start(lease.fetch(array, length), length);
  }

  @Override
  public int length(int row) {
    return rowStart.get(firstRow + row + 1) - rowStart.get(firstRow + row);
  }

  @Override
  public void copy(int row, int[] targets, double[] masses, int offset) {
    int start = rowStart.get(firstRow + row);
    for (int k = 0; k < length(row); k++) {
      double growth = Math.exp(Math.min(slacks.get(start + k), Sinkhorn.LARGEST_EXPONENT));
      targets[offset + k] = neighbours.get(start + k) - firstColumn;
      masses[offset + k] = weights[row] * shares.get(start + k) * growth;
    }
  }
}
