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
 * other cloud whose intervals overlap it; binary searches find them. Masses are integers, so both
 * ends of a pair find the same overlap.
 *
 * <p>{@code slots} has, for each node, one cell for the row that earlier batches built and then one
 * for each slice. The cells hold lengths, and after their prefix sum the place where each ends.
 */
public final class Matching {
  private Matching() {}

  /**
   * Lays out the masses in sorted order. Each cloud but the first starts by taking away the total,
   * which {@code masses} holds after the last node, so one prefix sum restarts at every cloud.
   */
  public static void gatherMasses(
      KernelContext context,
      IntArray control,
      LongArray masses,
      IntArray order,
      LongArray cumulative) {
    int item = context.globalIdx;
    if (item < Launch.size(context, control, Control.KEYS)) {
      int nodes = control.get(Control.NODES);
      int position = item % nodes;
      long restart = position == cloudStart(control, position) ? TornadoMath.min(item, 1) : 0;
      cumulative.set(item, masses.get(nodeAt(control, order, item)) - restart * masses.get(nodes));
    }
  }

  /** Counts each point's partners in each slice, and the entries that its row has already. */
  public static void countPartners(
      KernelContext context,
      IntArray control,
      LongArray masses,
      IntArray order,
      LongArray cumulative,
      IntArray rowStart,
      LongArray slots) {
    int item = context.globalIdx;
    if (item < Launch.size(context, control, Control.KEYS)) {
      int slice = item / control.get(Control.NODES);
      int node = nodeAt(control, order, item);
      long end = cumulative.get(item);
      int first = partnerAt(control, cumulative, slice, node, end - masses.get(node));
      int last = partnerAt(control, cumulative, slice, node, end - 1);
      int slot = firstSlot(control, node);
      slots.set(slot + slice + 1, last - first + 1);
      if (slice == 0) {
        int kept = TornadoMath.min(control.get(Control.FIRST_SLICE), 1);
        int length = kept * (rowStart.get(node + 1) - rowStart.get(node));
        slots.set(slot, length);
      }
    }
  }

  /**
   * Writes the piece of mass that ends where each point does into both of its rows, as a share of
   * the row's mass over all slices. So a heavy point's partners write its row between them. Dust
   * goes to a neighbour past the last node, which is dropped later.
   */
  public static void writePieces(
      KernelContext context,
      IntArray control,
      LongArray masses,
      IntArray order,
      LongArray cumulative,
      LongArray slots,
      IntArray stagedNeighbours,
      FloatArray stagedShares) {
    int item = context.globalIdx;
    if (item < Launch.size(context, control, Control.KEYS)) {
      int nodes = control.get(Control.NODES);
      float slices = (float) control.get(Control.SLICES);
      int slice = item / nodes;
      int node = nodeAt(control, order, item);
      long mass = masses.get(node);
      long end = cumulative.get(item);
      int partner = partnerAt(control, cumulative, slice, node, end - 1);
      int neighbour = nodeAt(control, order, partner);
      long partnerMass = masses.get(neighbour);
      long partnerStart = cumulative.get(partner) - partnerMass;
      long overlap = end - partnerStart < mass ? end - partnerStart : mass;
      long dust = (partnerMass < mass ? partnerMass : mass) >> Problem.DUST_BITS;
      int entry = (int) slots.get(firstSlot(control, node) + slice + 1) - 1;
      stagedNeighbours.set(entry, overlap > dust ? neighbour : nodes);
      stagedShares.set(entry, (float) overlap / ((float) mass * slices));
      int earlier = item - partnerAt(control, cumulative, slice, neighbour, partnerStart);
      if (partnerStart + partnerMass > end) {
        int mirrored = (int) slots.get(firstSlot(control, neighbour) + slice) + earlier;
        stagedNeighbours.set(mirrored, overlap > dust ? node : nodes);
        stagedShares.set(mirrored, (float) overlap / ((float) partnerMass * slices));
      }
    }
  }

  static int firstSlot(IntArray control, int node) {
    return node * (control.get(Control.BATCH) + 1);
  }

  static int cloudStart(IntArray control, int node) {
    int sources = control.get(Control.SOURCES);
    return node < sources ? 0 : sources;
  }

  static int cloudEnd(IntArray control, int node) {
    int sources = control.get(Control.SOURCES);
    int nodes = control.get(Control.NODES);
    return node < sources ? sources : nodes;
  }

  private static int nodeAt(IntArray control, IntArray order, int item) {
    return order.get(control.get(Control.SORTED) + item);
  }

  /** The sorted position of the point of the other cloud that owns this unit of mass. */
  private static int partnerAt(
      IntArray control, LongArray cumulative, int slice, int node, long unit) {
    int nodes = control.get(Control.NODES);
    int sources = control.get(Control.SOURCES);
    int low = slice * nodes + sources - cloudStart(control, node);
    int high = slice * nodes + (node < sources ? nodes : sources) - 1;
    while (low < high) {
      int middle = low + ((high - low) >> 1);
      long middleEnd = cumulative.get(middle);
      low = middleEnd > unit ? low : middle + 1;
      high = middleEnd > unit ? middle : high;
    }
    return low;
  }
}
