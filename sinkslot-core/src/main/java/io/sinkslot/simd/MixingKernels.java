package io.sinkslot.simd;

import io.sinkslot.sparse.LaneBlock;

/**
 * The loops of Anderson mixing, over ranges of whole groups of lanes. Both implementations give the
 * same bits: a sum has one accumulator for each lane of a group, whatever the vector width.
 */
public interface MixingKernels {
  /** A surplus above this counts as this, which keeps every sum finite. */
  float LARGEST_SURPLUS = 1e20f;

  /** Returns the fastest implementation that this JVM can run. */
  static MixingKernels best() {
    return Simd.available() ? new VectorMixingKernels() : new ScalarMixingKernels();
  }

  /** Rounds a length up to whole groups of lanes. */
  static int padded(int length) {
    return (length + LaneBlock.LANES - 1) / LaneBlock.LANES * LaneBlock.LANES;
  }

  /**
   * Sets the residual to −ln(1 + surplus), by a series that levels off at ±3, and notes its change,
   * and the sum of shift and residual.
   */
  void residuals(
      float[] surplus,
      float[] shift,
      float[] residual,
      float[] change,
      float[] step,
      int from,
      int to);

  /** Sets the products of two vectors' elements. */
  void multiply(float[] first, float[] second, float[] product, int from, int to);

  /** Returns the inner product. */
  double dot(float[] first, float[] second, int from, int to);

  /** Replaces surpluses by their magnitudes, and returns the largest product with a weight. */
  float magnitudes(float[] surplus, float[] weights, int from, int to);

  /** Sets the combination of as many vectors as there are coefficients, clipped to ±limit. */
  void combine(float[][] vectors, float[] coefficients, float limit, float[] sum, int from, int to);

  /** Multiplies scalings by exp(shift). The range may have any length. */
  void shift(float[] scaling, float[] shift, int from, int to);
}
