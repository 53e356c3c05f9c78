package io.sinkslot.tornado.kernels;

import static io.sinkslot.tornado.kernels.Launch.LANES;

import uk.ac.manchester.tornado.api.KernelContext;
import uk.ac.manchester.tornado.api.math.TornadoMath;
import uk.ac.manchester.tornado.api.types.arrays.IntArray;
import uk.ac.manchester.tornado.api.types.arrays.LongArray;

/**
 * Sorts each cloud in each slice of a batch: tiles by a bitonic network in local memory, and then
 * runs of twice the length with every launch.
 */
public final class KeySort {
  /** The number of keys that a work-group holds in local memory. */
  public static final int TILE = 512;

  private KeySort() {}

  /** A work-group to a tile; each slice has the sources' tiles and then the targets'. */
  public static void sortTiles(
      KernelContext context, IntArray control, LongArray points, LongArray keys, IntArray order) {
    long[] tileKeys = context.allocateLongLocalArray(TILE);
    int[] tileOrder = context.allocateIntLocalArray(TILE);
    int keyCount = Launch.size(context, control, Control.KEYS);
    int lane = Launch.lane(context);
    int dimension = control.get(Control.DIMENSION);
    int sources = control.get(Control.SOURCES);
    int nodes = control.get(Control.NODES);
    int sourceTiles = (sources + TILE - 1) / TILE;
    int tiles = sourceTiles + (nodes - sources + TILE - 1) / TILE;
    int slice = context.groupIdx / tiles;
    int tile = context.groupIdx - slice * tiles;
    int first = tile < sourceTiles ? tile * TILE : sources + (tile - sourceTiles) * TILE;
    int start = slice * nodes + first;
    int held =
        TornadoMath.min(TornadoMath.min(TILE, keyCount), Matching.cloudEnd(control, first) - first);
    for (int k = lane; k < held; k += LANES) {
      tileKeys[k] = keys.get(start + k);
      tileOrder[k] = order.get(start + k);
    }
    context.localBarrier();
    for (int run = 1; run < held; run += run) {
      for (int stride = run; stride > 0; stride >>= 1) {
        for (int pair = lane; Bitonic.low(pair, stride) < held; pair += LANES) {
          int low = Bitonic.low(pair, stride);
          int high = Bitonic.high(low, stride, run);
          if (high < held) {
            long lowKey = tileKeys[low];
            long highKey = tileKeys[high];
            int lowNode = tileOrder[low];
            int highNode = tileOrder[high];
            if (difference(points, dimension, lowKey - highKey, lowNode, highNode) > 0) {
              tileKeys[low] = highKey;
              tileKeys[high] = lowKey;
              tileOrder[low] = highNode;
              tileOrder[high] = lowNode;
            }
          }
        }
        context.localBarrier();
      }
    }
    for (int k = lane; k < held; k += LANES) {
      keys.set(start + k, tileKeys[k]);
      order.set(start + k, tileOrder[k]);
    }
  }

  /**
   * Merges neighbouring runs into the other half of the arrays. A work-item finds its key's place
   * by a binary search of the other run.
   */
  public static void mergeRuns(
      KernelContext context, IntArray control, LongArray points, LongArray keys, IntArray order) {
    int item = context.globalIdx;
    int keyCount = Launch.size(context, control, Control.KEYS);
    if (item < keyCount) {
      int dimension = control.get(Control.DIMENSION);
      int run = control.get(Control.RUN);
      int from = control.get(Control.SORTED);
      int position = item % control.get(Control.NODES);
      int rank = position - Matching.cloudStart(control, position);
      int length = Matching.cloudEnd(control, position) - position + rank;
      int start = item - rank;
      int inRun = rank & (run - 1);
      int sibling = TornadoMath.min((rank - inRun) ^ run, length);
      long key = keys.get(from + item);
      int node = order.get(from + item);
      int low = sibling;
      int high = TornadoMath.min(sibling + run, length);
      while (low < high) {
        int middle = low + ((high - low) >> 1);
        int at = from + start + middle;
        long verdict = difference(points, dimension, key - keys.get(at), node, order.get(at));
        low = verdict > 0 ? middle + 1 : low;
        high = verdict > 0 ? high : middle;
      }
      int place = keyCount - from + item - (rank & run) + low - sibling;
      keys.set(place, key);
      order.set(place, node);
    }
  }

  /**
   * Positive when the first node belongs after the second. Equal keys are told apart by
   * coordinates, so that a shuffled cloud sorts alike; only true duplicates fall back on their
   * numbers.
   */
  private static long difference(
      LongArray points, int dimension, long keyDifference, int first, int second) {
    long verdict = keyDifference;
    if (keyDifference == 0) {
      verdict = first > second ? 1 : -1;
      for (int axis = dimension - 1; axis >= 0; axis--) {
        long apart = Geometry.apart(points, dimension, first, second, axis);
        verdict = apart == 0 ? verdict : apart;
      }
    }
    return verdict;
  }
}
