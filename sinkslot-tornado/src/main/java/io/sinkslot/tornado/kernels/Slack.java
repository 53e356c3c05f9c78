package io.sinkslot.tornado.kernels;

import uk.ac.manchester.tornado.api.math.TornadoMath;
import uk.ac.manchester.tornado.api.types.arrays.FloatArray;
import uk.ac.manchester.tornado.api.types.arrays.LongArray;

/**
 * Computes (f + g − C) / ε, whose terms may be 10⁸ times the result. This is the only arithmetic
 * that needs more than float32: it is done in float64, or else in pairs of floats.
 *
 * <p>A potential is a pair, in a unit near ε that is a power of 4. Every product of the paired
 * arithmetic that matters is exact, so a compiler that fuses it with a sum changes nothing, and
 * every sum is {@link #pinned}.
 */
final class Slack {
  /** Bounds the result, so that sums of a few stay finite. */
  private static final float LIMIT = 1e30f;

  private Slack() {}

  /**
   * Returns the slack of a pair, with the same bits from either end.
   *
   * @param wide 1 for float64; it is compiled in, so that 0 leaves no float64 in the kernel
   */
  static float of(
      int wide,
      FloatArray numbers,
      LongArray points,
      FloatArray potentials,
      int dimension,
      int node,
      int other) {
    float first = potentials.get(2 * node);
    float second = potentials.get(2 * other);
    float high = pinned(first + second);
    float low =
        lost(first, second) + (potentials.get(2 * node + 1) + potentials.get(2 * other + 1));
    float surplus = 0;
    if (wide == 1) {
      surplus = inFloat64(numbers, points, dimension, node, other, high, low);
    }
    if (wide == 0) {
      surplus = inPairs(numbers, points, dimension, node, other, high, low);
    }
    return bounded(surplus * numbers.get(Numbers.SLACK_SCALE));
  }

  static float bounded(float slack) {
    return TornadoMath.min(TornadoMath.max(slack, -LIMIT), LIMIT);
  }

  /** What rounding drops from the sum of two floats. */
  static float lost(float first, float second) {
    float sum = pinned(first + second);
    float kept = pinned(sum - first);
    return pinned(pinned(first - pinned(sum - kept)) + pinned(second - kept));
  }

  /**
   * Returns the value, in a way that algebra cannot see through. Metal compiles with fast math,
   * which would otherwise prove that rounding drops nothing.
   */
  static float pinned(float value) {
    return TornadoMath.min(value, 3e38f);
  }

  private static float inFloat64(
      FloatArray numbers,
      LongArray points,
      int dimension,
      int node,
      int other,
      float high,
      float low) {
    double scale =
        (double) numbers.get(Numbers.LENGTH_SCALE) + (double) numbers.get(Numbers.LENGTH_SCALE + 1);
    double power = (double) numbers.get(Numbers.POWER) + (double) numbers.get(Numbers.POWER + 1);
    double cost = 0;
    for (int axis = 0; axis < dimension; axis++) {
      double length = scale * (double) Geometry.apart(points, dimension, node, other, axis);
      cost += length * length;
    }
    if (power != 2) {
      cost = TornadoMath.sqrt(cost);
      if (power != 1) {
        cost *= TornadoMath.pow(cost, power - 1);
      }
    }
    return (float) (((double) high - cost) + (double) low);
  }

  /**
   * The squared cost has about 44 bits. Any other is rounded to float32, and then taken as exact.
   */
  private static float inPairs(
      FloatArray numbers,
      LongArray points,
      int dimension,
      int node,
      int other,
      float high,
      float low) {
    float scale = numbers.get(Numbers.LENGTH_SCALE);
    float squared = 0;
    float rest = 0;
    for (int axis = 0; axis < dimension; axis++) {
      long apart = Geometry.magnitude(Geometry.apart(points, dimension, node, other, axis));
      float top = (float) (int) (apart >> 38) * 0x1p38f;
      float middle = (float) (int) ((apart >> 14) & 0xFFFFFF) * 0x1p14f;
      float rounded = pinned(top + middle);
      float length = scale * rounded;
      float tail =
          scale * (pinned(middle - pinned(rounded - top)) + (float) (int) (apart & 0x3FFF));
      // Halves of 12 bits each.
      float stretched = pinned(length * 4096 + length);
      float upper = pinned(stretched - pinned(stretched - length));
      float lower = pinned(length - upper);
      float square = upper * upper;
      float cross = 2 * upper * lower;
      rest += lost(squared, square);
      squared = pinned(squared + square);
      rest += lost(squared, cross) + (lower * lower + tail * (2 * length + tail));
      squared = pinned(squared + cross);
    }
    float power = numbers.get(Numbers.POWER);
    float cost = Geometry.cost(power == 2 ? squared : squared + rest, power);
    return pinned(high - cost) + (power == 2 ? low - rest : low);
  }
}
