package io.sinkslot.tornado.kernels;

import uk.ac.manchester.tornado.api.math.TornadoMath;
import uk.ac.manchester.tornado.api.types.arrays.FloatArray;
import uk.ac.manchester.tornado.api.types.arrays.LongArray;

/** Distances and costs between points in fixed point, whose differences are exact. */
public final class Geometry {
  /** The bits after the point in a coordinate. No distance exceeds 1. */
  public static final int FRACTION_BITS = 61;

  /** Bounds a cost, so that the sum over a part of a row stays finite. */
  static final float LARGEST_COST = 1e34f;

  private Geometry() {}

  static long apart(LongArray points, int dimension, int first, int second, int axis) {
    return points.get(first * dimension + axis) - points.get(second * dimension + axis);
  }

  static long magnitude(long value) {
    return value < 0 ? -value : value;
  }

  static float squaredDistance(
      FloatArray numbers, LongArray points, int dimension, int first, int second, float scale) {
    float manhattan = numbers.get(Numbers.MANHATTAN);
    float sum = 0;
    for (int axis = 0; axis < dimension; axis++) {
      sum += term(scale * (float) apart(points, dimension, first, second, axis), manhattan);
    }
    return squared(sum, manhattan);
  }

  /** What one axis adds to a distance's sum. */
  static float term(float difference, float manhattan) {
    float length = TornadoMath.abs(difference);
    return length * (length * (1 - manhattan) + manhattan);
  }

  /** The squared distance, given the sum of its terms. */
  static float squared(float sum, float manhattan) {
    return sum * (sum * manhattan + (1 - manhattan));
  }

  /** The distance to the given power. Powers 1 and 2 avoid {@code pow}, which PTX approximates. */
  static float cost(float squaredDistance, float power) {
    float cost = squaredDistance;
    if (power != 2) {
      cost = TornadoMath.sqrt(squaredDistance);
      if (power != 1) {
        cost *= TornadoMath.pow(TornadoMath.max(cost, 1e-30f), power - 1);
      }
    }
    return TornadoMath.min(cost, LARGEST_COST);
  }
}
