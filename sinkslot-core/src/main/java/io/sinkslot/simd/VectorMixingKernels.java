package io.sinkslot.simd;

import static io.sinkslot.simd.VectorLaneKernels.FLOATS;
import static io.sinkslot.simd.VectorLaneKernels.WIDTH;
import static io.sinkslot.sparse.LaneBlock.LANES;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;

/** The loops of Anderson mixing on the Vector API. */
final class VectorMixingKernels implements MixingKernels {
  @Override
  public void residuals(
      float[] surplus,
      float[] shift,
      float[] residual,
      float[] change,
      float[] step,
      int from,
      int to) {
    FloatVector largest = FloatVector.broadcast(FLOATS, LARGEST_SURPLUS);
    for (int j = from; j < to; j += WIDTH) {
      FloatVector found = FloatVector.fromArray(FLOATS, surplus, j);
      FloatVector bounded = largest.blend(found, found.lt(largest));
      FloatVector ratio = bounded.div(bounded.add(2));
      FloatVector squared = ratio.mul(ratio);
      FloatVector value = squared.mul(-0.4f).add(-2f / 3).mul(squared).add(-2).mul(ratio);
      bounded.intoArray(surplus, j);
      value.sub(FloatVector.fromArray(FLOATS, residual, j)).intoArray(change, j);
      value.add(FloatVector.fromArray(FLOATS, shift, j)).intoArray(step, j);
      value.intoArray(residual, j);
    }
  }

  @Override
  public void multiply(float[] first, float[] second, float[] product, int from, int to) {
    for (int j = from; j < to; j += WIDTH) {
      FloatVector.fromArray(FLOATS, first, j)
          .mul(FloatVector.fromArray(FLOATS, second, j))
          .intoArray(product, j);
    }
  }

  @Override
  public double dot(float[] first, float[] second, int from, int to) {
    float[] lanes = new float[LANES];
    for (int lane = 0; lane < LANES; lane += WIDTH) {
      FloatVector sum = FloatVector.zero(FLOATS);
      for (int j = from + lane; j < to; j += LANES) {
        sum =
            sum.add(
                FloatVector.fromArray(FLOATS, first, j)
                    .mul(FloatVector.fromArray(FLOATS, second, j)));
      }
      sum.intoArray(lanes, lane);
    }
    return ScalarMixingKernels.total(lanes);
  }

  @Override
  public float magnitudes(float[] surplus, float[] weights, int from, int to) {
    FloatVector largest = FloatVector.zero(FLOATS);
    for (int j = from; j < to; j += WIDTH) {
      FloatVector magnitude = FloatVector.fromArray(FLOATS, surplus, j).abs();
      magnitude.intoArray(surplus, j);
      largest = largest.max(magnitude.mul(FloatVector.fromArray(FLOATS, weights, j)));
    }
    return largest.reduceLanes(VectorOperators.MAX);
  }

  @Override
  public void combine(
      float[][] vectors, float[] coefficients, float limit, float[] sum, int from, int to) {
    for (int j = from; j < to; j += WIDTH) {
      FloatVector total = FloatVector.zero(FLOATS);
      for (int k = 0; k < coefficients.length; k++) {
        total = total.add(FloatVector.fromArray(FLOATS, vectors[k], j).mul(coefficients[k]));
      }
      total.min(limit).max(-limit).intoArray(sum, j);
    }
  }

  @Override
  public void shift(float[] scaling, float[] shift, int from, int to) {
    int j = from;
    for (; j + WIDTH <= to; j += WIDTH) {
      FloatVector x = FloatVector.fromArray(FLOATS, shift, j).mul((float) Exponential.LOG2_E);
      FloatVector rounded = x.add(Exponential.FLOAT_ROUNDER);
      FloatVector r = x.sub(rounded.sub(Exponential.FLOAT_ROUNDER));
      FloatVector sum = r.mul(Exponential.P7).add(Exponential.P6).mul(r).add(Exponential.P5);
      sum = sum.mul(r).add(Exponential.P4).mul(r).add(Exponential.P3);
      sum = sum.mul(r).add(Exponential.P2).mul(r).add(Exponential.P1).mul(r).add(1);
      sum.reinterpretAsInts()
          .add(rounded.reinterpretAsInts().lanewise(VectorOperators.LSHL, 23))
          .reinterpretAsFloats()
          .mul(FloatVector.fromArray(FLOATS, scaling, j))
          .intoArray(scaling, j);
    }
    ScalarMixingKernels.shiftRange(scaling, shift, j, to);
  }
}
