package io.sinkslot.internal.cpu.sparse;

import io.sinkslot.internal.cpu.blocks.BlockedRows;
import io.sinkslot.internal.cpu.blocks.LaneBlock;
import io.sinkslot.internal.cpu.blocks.LaneMatrix;
import io.sinkslot.internal.cpu.simd.Elementwise;
import io.sinkslot.internal.cpu.simd.LaneKernels;
import io.sinkslot.internal.runtime.Workers;
import java.util.Arrays;

/** The default side: a float32 kernel in vector lanes. */
final class Float32Side extends ScalingSide<Float32Side> {
  private static final LaneKernels KERNELS = LaneKernels.best();

  /** A larger rounding error, in units of ε, means that float32 cannot hold the problem. */
  private static final double LARGEST_REMAINDER = 8;

  /** The spare end of the scratch rows keeps two workers' arrays off one cache line. */
  private static final int SPARE_ROWS = 32;

  private static final float[] NO_SUMS = new float[(1 << BlockedRows.LARGEST_SHIFT) + SPARE_ROWS];

  private final LaneLayout support;
  private final KernelBlock[] kernel;
  private final float[] scaling;
  private final float[] roundedBase;
  private final Scratch[] scratch;

  /** Values by lane, row and slot; the row after the last takes what the padding lanes write. */
  private record Scratch(
      float[] lanes, float[] laneScale, float[] rows, float[] slots, float[] spare) {}

  Float32Side(LaneLayout support, double[] weights, Workers workers) {
    super(support.blocks(), weights, workers);
    this.support = support;
    kernel = new KernelBlock[support.blocks()];
    workers.run(kernel.length, (b, worker) -> kernel[b] = new KernelBlock(support.lanes()[b]));
    scaling = new float[weights.length];
    Arrays.fill(scaling, 1);
    roundedBase = new float[weights.length];
    int lanes = Arrays.stream(support.lanes()).mapToInt(b -> b.laneRow().length).max().orElse(0);
    int slots = Arrays.stream(support.lanes()).mapToInt(LaneBlock::slots).max().orElse(0);
    int rows = (1 << support.shift()) + SPARE_ROWS;
    scratch = new Scratch[workers.count()];
    Arrays.setAll(
        scratch,
        w ->
            new Scratch(
                new float[lanes],
                new float[lanes],
                new float[rows],
                new float[slots],
                new float[slots]));
  }

  @Override
  boolean isPruned() {
    return Arrays.stream(kernel).anyMatch(KernelBlock::isPruned);
  }

  @Override
  double scaling(int point) {
    return scaling[point];
  }

  @Override
  void resetScalings(int from, int to) {
    Arrays.fill(scaling, from, to, 1);
  }

  @Override
  void roundBases(int from, int to) {
    for (int i = from; i < to; i++) {
      roundedBase[i] = (float) base[i];
      double remainder = (base[i] - roundedBase[i]) / epsilon;
      base[i] = roundedBase[i];
      if (Math.abs(remainder) < 1e-4) {
        scaling[i] = (float) (1 + remainder);
      } else {
        scaling[i] = Math.abs(remainder) < LARGEST_REMAINDER ? (float) Math.exp(remainder) : 1;
      }
    }
  }

  @Override
  boolean updateBlock(int b, int worker, Float32Side other, double overshoot, boolean measure) {
    LaneBlock block = support.lanes()[b];
    int firstRow = b << support.shift();
    Scratch space = scratch[worker];
    LaneMatrix matrix = kernel[b].matrix();
    KERNELS.multiply(matrix, other.scaling, space.lanes);
    float[] sums = space.rows;
    addByRow(space.lanes, matrix.laneRow(), sums);
    if (!rule.isExact()) {
      damp(sums, firstRow, block.rows());
    }
    if (measure) {
      measure(b, sums);
    }
    if (surplus != null && upkeep != Upkeep.RECENTRE) {
      KERNELS.surplus(sums, block.rows(), scaling, firstRow, surplus);
    }
    return KERNELS.relax(sums, block.rows(), scaling, firstRow, (float) overshoot);
  }

