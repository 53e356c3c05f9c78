package io.sinkslot.tornado.kernels;

import static io.sinkslot.tornado.kernels.Launch.LANES;

import uk.ac.manchester.tornado.api.KernelContext;
import uk.ac.manchester.tornado.api.math.TornadoMath;
import uk.ac.manchester.tornado.api.types.arrays.FloatArray;
import uk.ac.manchester.tornado.api.types.arrays.IntArray;

/**
 * Half an iteration: a log-sum-exp with an online maximum for every part of a cloud's rows, and
 * then the move of each node. In both, {@code side} is 0 for the sources and 1 for the targets.
 */
public final class Sinkhorn {
  /** The most work-groups that move nodes. Each leaves a value in every column of the sums. */
  public static final int GROUPS = 256;

  /** A column: the largest distance of a marginal from its weight, before the move. */
  public static final int LARGEST_ERROR = 0;

  /** A column: the size of the largest shift. */
  public static final int DRIFT = 1;

  /** A column: the sum of those distances. It and the later columns are sums, not maxima. */
  public static final int ERROR = 2;

  /** The first of the columns that {@link Anderson} needs. */
  static final int PRODUCTS = 3;

  /** The number of columns of each side. */
  public static final int COLUMNS = PRODUCTS + 2 * Anderson.DEPTH;

  /** Caps an exponent, so that the marginals of a wild iterate are huge but finite. */
  public static final float LARGEST_EXPONENT = 60;

  /** Below every term, and far enough from overflow to be subtracted. */
  static final float LOWEST = -Float.MAX_VALUE / 2;

  /** Lanes are combined in two rounds of this many. */
  private static final int ROUND = 8;

  private Sinkhorn() {}

  /** Leaves each part's largest term, and its sum relative to that; a work-group to a part. */
  public static void sweepRows(
      KernelContext context,
      IntArray control,
      int side,
      IntArray owners,
      IntArray rowStart,
      IntArray neighbours,
      FloatArray logKernel,
      FloatArray shifts,
      FloatArray partials) {
    float[] maxima = context.allocateFloatLocalArray(LANES);
    float[] sums = context.allocateFloatLocalArray(LANES);
    int parts =
        Launch.size(context, control, Control.SOURCE_PARTS + side) * control.get(Control.RUNNING);
    int part = side * control.get(Control.SOURCE_PARTS) + context.groupIdx;
    int lane = Launch.lane(context);
    int node = Parts.row(owners, part, parts);
    int start = Parts.start(rowStart, node, part, parts);
    int end = Parts.end(rowStart, node, start);
    float largest = LOWEST;
    float sum = 0;
    for (int entry = start + lane; entry < end; entry += LANES) {
      float term = logKernel.get(entry) + shifts.get(neighbours.get(entry));
      sum = add(largest, sum, term, 1);
      largest = TornadoMath.max(largest, term);
    }
    maxima[lane] = largest;
    sums[lane] = sum;
    context.localBarrier();
    int used = lane < ROUND ? TornadoMath.min(end - start, LANES) : 0;
    for (int other = lane + ROUND; other < used; other += ROUND) {
      sum = add(largest, sum, maxima[other], sums[other]);
      largest = TornadoMath.max(largest, maxima[other]);
    }
    if (lane < ROUND) {
      maxima[lane] = largest;
      sums[lane] = sum;
    }
    context.localBarrier();
    if (lane == 0) {
      for (int other = 1; other < TornadoMath.min(used, ROUND); other++) {
        sum = add(largest, sum, maxima[other], sums[other]);
        largest = TornadoMath.max(largest, maxima[other]);
      }
      if (part < parts) {
        partials.set(2 * part, largest);
        partials.set(2 * part + 1, sum);
      }
    }
  }

  /**
   * Moves the shift of every node of a cloud to the value that gives it its mass, and then as far
   * past it as {@link io.sinkslot.backend.Iterates#iterate} says. Fills that side's columns.
   */
  public static void moveNodes(
      KernelContext context,
      IntArray control,
      int side,
      FloatArray numbers,
      IntArray firstParts,
      FloatArray partials,
      FloatArray weights,
      FloatArray shifts,
      FloatArray history,
      FloatArray sums) {
    float[] lanes = context.allocateFloatLocalArray(COLUMNS * LANES);
    int end = Launch.size(context, control, Control.SOURCES + side) * control.get(Control.RUNNING);
    int first = side * control.get(Control.SOURCES);
    int lane = Launch.lane(context);
    int mixing = side * control.get(Control.MIXING);
    int depth = mixing * Anderson.depth(control.get(Control.MIXED));
    for (int column = PRODUCTS; column < COLUMNS; column++) {
      lanes[column * LANES + lane] = 0;
    }
    float error = 0;
    float largestError = 0;
    float drift = 0;
    for (int node = first + context.globalIdx; node < end; node += GROUPS * LANES) {
      float exact = -logSum(firstParts, partials, node);
      float excess =
          TornadoMath.exp(TornadoMath.min(shifts.get(node) - exact, LARGEST_EXPONENT)) - 1;
      float overshoot =
          TornadoMath.log(1 + (numbers.get(Numbers.RELAXATION) - 1) * TornadoMath.abs(excess));
      shifts.set(node, excess < 0 ? exact + overshoot : exact - overshoot);
      float weight = weights.get(node);
      error += weight * TornadoMath.abs(excess);
      largestError = TornadoMath.max(largestError, weight * TornadoMath.abs(excess));
      drift = TornadoMath.max(drift, TornadoMath.abs(exact));
      if (mixing == 1) {
        Anderson.record(control, history, node - first, excess);
      }
      for (int k = 0; k < depth; k++) {
        float change = weight * Anderson.change(control, history, node - first, k);
        int at = (PRODUCTS + 2 * k) * LANES + lane;
        lanes[at] +=
            change * Anderson.change(control, history, node - first, Anderson.slot(control));
        lanes[at + LANES] += change * Anderson.residual(history, node - first);
      }
    }
    lanes[LARGEST_ERROR * LANES + lane] = largestError;
    lanes[DRIFT * LANES + lane] = drift;
    lanes[ERROR * LANES + lane] = error;
    context.localBarrier();
    if (lane < COLUMNS) {
      float total = 0;
      for (int other = 0; other < TornadoMath.min(end, LANES); other++) {
        total = combine(lane, total, lanes[lane * LANES + other]);
      }
      sums.set((side * COLUMNS + lane) * GROUPS + context.globalIdx / LANES, total);
    }
  }

  static float combine(int column, float total, float value) {
    return column < ERROR ? TornadoMath.max(total, value) : total + value;
  }

  /** Adds two sums, each relative to its own largest term, relative to the larger of those. */
  static float add(float largest, float sum, float otherLargest, float otherSum) {
    float ratio = TornadoMath.exp(-TornadoMath.abs(otherLargest - largest));
    return otherLargest > largest ? sum * ratio + otherSum : otherSum * ratio + sum;
  }

  private static float logSum(IntArray firstParts, FloatArray partials, int node) {
    float largest = LOWEST;
    float sum = 0;
    int end = firstParts.get(node + 1);
    for (int part = firstParts.get(node); part < end; part++) {
      float partLargest = partials.get(2 * part);
      sum = add(largest, sum, partLargest, partials.get(2 * part + 1));
      largest = TornadoMath.max(largest, partLargest);
    }
    return largest + TornadoMath.log(sum);
  }
}
