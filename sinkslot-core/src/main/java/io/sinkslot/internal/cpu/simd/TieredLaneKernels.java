package io.sinkslot.internal.cpu.simd;

import io.sinkslot.internal.cpu.blocks.LaneBlock;
import io.sinkslot.internal.cpu.blocks.LaneMatrix;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Scalar loops at first, and vector loops once the JIT has compiled them. Until then each vector is
 * an object, a thousand times slower, and a first solve would spend seconds there. Both give the
 * same bits, so the moment of the switch does not show in results.
 */
final class TieredLaneKernels implements LaneKernels {
  static final TieredLaneKernels INSTANCE = new TieredLaneKernels();

  /** A shorter job ends before the compiler would, and is better off with both cores. */
  private static final long ENTRIES_BEFORE_DRILL = 600_000_000;

  private final AtomicBoolean drilling = new AtomicBoolean();
  private volatile LaneKernels current = new ScalarLaneKernels();

  /** Threads race on it, which only delays the drill a little. */
  private long entries;

  private TieredLaneKernels() {}

  private void noteWork(int work) {
    if (!drilling.get()) {
      entries += work;
      if (entries > ENTRIES_BEFORE_DRILL && drilling.compareAndSet(false, true)) {
        Drill.inBackground(this::promote);
      }
    }
  }

  /** Drills the vector loops, and switches to them if they come to win. */
  synchronized void promote() {
    drilling.set(true);
    if (Simd.available() && !current.isVectorised()) {
      LaneKernels vector = new VectorLaneKernels();
      if (new LaneDrill().untilFaster(vector, current)) {
        current = vector;
      }
    }
  }

  @Override
  public void multiply(LaneMatrix block, float[] scaling, float[] laneSums) {
    noteWork(block.slots());
    current.multiply(block, scaling, laneSums);
  }

  @Override
  public void peaks(
      LaneBlock block, float[] potential, float[] laneScale, float epsilon, float[] lanePeaks) {
    current.peaks(block, potential, laneScale, epsilon, lanePeaks);
  }

  @Override
  public void exponentiate(
      LaneBlock block,
      float[] potential,
      float[] lanePotential,
      float[] laneScale,
      float epsilon,
      float[] kernel,
      float[] spare) {
    noteWork(8 * block.slots());
    current.exponentiate(block, potential, lanePotential, laneScale, epsilon, kernel, spare);
  }

  @Override
  public void count(LaneBlock block, float[] kernel, float least, float[] laneCounts) {
    current.count(block, kernel, least, laneCounts);
  }

  @Override
  public void surplus(float[] sums, int count, float[] scaling, int offset, float[] surplus) {
    current.surplus(sums, count, scaling, offset, surplus);
  }

  @Override
  public boolean relax(float[] sums, int count, float[] scaling, int offset, float overshoot) {
    return current.relax(sums, count, scaling, offset, overshoot);
  }

  @Override
  public double dot(float[] first, float[] second, int from, int to) {
    return current.dot(first, second, from, to);
  }

  @Override
  public float largestProduct(float[] first, float[] second, int from, int to) {
    return current.largestProduct(first, second, from, to);
  }

  @Override
  public void exp(double[] values, int count) {
    noteWork(8 * count);
    current.exp(values, count);
  }

  @Override
  public boolean isVectorised() {
    return current.isVectorised();
  }
}
