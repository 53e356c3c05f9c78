package io.sinkslot.tornado.kernels;

import static io.sinkslot.tornado.kernels.Launch.LANES;

import uk.ac.manchester.tornado.api.KernelContext;
import uk.ac.manchester.tornado.api.math.TornadoMath;
import uk.ac.manchester.tornado.api.types.arrays.FloatArray;
import uk.ac.manchester.tornado.api.types.arrays.IntArray;

/**
 * Anderson acceleration and the test for stopping, on the device, so that the host need not look
 * between iterations. The method and its constants are those of the CPU's policy.
 *
 * <p>{@code history} has vectors with a value for each target: the residual, the last shift, and
 * rings of the changes in the residual and in the iterate.
 */
public final class Anderson {
  /** The number of earlier steps that are mixed. */
  public static final int DEPTH = 6;

  /** The number of vectors in the history. */
  public static final int VECTORS = 2 + 2 * DEPTH;

  /** Iterations stop at a shift above this, whose rounding would mislead the later ones. */
  public static final float LARGEST_DRIFT = 256;

  private static final int SHIFT = 1;
  private static final int CHANGES = 2;
  private static final int STEPS = CHANGES + DEPTH;
  private static final int WIDTH = DEPTH + 1;
  private static final int TARGETS = Sinkhorn.COLUMNS;

  private static final float RIDGE = 1e-5f;
  private static final float TOLERATED_RISE = 3;
  private static final float LARGEST_SHIFT = 4;

  private Anderson() {}

  /** Begins an iteration by adding the mix of earlier steps to g; a work-item to a target. */
  public static void mixSteps(
      KernelContext context,
      IntArray control,
      FloatArray numbers,
      FloatArray history,
      FloatArray shifts) {
    int target = context.globalIdx;
    int node = control.get(Control.SOURCES) + target;
    int wanted = control.get(Control.RUNNING) * control.get(Control.MIXING);
    if (node < wanted * Launch.size(context, control, Control.NODES)) {
      int depth = depth(control.get(Control.MIXED) - 1);
      float shift = 0;
      for (int k = 0; k < depth; k++) {
        shift +=
            numbers.get(Numbers.COEFFICIENTS + k) * history.get(at(control, STEPS + k, target));
      }
      shift = TornadoMath.min(TornadoMath.max(shift, -LARGEST_SHIFT), LARGEST_SHIFT);
      if (control.get(Control.TAKE_BACK) == 1) {
        shift = -(history.get(at(control, SHIFT, target)) + residual(history, target));
      }
      history.set(at(control, SHIFT, target), shift);
      shifts.set(node, shifts.get(node) + shift);
    }
  }

  /**
   * Ends an iteration: totals the columns, finds the mix whose residual would be least, and decides
   * whether to go on. Runs as one work-group.
   */
  public static void decide(
      KernelContext context, IntArray control, FloatArray numbers, FloatArray sums) {
    int running = Launch.size(context, control, Control.RUNNING);
    int lane = Launch.lane(context);
    if (lane < running * 2 * Sinkhorn.COLUMNS) {
      int side = lane / Sinkhorn.COLUMNS;
      int nodes = control.get(Control.SOURCES + side) - side * control.get(Control.SOURCES);
      int groups = TornadoMath.min((nodes + LANES - 1) / LANES, Sinkhorn.GROUPS);
      float total = 0;
      for (int group = 0; group < groups; group++) {
        float value = sums.get(lane * Sinkhorn.GROUPS + group);
        total = Sinkhorn.combine(lane - side * Sinkhorn.COLUMNS, total, value);
      }
      numbers.set(Numbers.TOTALS + lane, total);
    }
    context.globalBarrier();
    if (context.globalIdx < running) {
      int depth = control.get(Control.MIXING) * depth(control.get(Control.MIXED));
      fillEquations(numbers, sums, slot(control), depth);
      solveEquations(numbers, sums, depth);
      judge(control, numbers);
    }
  }

  /** Files a target's plain step. The residual is about −log(1 + excess), but bounded. */
  static void record(IntArray control, FloatArray history, int target, float excess) {
    float ratio = excess / (excess + 2);
    float squared = ratio * ratio;
    float residual = ((squared * -0.4f - 2f / 3) * squared - 2) * ratio;
    int slot = slot(control);
    history.set(at(control, CHANGES + slot, target), residual - residual(history, target));
    history.set(
        at(control, STEPS + slot, target), residual + history.get(at(control, SHIFT, target)));
    history.set(target, residual);
  }

