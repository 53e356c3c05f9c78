package io.sinkslot.tornado.kernels;

import io.sinkslot.backend.Problem;
import uk.ac.manchester.tornado.api.KernelContext;
import uk.ac.manchester.tornado.api.math.TornadoMath;
import uk.ac.manchester.tornado.api.types.arrays.FloatArray;
import uk.ac.manchester.tornado.api.types.arrays.IntArray;
import uk.ac.manchester.tornado.api.types.arrays.LongArray;

/**
 * The weighted one-dimensional transport of every slice, with one work-item for each sorted point.
 *
 * <p>A point owns an interval of its cloud's cumulative mass, and is matched with the points of the
 * other cloud whose intervals overlap it; two binary searches find them. Masses are integers, so
 * both ends of a pair find the same overlap.
 *
 * <p>{@code slots} has, for each node, one cell for the row that earlier batches built and then one
 * for each slice. The cells hold lengths, and after their prefix sum the place where each part
 * ends.
 */
public final class Matching {
  private Matching() {}

  /**
   * Lays out the masses in sorted order. Each cloud but the first starts by taking away the total,
   * which {@code masses} holds after the last node, so one prefix sum restarts at every cloud.
   */
  public static void gatherMasses(
      KernelContext context,
      IntArray shape,
      IntArray step,
      LongArray masses,
      IntArray order,
      LongArray cumulative) {
    int item = context.globalIdx;
    int nodes = shape.get(Layout.NODES);
    if (item < nodes * step.get(Layout.BATCH)) {
      int position = item % nodes;
      int rank = position - cloudStart(shape, position);
      long restart = rank == 0 ? TornadoMath.min(item, 1) : 0;
      cumulative.set(item, masses.get(order.get(item)) - restart * masses.get(nodes));
    }
  }

  /** Counts each point's partners in each slice. */
  public static void countPartners(
      KernelContext context,
      IntArray shape,
      IntArray step,
      LongArray masses,
      IntArray order,
      LongArray cumulative,
      LongArray slots) {
    int item = context.globalIdx;
    int nodes = shape.get(Layout.NODES);
    int batch = step.get(Layout.BATCH);
    if (item < nodes * batch) {
      int slice = item / nodes;
      int node = order.get(item);
      long end = cumulative.get(item);
      int first = partnerAt(shape, cumulative, slice, node, end - masses.get(node));
      int last = partnerAt(shape, cumulative, slice, node, end - 1);
      slots.set(node * (batch + 1) + slice + 1, last - first + 1);
    }
  }

  /**
   * Writes each point's partners, with the share of its mass that each gets over all slices. Dust
   * goes to a neighbour past the last node, which the merge drops.
   */
  public static void writePartners(
      KernelContext context,
      IntArray shape,
      IntArray step,
      LongArray masses,
      IntArray order,
      LongArray cumulative,
      LongArray slots,
      IntArray stagedNeighbours,
      FloatArray stagedShares) {
    int item = context.globalIdx;
    int nodes = shape.get(Layout.NODES);
    int batch = step.get(Layout.BATCH);
    if (item < nodes * batch) {
      int slice = item / nodes;
      int node = order.get(item);
      long mass = masses.get(node);
      long end = cumulative.get(item);
      long reached = end - mass;
      double massOverSlices = (double) mass * shape.get(Layout.SLICES);
      int partner = partnerAt(shape, cumulative, slice, node, reached);
      int slot = node * (batch + 1) + slice;
      int slotEnd = (int) slots.get(slot + 1);
      for (int entry = (int) slots.get(slot); entry < slotEnd; entry++) {
        long partnerEnd = cumulative.get(partner);
        long overlapEnd = partnerEnd < end ? partnerEnd : end;
        long overlap = overlapEnd - reached;
        int neighbour = order.get(partner);
        long partnerMass = masses.get(neighbour);
        long dust = (partnerMass < mass ? partnerMass : mass) >> Problem.DUST_BITS;
        stagedNeighbours.set(entry, overlap > dust ? neighbour : nodes);
        stagedShares.set(entry, (float) ((double) overlap / massOverSlices));
        reached = overlapEnd;
        partner++;
      }
    }
  }

  /** The sorted position of the point of the other cloud that owns this unit of mass. */
  private static int partnerAt(
      IntArray shape, LongArray cumulative, int slice, int node, long unit) {
    int nodes = shape.get(Layout.NODES);
    int sources = shape.get(Layout.SOURCES);
    int low = slice * nodes + sources - cloudStart(shape, node);
    int high = slice * nodes + (node < sources ? nodes : sources) - 1;
    while (low < high) {
      int middle = low + ((high - low) >> 1);
      long middleEnd = cumulative.get(middle);
      low = middleEnd > unit ? low : middle + 1;
      high = middleEnd > unit ? middle : high;
    }
    return low;
  }

  private static int cloudStart(IntArray shape, int node) {
    int sources = shape.get(Layout.SOURCES);
    return node < sources ? 0 : sources;
  }
}
