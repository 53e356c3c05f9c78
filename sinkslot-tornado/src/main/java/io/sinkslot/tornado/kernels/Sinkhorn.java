package io.sinkslot.tornado.kernels;

import static io.sinkslot.tornado.kernels.Launch.LANES;

import uk.ac.manchester.tornado.api.KernelContext;
import uk.ac.manchester.tornado.api.math.TornadoMath;
import uk.ac.manchester.tornado.api.types.arrays.FloatArray;
import uk.ac.manchester.tornado.api.types.arrays.IntArray;
import uk.ac.manchester.tornado.api.types.arrays.LongArray;

/**
 * Half an iteration: a log-sum-exp with an online maximum for every part of a cloud's rows, and
 * then the move of each node. In both, {@code side} is 0 for the sources and 1 for the targets.
 */
public final class Sinkhorn {
  /** The most work-groups that move nodes. Each leaves a value in every column of the sums. */
  public static final int GROUPS = 256;

  /** A column: the largest distance of a marginal from the one wanted, before the move. */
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
   * Moves the shift of every node of a cloud to the value that gives it the mass its rule wants,
   * and then as far past it as {@link io.sinkslot.backend.Iterates#iterate} says. Twins move
   * half-way instead, and together. Fills that side's columns.
   */
  public static void moveNodes(
      KernelContext context,
      IntArray control,
      int side,
      FloatArray numbers,
      IntArray firstParts,
      FloatArray partials,
      FloatArray weights,
      LongArray twins,
      FloatArray potentials,
      FloatArray shifts,
      FloatArray history,
      FloatArray sums) {
    float[] lanes = context.allocateFloatLocalArray(COLUMNS * LANES);
    int end = Launch.size(context, control, Control.SOURCES + side) * isMoving(control, side);
    int first = side * control.get(Control.SOURCES);
    int lane = Launch.lane(context);
    int mixing = side * control.get(Control.MIXING);
    int depth = mixing * Anderson.depth(control.get(Control.MIXED));
    for (int column = PRODUCTS; column < COLUMNS; column++) {
      lanes[column * LANES + lane] = 0;
    }
    float softness = numbers.get(Numbers.SOFTNESS + side);
    float error = 0;
    float largestError = 0;
    float drift = 0;
    for (int node = first + context.globalIdx; node < end; node += GROUPS * LANES) {
      float shift = shifts.get(node);
      float logMarginal = logSum(firstParts, partials, node);
      float logWanted = logWanted(numbers, potentials, side, node);
      float exact = (logWanted - logMarginal) / (1 + softness);
      float excess = capped(shift - exact) - 1;
      float wanted = capped(logWanted - softness * shift);
      float missed = weights.get(node) * TornadoMath.abs(capped(logMarginal + shift) - wanted);
      float overshoot =
          TornadoMath.log(1 + (numbers.get(Numbers.RELAXATION) - 1) * TornadoMath.abs(excess));
      float moved = excess < 0 ? exact + overshoot : exact - overshoot;
      if (control.get(Control.TWINS) == 1) {
        moved = shift + (exact - shift) * (1 + softness) / (2 + softness);
        shifts.set((int) twins.get(node), moved);
      }
      shifts.set(node, moved);
      // The floor keeps a point that has lost its mass in view.
      float weight = weights.get(node) * TornadoMath.max(wanted, 1e-6f);
      error += missed;
      largestError = TornadoMath.max(largestError, missed);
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

  /** 1 if this side takes a step. A target that is a twin moves with its source. */
  static int isMoving(IntArray control, int side) {
    return control.get(Control.RUNNING) * (1 - side * control.get(Control.TWINS));
  }

  static float combine(int column, float total, float value) {
    return column < ERROR ? TornadoMath.max(total, value) : total + value;
  }

  /** Adds two sums, each relative to its own largest term, relative to the larger of those. */
  static float add(float largest, float sum, float otherLargest, float otherSum) {
    float ratio = TornadoMath.exp(-TornadoMath.abs(otherLargest - largest));
    return otherLargest > largest ? sum * ratio + otherSum : otherSum * ratio + sum;
  }

  private static float capped(float exponent) {
    return TornadoMath.exp(TornadoMath.min(exponent, LARGEST_EXPONENT));
  }

  /** The log of the share of its weight that a node's rule wants, at a shift of 0. */
  private static float logWanted(FloatArray numbers, FloatArray potentials, int side, int node) {
    float high = Slack.pinned(numbers.get(Numbers.OFFSET + 2 * side) - potentials.get(2 * node));
    float low = numbers.get(Numbers.OFFSET + 2 * side + 1) - potentials.get(2 * node + 1);
    return Slack.bounded((high + low) * numbers.get(Numbers.TILT + side));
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