  static float residual(FloatArray history, int target) {
    return history.get(target);
  }

  static float change(IntArray control, FloatArray history, int target, int slot) {
    return history.get(at(control, CHANGES + slot, target));
  }

  /** This iteration's place in the rings. The first has no change to file, and is overwritten. */
  static int slot(IntArray control) {
    return (control.get(Control.MIXED) + DEPTH - 1) % DEPTH;
  }

  static int depth(int changes) {
    return TornadoMath.min(changes, DEPTH);
  }

  private static int at(IntArray control, int vector, int target) {
    return vector * (control.get(Control.NODES) - control.get(Control.SOURCES)) + target;
  }

  /** The normal equations take the place of the sums, which have been read. */
  private static void fillEquations(FloatArray numbers, FloatArray system, int slot, int depth) {
    int products = Numbers.TOTALS + TARGETS + Sinkhorn.PRODUCTS;
    for (int k = 0; k < depth; k++) {
      float product = numbers.get(products + 2 * k);
      numbers.set(Numbers.GRAM + slot * DEPTH + k, product);
      numbers.set(Numbers.GRAM + k * DEPTH + slot, product);
    }
    for (int row = 0; row < depth; row++) {
      for (int column = 0; column < depth; column++) {
        float product = numbers.get(Numbers.GRAM + row * DEPTH + column);
        system.set(row * WIDTH + column, row == column ? product * (1 + RIDGE) : product);
      }
      system.set(row * WIDTH + depth, -numbers.get(products + 2 * row + 1));
    }
  }

  /** Gauss-Jordan elimination, in which a step that adds nothing gets a weight of 0. */
  private static void solveEquations(FloatArray numbers, FloatArray system, int depth) {
    for (int pivot = 0; pivot < depth; pivot++) {
      float diagonal = system.get(pivot * WIDTH + pivot);
      float least = RIDGE / 2 * numbers.get(Numbers.GRAM + pivot * DEPTH + pivot) + 1e-35f;
      float inverse = diagonal > least ? 1 / diagonal : 0;
      for (int column = pivot; column <= depth; column++) {
        system.set(pivot * WIDTH + column, inverse * system.get(pivot * WIDTH + column));
      }
      for (int row = 0; row < depth; row++) {
        subtractRow(system, row, pivot, row == pivot ? 0 : depth);
      }
    }
    for (int row = 0; row < depth; row++) {
      float weight = system.get(row * WIDTH + depth);
      numbers.set(Numbers.COEFFICIENTS + row, TornadoMath.abs(weight) < 1e12f ? weight : 0);
    }
  }

  private static void subtractRow(FloatArray system, int row, int pivot, int lastColumn) {
    float factor = system.get(row * WIDTH + pivot);
    for (int column = pivot + 1; column <= lastColumn; column++) {
      int at = row * WIDTH + column;
      system.set(at, system.get(at) - factor * system.get(pivot * WIDTH + column));
    }
  }

  /** A step that made things much worse is taken back, and the history dropped. */
  private static void judge(IntArray control, FloatArray numbers) {
    float error = numbers.get(Numbers.TOTALS + TARGETS + Sinkhorn.ERROR);
    float least = TornadoMath.min(numbers.get(Numbers.LEAST_ERROR), error);
    int worse = error > TOLERATED_RISE * least ? 1 : 0;
    control.set(Control.TAKE_BACK, worse);
    control.set(Control.MIXED, (1 - worse) * (control.get(Control.MIXED) + 1));
    numbers.set(Numbers.LEAST_ERROR, worse == 1 ? Float.MAX_VALUE / 4 : least);

    float largestError = numbers.get(Numbers.TOTALS + TARGETS + Sinkhorn.LARGEST_ERROR);
    float drift =
        TornadoMath.max(
            numbers.get(Numbers.TOTALS + Sinkhorn.DRIFT),
            numbers.get(Numbers.TOTALS + TARGETS + Sinkhorn.DRIFT));
    float margin =
        TornadoMath.min(
            TornadoMath.min(
                error - numbers.get(Numbers.TOTAL_GOAL),
                largestError - numbers.get(Numbers.LARGEST_GOAL)),
            LARGEST_DRIFT - drift);
    int left = control.get(Control.ITERATIONS_LEFT) - 1;
    control.set(Control.ITERATIONS_LEFT, left);
    control.set(Control.RUNNING, margin > 0 ? TornadoMath.min(left, 1) : 0);
  }
}
