package io.sinkslot.internal.cpu.iteration;

import io.sinkslot.Norm;
import io.sinkslot.backend.Advance;
import io.sinkslot.backend.MarginalError;
import io.sinkslot.backend.Mixing;
import io.sinkslot.internal.cpu.blocks.LaneBlock;
import io.sinkslot.internal.cpu.simd.Elementwise;
import io.sinkslot.internal.cpu.simd.LaneKernels;
import io.sinkslot.internal.runtime.Workers;
import java.util.Arrays;

/**
 * Anderson acceleration. A plain iteration moves g/ε by a residual r. Of the last few iterates,
 * this takes the combination whose residual would be least if the iteration were linear, which
 * removes the slow, smooth errors that plain Sinkhorn takes hundreds of steps over.
 *
 * <p>It keeps only differences, so float32 is enough at any tolerance. A shift that made things
 * much worse is taken back, and the history dropped.
 */
public final class AndersonMixing implements Mixing {
  private static final int DEPTH = 6;

  private static final int POINTS_PER_TASK = 2048;
  private static final double RIDGE = 1e-5;
  private static final double TOLERATED_RISE = 3;
  private static final float LARGEST_SHIFT = 4;
  private static final LaneKernels KERNELS = LaneKernels.best();

  private final Kernel kernel;
  private final Workers workers;
  private final int size;
  private final float[] weights;
  private final float[] surplus;
  private final float[] residual;
  private final float[] shift;
  private final float[] scratch;

  /** Ring buffers of the changes in the residual, and in the iterate after a plain step. */
  private final float[][] residualChanges;

  private final float[][] iterateChanges;
  private final double[][] gram = new double[DEPTH][DEPTH];
  private final double[] overlap = new double[DEPTH];
  private final double[][] partialSums;

  private int recorded;
  private boolean started;
  private double leastError;
  private double lastError;

  public AndersonMixing(Kernel kernel, Workers workers) {
    this.kernel = kernel;
    this.workers = workers;
    size = kernel.targetWeights().length;
    // Zero weights pad the vectors to whole groups of lanes.
    int padded = (size + LaneBlock.LANES - 1) / LaneBlock.LANES * LaneBlock.LANES;
    weights = new float[padded];

    surplus = new float[padded];
    residual = new float[padded];
    shift = new float[padded];
    scratch = new float[padded];
    residualChanges = new float[DEPTH][padded];
    iterateChanges = new float[DEPTH][padded];
    partialSums = new double[(padded - 1) / POINTS_PER_TASK + 1][DEPTH + 3];
  }

  @Override
  public void restart() {
    double[] stakes = kernel.targetStakes();
    for (int j = 0; j < size; j++) {
      weights[j] = (float) (stakes[j] * size);
    }
    recorded = 0;
    started = false;
    leastError = Double.POSITIVE_INFINITY;
    lastError = Double.POSITIVE_INFINITY;
  }

  /** The shift comes first, so that the plan left behind is always that of a plain iteration. */
  @Override
  public Advance advance(int most, double goal, Norm norm) {
    if (lastError > TOLERATED_RISE * leastError) {
      takeBack();
    } else if (recorded > 0) {
      mix();
    } else {
      Arrays.fill(shift, 0);
    }
    kernel.iterate(surplus);
    MarginalError error = record();
    lastError = error.total();
    leastError = Math.min(leastError, lastError);
    return new Advance(1, error);
  }

  private void mix() {
    int depth = Math.min(recorded, DEPTH);
    float[] coefficients = LeastSquares.solve(gram, overlap, depth, RIDGE);
    workers.forRanges(
        weights.length,
        POINTS_PER_TASK,
        (from, to, worker) -> {
          Elementwise.combine(iterateChanges, coefficients, LARGEST_SHIFT, shift, from, to);
          kernel.shift(shift, from, Math.min(to, size));
        });
  }

  private void takeBack() {
    for (int j = 0; j < size; j++) {
      shift[j] = -shift[j] - residual[j];
    }
    kernel.shift(shift, 0, size);
    restart();
  }

  /** Files the step just taken, and returns the error that it found. */
  private MarginalError record() {
    int slot = recorded % DEPTH;
    int depth = started ? Math.min(recorded + 1, DEPTH) : 0;
    workers.forRanges(
        weights.length, POINTS_PER_TASK, (from, to, worker) -> record(slot, depth, from, to));
    double[] sums = new double[DEPTH + 2];
    double largest = 0;
    for (double[] part : partialSums) {
      Arrays.setAll(sums, k -> sums[k] + part[k]);
      largest = Math.max(largest, part[DEPTH + 2]);
    }
    for (int k = 0; k < depth; k++) {
      gram[slot][k] = sums[k];
      gram[k][slot] = sums[k];
      overlap[k] = k == slot ? sums[DEPTH] : overlap[k] + sums[k];
    }
    recorded += started ? 1 : 0;
    started = true;
    return new MarginalError(sums[DEPTH + 1] / size, largest / size);
  }

  private void record(int slot, int depth, int from, int to) {
    double[] sums = partialSums[from / POINTS_PER_TASK];
    Elementwise.residuals(
        surplus, shift, residual, residualChanges[slot], iterateChanges[slot], from, to);
    Elementwise.multiply(residualChanges[slot], weights, scratch, from, to);
    for (int k = 0; k < depth; k++) {
      sums[k] = KERNELS.dot(scratch, residualChanges[k], from, to);
    }
    sums[DEPTH] = KERNELS.dot(scratch, residual, from, to);
    sums[DEPTH + 2] = KERNELS.largestProduct(surplus, weights, from, to);
    sums[DEPTH + 1] = KERNELS.dot(surplus, weights, from, to);
  }
}
