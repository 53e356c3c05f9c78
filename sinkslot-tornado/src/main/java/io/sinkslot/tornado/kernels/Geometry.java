package io.sinkslot.tornado.kernels;

import uk.ac.manchester.tornado.api.math.TornadoMath;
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
      LongArray points, int dimension, int first, int second, float scale) {
    float sum = 0;
    for (int axis = 0; axis < dimension; axis++) {
      float length = scale * (float) apart(points, dimension, first, second, axis);
      sum += length * length;
    }
    return sum;
  }

  /** The distance to the given power. Powers 1 and 2 avoid {@code pow}, which PTX approximates. */
  static float cost(float squaredDistance, float power) {
    float cost = squaredDistance;
    if (power != 2) {
      cost = TornadoMath.sqrt(squaredDistance);
      if (power != 1) {
        cost *= TornadoMath.pow(cost, power - 1);
      }
    }
    return TornadoMath.min(cost, LARGEST_COST);
  }
}
