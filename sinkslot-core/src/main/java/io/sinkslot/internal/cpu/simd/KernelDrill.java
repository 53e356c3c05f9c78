package io.sinkslot.internal.cpu.simd;

import io.sinkslot.internal.cpu.blocks.LaneBlock;
import io.sinkslot.internal.cpu.blocks.LaneMatrix;
import io.sinkslot.internal.cpu.blocks.RowBlock;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;

/**
 * Calls kernels on made-up data until the JIT has compiled them. The data takes every branch, or
 * the first real call would throw the compiled code away.
 */
final class KernelDrill {
  private static final long PATIENCE_NANOS = 60_000_000_000L;
  private static final int ROWS = 45;
  private static final int CALLS_PER_ROUND = 100;

  /** Enough for the JIT to have queued a method; from then on, calling only competes with it. */
  private static final int EAGER_ROUNDS = 15;

  private final LaneBlock block = block();
  private final float[] ones = filled(1);
  private final float[] zeros = filled(0);
  private final float[] results = filled(0);
  private final float[] kernel = filled(1);
  private final float[] scaling = filled(1);
  private final double[] values = new double[block.slots()];
  private int calls;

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

  /** Returns whether the candidate came to keep up in every loop. */
  boolean untilFaster(LaneKernels candidate, LaneKernels incumbent) {
    int size = block.slots();
    // The last chunk is empty, as a pruned one can be.
    int[] chunkStart = block.chunkStart().clone();
    chunkStart[chunkStart.length - 1] = chunkStart[chunkStart.length - 2];
    LaneMatrix matrix = new LaneMatrix(chunkStart, block.laneRow(), block.columns(), kernel);
    List<Consumer<LaneKernels>> loops =
        List.of(
            kernels -> kernels.multiply(matrix, ones, results),
            kernels -> kernels.count(block, kernel, 1e-9f, results),
            kernels -> kernels.peaks(block, zeros, ones, 1, results),
            kernels -> kernels.exponentiate(block, zeros, zeros, ones, 1, kernel, results),
            kernels -> kernels.surplus(ones, awkwardLength(), ones, 0, results),
            kernels -> kernels.relax(calls % 5 == 0 ? zeros : ones, awkwardLength(), scaling, 0, 0),
            kernels -> kernels.dot(ones, ones, 0, size),
            kernels -> kernels.largestProduct(ones, ones, 0, size),
            kernels -> kernels.exp(values, awkwardLength()));
    long start = System.nanoTime();
    for (int round = 0; System.nanoTime() - start < PATIENCE_NANOS; round++) {
      boolean ready = true;
      for (Consumer<LaneKernels> loop : loops) {
        // Boxed vectors lose by a factor of tens or more, so the margin only absorbs noise.
        if (nanos(loop, candidate, 4) > 3 * nanos(loop, incumbent, 4)) {
          ready = false;
          nanos(loop, candidate, round < EAGER_ROUNDS ? CALLS_PER_ROUND : 10);
        }
      }
      if (ready && round >= EAGER_ROUNDS) {
        return true;
      }
      LockSupport.parkNanos(round < EAGER_ROUNDS ? 0 : 20_000_000);
    }
    return false;
  }

  private int awkwardLength() {
    return calls % 7 == 0 ? calls % 3 : block.slots() - calls % 3;
  }

  private long nanos(Consumer<LaneKernels> loop, LaneKernels kernels, int runs) {
    long total = 0;
    for (int run = 0; run < runs; run++) {
      calls = (calls + 1) % 105;
      Arrays.fill(values, -1);
      Arrays.fill(scaling, 1);
      long start = System.nanoTime();
      loop.accept(kernels);
      total += System.nanoTime() - start;
    }
    return total;
  }
}