  private static void addByRow(float[] laneSums, int[] laneRow, float[] sums) {
    System.arraycopy(NO_SUMS, 0, sums, 0, sums.length);
    for (int lane = 0; lane < laneRow.length; lane++) {
      sums[laneRow[lane]] += laneSums[lane];
    }
  }

  private void damp(float[] sums, int firstRow, int rows) {
    double damping = rule.damping(epsilon);
    for (int row = 0; row < rows; row++) {
      sums[row] = (float) damped(firstRow + row, sums[row], damping);
    }
  }

  @Override
  public void shift(float[] shift, int from, int to) {
    Elementwise.scaleByExp(scaling, shift, from, to);
  }

  private void measure(int b, float[] sums) {
    int firstRow = b << support.shift();
    double total = 0;
    double largest = 0;
    int rows = support.lanes()[b].rows();
    boolean exact = rule.isExact();
    for (int row = 0; row < rows; row++) {
      double stake = exact ? weights[firstRow + row] : stake(firstRow + row);
      double error = stake * Math.abs(scaling[firstRow + row] * sums[row] - 1);
      total += error;
      if (error > largest) {
        largest = error;
      }
    }
    errors.set(b, total, largest);
  }

  @Override
  void absorb(int b, int worker, Float32Side other) {
    Scratch space = scratch[worker];
    LaneBlock block = support.lanes()[b];
    int firstRow = b << support.shift();
    scaleLanes(block, firstRow, space.laneScale);
    if (needsLevels()) {
      KERNELS.peaks(block, other.roundedBase, space.laneScale, (float) epsilon, space.lanes);
      Arrays.fill(space.rows, -Float.MAX_VALUE);
      raiseByRow(space.lanes, block.laneRow(), space.rows);
      recentre(firstRow, block.rows(), space.rows);
    }
    levelLanes(block, firstRow, space.lanes);
    KERNELS.exponentiate(
        block,
        other.roundedBase,
        space.lanes,
        space.laneScale,
        (float) epsilon,
        space.slots,
        space.spare);
    KERNELS.count(block, space.slots, KernelBlock.LEAST_KEPT, space.lanes);
    kernel[b].set(space.slots, space.lanes);
  }

  private void scaleLanes(LaneBlock block, int firstRow, float[] laneScale) {
    int[] laneRow = block.laneRow();
    for (int lane = 0; lane < laneRow.length; lane++) {
      boolean padding = laneRow[lane] == block.rows();
      laneScale[lane] = padding ? 0 : 1 / (float) weights[firstRow + laneRow[lane]];
    }
  }

  private static void raiseByRow(float[] lanePeaks, int[] laneRow, float[] peaks) {
    for (int lane = 0; lane < laneRow.length; lane++) {
      if (lanePeaks[lane] > peaks[laneRow[lane]]) {
        peaks[laneRow[lane]] = lanePeaks[lane];
      }
    }
  }

  private void recentre(int firstRow, int rows, float[] peaks) {
    for (int row = 0; row < rows; row++) {
      roundedBase[firstRow + row] = (float) setLevel(firstRow + row, -peaks[row]);
      base[firstRow + row] = roundedBase[firstRow + row];
    }
  }

  private void levelLanes(LaneBlock block, int firstRow, float[] laneLevel) {
    int[] laneRow = block.laneRow();
    for (int lane = 0; lane < laneRow.length; lane++) {
      laneLevel[lane] = laneRow[lane] == block.rows() ? 0 : (float) level[firstRow + laneRow[lane]];
    }
  }

  @Override
  public boolean isVectorised() {
    return KERNELS.isVectorised();
  }

  @Override
  public long entriesRead() {
    return Arrays.stream(kernel).mapToLong(block -> block.matrix().slots()).sum();
  }
}
