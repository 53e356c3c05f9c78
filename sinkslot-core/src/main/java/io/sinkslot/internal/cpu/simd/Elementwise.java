package io.sinkslot.internal.cpu.simd;

import java.util.Arrays;

/**
 * Loops over a range of arrays that the JIT vectorises by itself. It does so only where every array
 * has the same index and there is no branch, so keep them that way.
 */
public final class Elementwise {
  /** A surplus above this counts as this, which keeps every sum finite. */
  private static final float LARGEST_SURPLUS = 1e20f;

  private Elementwise() {}

  /**
   * Sets the residual to −ln(1 + surplus), by a series that levels off near ±3, and notes its
   * change and its sum with the shift. The surplus is left as its magnitude.
   */
  public static void residuals(
      float[] surplus,
      float[] shift,
      float[] residual,
      float[] change,
      float[] step,
      int from,
      int to) {
    ratios(surplus, step, from, to);
    logarithms(step, from, to);
    noteSteps(shift, residual, change, step, from, to);
  }

  private static void ratios(float[] surplus, float[] step, int from, int to) {
    for (int j = from; j < to; j++) {
      float bounded = Math.min(surplus[j], LARGEST_SURPLUS);
      surplus[j] = Math.abs(bounded);
      step[j] = bounded / (bounded + 2);
    }
  }

  private static void logarithms(float[] step, int from, int to) {
    for (int j = from; j < to; j++) {
      float ratio = step[j];
      float squared = ratio * ratio;
      step[j] = ((squared * -0.4f - 2f / 3) * squared - 2) * ratio;
    }
  }

  private static void noteSteps(
      float[] shift, float[] residual, float[] change, float[] step, int from, int to) {
    for (int j = from; j < to; j++) {
      float value = step[j];
      change[j] = value - residual[j];
      residual[j] = value;
      step[j] = value + shift[j];
    }
  }

  /** Sets the products of two vectors' elements. */
  public static void multiply(float[] first, float[] second, float[] product, int from, int to) {
    for (int j = from; j < to; j++) {
      product[j] = first[j] * second[j];
    }
  }

  /** Sets the combination of as many vectors as there are coefficients, clipped to ±limit. */
  public static void combine(
      float[][] vectors, float[] coefficients, float limit, float[] sum, int from, int to) {
    Arrays.fill(sum, from, to, 0);
    for (int k = 0; k < coefficients.length; k++) {
      addMultiple(vectors[k], coefficients[k], sum, from, to);
    }
    clip(sum, limit, from, to);
  }

  private static void clip(float[] sum, float limit, int from, int to) {
    for (int j = from; j < to; j++) {
      sum[j] = Math.max(Math.min(sum[j], limit), -limit);
    }
  }

  private static void addMultiple(float[] vector, float factor, float[] sum, int from, int to) {
    for (int j = from; j < to; j++) {
      sum[j] += vector[j] * factor;
    }
  }

  /** Multiplies by about exp(shift): the square of a Padé approximant, always positive. */
  public static void scaleByExp(float[] scaling, float[] shift, int from, int to) {
    for (int j = from; j < to; j++) {
      float odd = shift[j] * 0.25f;
      float even = odd * odd * (1f / 3) + 1;
      float root = (even + odd) / (even - odd);
      scaling[j] *= root * root;
    }
  }
}
