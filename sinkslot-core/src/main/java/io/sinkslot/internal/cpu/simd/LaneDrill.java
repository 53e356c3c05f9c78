package io.sinkslot.internal.cpu.simd;

import io.sinkslot.internal.cpu.blocks.LaneBlock;
import io.sinkslot.internal.cpu.blocks.LaneMatrix;
import io.sinkslot.internal.cpu.blocks.RowBlock;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/** The drill of the sparse iteration's loops. */
final class LaneDrill extends Drill<LaneKernels> {
  private static final int ROWS = 45;

  private final LaneBlock block = block();
  private final float[] ones = filled(1);
  private final float[] zeros = filled(0);
  private final float[] results = filled(0);
  private final float[] kernel = filled(1);
  private final float[] scaling = filled(1);
  private final double[] values = new double[block.slots()];

  private static LaneBlock block() {
    int[] rowStart = new int[ROWS + 1];
    Arrays.setAll(rowStart, row -> 12 * row);
    double[] ramp = new double[rowStart[ROWS]];
    Arrays.setAll(ramp, at -> 1.0 + at % 97);
    return LaneBlock.of(new RowBlock(rowStart, new int[ramp.length], ramp), ramp);
  }

  private float[] filled(float value) {
    float[] array = new float[block.slots()];
    Arrays.fill(array, value);
    return array;
  }

  @Override
  List<Consumer<LaneKernels>> loops() {
    int size = block.slots();
    // The last chunk is empty, as a pruned one can be.
    int[] chunkStart = block.chunkStart().clone();
    chunkStart[chunkStart.length - 1] = chunkStart[chunkStart.length - 2];
    LaneMatrix matrix = new LaneMatrix(chunkStart, block.laneRow(), block.columns(), kernel);
    return List.of(
        kernels -> kernels.multiply(matrix, ones, results),
        kernels -> kernels.count(block, kernel, 1e-9f, results),
        kernels -> kernels.peaks(block, zeros, ones, 1, results),
        kernels -> kernels.exponentiate(block, zeros, zeros, ones, 1, kernel, results),
        kernels -> kernels.surplus(ones, awkwardLength(), ones, 0, results),
        kernels -> kernels.relax(calls % 5 == 0 ? zeros : ones, awkwardLength(), scaling, 0, 0),
        kernels -> kernels.dot(ones, ones, 0, size),
        kernels -> kernels.largestProduct(ones, ones, 0, size),
        kernels -> kernels.exp(values, awkwardLength()));
  }

  private int awkwardLength() {
    return calls % 7 == 0 ? calls % 3 : block.slots() - calls % 3;
  }

  @Override
  void reset() {
    Arrays.fill(values, -1);
    Arrays.fill(scaling, 1);
  }
}
