package io.sinkslot.internal.cpu.simd;

import io.sinkslot.internal.cpu.blocks.LaneBlock;
import io.sinkslot.internal.cpu.blocks.LaneMatrix;

/**
 * The inner loops of the sparse iteration. Both implementations do the same operations in the same
 * order, with no fused multiply-add and no library function, so they give the same bits.
 */
public interface LaneKernels {
  /** Scalings stay within this factor of 1; beyond it they are absorbed into the kernel. */
  float LARGEST_SCALING = 0x1p24f;

  /** Returns the fastest implementation that this JVM can run. */
  static LaneKernels best() {
    return Simd.isWithinReach() ? TieredLaneKernels.INSTANCE : new ScalarLaneKernels();
  }

  /** Waits until {@link #best()} runs at full speed, which otherwise comes in the course of use. */
  static void warmUp() {
    TieredLaneKernels.INSTANCE.promote();
  }

  /** Returns whether these are, by now, the vector loops. */
  boolean isVectorised();

  /** Sets each lane's sum of value × scaling[column]. */
  void multiply(LaneMatrix block, float[] scaling, float[] laneSums);

  /** Sets each lane's largest potential[column] − cost + ε·ln(prior × laneScale), roughly. */
  void peaks(
      LaneBlock block, float[] potential, float[] laneScale, float epsilon, float[] lanePeaks);

  /**
   * Sets kernel = prior × laneScale × exp((lanePotential + potential[column] − cost)/ε), or 0 where
   * that is too small to matter. The sum in the exponent is compensated, because its terms are far
   * larger than ε and all but cancel.
   *
   * @param spare room for a value a slot
   */
  void exponentiate(
      LaneBlock block,
      float[] potential,
      float[] lanePotential,
      float[] laneScale,
      float epsilon,
      float[] kernel,
      float[] spare);

  /** Sets each lane's count of kernel values that reach {@code least}. */
  void count(LaneBlock block, float[] kernel, float least, float[] laneCounts);

  /** Sets scaling × sum − 1 for {@code count} points from {@code offset} on. */
  void surplus(float[] sums, int count, float[] scaling, int offset, float[] surplus);

  /**
   * Updates {@code count} scalings from {@code offset} on, whose marginals are scaling × sum times
   * their weights, as {@link io.sinkslot.backend.Iterates#iterate} defines it.
   *
   * @return whether all stay within {@link #LARGEST_SCALING}
   */
  boolean relax(float[] sums, int count, float[] scaling, int offset, float overshoot);

  /** Returns the inner product over whole groups of lanes, with one float32 sum for each lane. */
  double dot(float[] first, float[] second, int from, int to);

  /** Returns the largest product of elements, or 0, over whole groups of lanes. */
  float largestProduct(float[] first, float[] second, int from, int to);

  /** Replaces the first {@code count} values by their exponential, to 1e-15; 0 below −700. */
  void exp(double[] values, int count);
}
