package io.sinkslot.tornado.kernels;

import uk.ac.manchester.tornado.api.KernelContext;
import uk.ac.manchester.tornado.api.math.TornadoMath;
import uk.ac.manchester.tornado.api.types.arrays.DoubleArray;
import uk.ac.manchester.tornado.api.types.arrays.IntArray;

/**
 * Sorts each cloud in each slice of a batch. The grid's second axis is the <em>segment</em>: twice
 * the slice, plus one for the targets.
 *
 * <p>The network is the form of bitonic sort in which a merge begins by comparing mirror images, so
 * that every comparison puts the smaller key first. Positions past the end then act as infinite
 * keys that never move, and any length is sorted without padding.
 */
public final class BitonicSort {
  /** The number of keys that a work-group holds in local memory; it has half as many work-items. */
  public static final int TILE = 512;

  private BitonicSort() {}

  /** Runs, in local memory, every stride below {@link #TILE} of the merges that the step names. */
  public static void sortTiles(
      KernelContext context,
      IntArray shape,
      IntArray step,
      DoubleArray points,
      DoubleArray keys,
      IntArray order) {
    double[] tileKeys = context.allocateDoubleLocalArray(TILE);
    int[] tileOrder = context.allocateIntLocalArray(TILE);
    int lane = context.localIdx;
    int dimension = shape.get(Layout.DIMENSION);
    int lastRun = step.get(Layout.LAST_RUN);
    int start = segmentStart(shape, context.globalIdy) + context.groupIdx * TILE;
    int length = segmentLength(shape, context.globalIdy) - context.groupIdx * TILE;
    int held = TornadoMath.min(length, TILE);
    for (int k = lane; k < held; k += TILE / 2) {
      tileKeys[k] = keys.get(start + k);
      tileOrder[k] = order.get(start + k);
    }
    context.localBarrier();
    for (int run = step.get(Layout.FIRST_RUN); run <= lastRun; run += run) {
      for (int stride = TornadoMath.min(run, TILE) >> 1; stride > 0; stride >>= 1) {
        int low = lowPosition(lane, stride);
        int high = highPosition(low, stride, run);
        if (high < held) {
          double lowKey = tileKeys[low];
          double highKey = tileKeys[high];
          int lowNode = tileOrder[low];
          int highNode = tileOrder[high];
          if (difference(points, dimension, lowKey - highKey, lowNode, highNode) > 0) {
            tileKeys[low] = highKey;
            tileKeys[high] = lowKey;
            tileOrder[low] = highNode;
            tileOrder[high] = lowNode;
          }
        }
        context.localBarrier();
      }
    }
    for (int k = lane; k < held; k += TILE / 2) {
      keys.set(start + k, tileKeys[k]);
      order.set(start + k, tileOrder[k]);
    }
  }

  /** Runs one stride that reaches across tiles, with one work-item for each comparison. */
  public static void sortAcrossTiles(
      KernelContext context,
      IntArray shape,
      IntArray step,
      DoubleArray points,
      DoubleArray keys,
      IntArray order) {
    int stride = step.get(Layout.STRIDE);
    int start = segmentStart(shape, context.globalIdy);
    int low = lowPosition(context.globalIdx, stride);
    int high = highPosition(low, stride, step.get(Layout.LAST_RUN));
    if (high < segmentLength(shape, context.globalIdy)) {
      double lowKey = keys.get(start + low);
      double highKey = keys.get(start + high);
      int lowNode = order.get(start + low);
      int highNode = order.get(start + high);
      int dimension = shape.get(Layout.DIMENSION);
      if (difference(points, dimension, lowKey - highKey, lowNode, highNode) > 0) {
        keys.set(start + low, highKey);
        keys.set(start + high, lowKey);
        order.set(start + low, highNode);
        order.set(start + high, lowNode);
      }
    }
  }

  /** The earlier position of a comparison: its number with a zero bit inserted at the stride. */
  static int lowPosition(int comparison, int stride) {
    return comparison + comparison - (comparison & (stride - 1));
  }

  /** The later position: the mirror image in a merge's first stride, then one stride further on. */
  static int highPosition(int low, int stride, int run) {
    return low ^ (stride + stride == run ? run - 1 : stride);
  }

  /**
   * Positive when the first node belongs after the second. Equal keys are told apart by
   * coordinates, so that a shuffled cloud sorts alike; only true duplicates fall back on their
   * numbers.
   */
  private static double difference(
      DoubleArray points, int dimension, double keyDifference, int first, int second) {
    double verdict = keyDifference;
    if (keyDifference == 0) {
      verdict = first - second;
      for (int axis = dimension - 1; axis >= 0; axis--) {
        double apart = points.get(first * dimension + axis) - points.get(second * dimension + axis);
        verdict = apart == 0 ? verdict : apart;
      }
    }
    return verdict;
  }

  private static int segmentStart(IntArray shape, int segment) {
    return (segment >> 1) * shape.get(Layout.NODES) + (segment & 1) * shape.get(Layout.SOURCES);
  }

  private static int segmentLength(IntArray shape, int segment) {
    int sources = shape.get(Layout.SOURCES);
    return sources + (segment & 1) * (shape.get(Layout.NODES) - sources - sources);
  }
}
