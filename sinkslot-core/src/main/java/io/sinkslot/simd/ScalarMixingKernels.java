package io.sinkslot.simd;

import static io.sinkslot.sparse.LaneBlock.LANES;

import java.util.Arrays;

/** The loops of Anderson mixing for a JVM without the Vector API. */
final class ScalarMixingKernels implements MixingKernels {
  @Override
  public void residuals(
      float[] surplus,
      float[] shift,
      float[] residual,
      float[] change,
      float[] step,
      int from,
      int to) {
    for (int j = from; j < to; j++) {
      float bounded = surplus[j] < LARGEST_SURPLUS ? surplus[j] : LARGEST_SURPLUS;
      float ratio = bounded / (bounded + 2);
      float squared = ratio * ratio;
      float value = ((squared * -0.4f + -2f / 3) * squared + -2) * ratio;
      surplus[j] = bounded;
      change[j] = value - residual[j];
      step[j] = value + shift[j];
      residual[j] = value;
    }
  }

  @Override
  public void multiply(float[] first, float[] second, float[] product, int from, int to) {
    for (int j = from; j < to; j++) {
      product[j] = first[j] * second[j];
    }
  }

  @Override
  public double dot(float[] first, float[] second, int from, int to) {
    float[] lanes = new float[LANES];
    for (int j = from; j < to; j++) {
      lanes[j & (LANES - 1)] += first[j] * second[j];
    }
    return total(lanes);
  }

  static double total(float[] lanes) {
    double total = 0;
    for (float lane : lanes) {
      total += lane;
    }
    return total;
  }

  @Override
  public float magnitudes(float[] surplus, float[] weights, int from, int to) {
    float largest = 0;
    for (int j = from; j < to; j++) {
      surplus[j] = Math.abs(surplus[j]);
      if (surplus[j] * weights[j] > largest) {
        largest = surplus[j] * weights[j];
      }
    }
    return largest;
  }

  @Override
  public void combine(
      float[][] vectors, float[] coefficients, float limit, float[] sum, int from, int to) {
    Arrays.fill(sum, from, to, 0);
    for (int k = 0; k < coefficients.length; k++) {
      float[] vector = vectors[k];
      float coefficient = coefficients[k];
      for (int j = from; j < to; j++) {
        sum[j] += vector[j] * coefficient;
      }
    }
    for (int j = from; j < to; j++) {
      sum[j] = Math.max(Math.min(sum[j], limit), -limit);
    }
  }

  @Override
  public void shift(float[] scaling, float[] shift, int from, int to) {
    shiftRange(scaling, shift, from, to);
  }

  static void shiftRange(float[] scaling, float[] shift, int from, int to) {
    for (int j = from; j < to; j++) {
      scaling[j] *= Exponential.exp2(shift[j] * (float) Exponential.LOG2_E);
    }
  }
}
