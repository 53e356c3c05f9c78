package io.sinkslot.tornado.kernels;

import uk.ac.manchester.tornado.api.math.TornadoMath;
import uk.ac.manchester.tornado.api.types.arrays.FloatArray;
import uk.ac.manchester.tornado.api.types.arrays.LongArray;

/**
 * Computes (f + g − C) / ε, whose terms may be 10⁸ times the result. This is the only arithmetic
 * that needs more than float32: it is done in float64, or else in pairs of floats.
 *
 * <p>Both ways give the same bits from either end of a pair. A kernel chooses by an argument that
 * is compiled in, so that no float64 is left in it where the device has none.
 *
 * <p>A potential is a pair, in a unit near ε that is a power of 4. Every product of the paired
 * arithmetic that matters is exact, so a compiler that fuses it with a sum changes nothing, and
 * every sum is {@link #pinned}.
 */
final class Slack {
  /** Bounds the result, so that sums of a few stay finite. */
  private static final float LIMIT = 1e30f;

  private Slack() {}

  static float inFloat64(
      FloatArray numbers,
      LongArray points,
      FloatArray potentials,
      int dimension,
      int node,
      int other) {
    double scale = pair(numbers, Numbers.LENGTH_SCALE);
    double power = pair(numbers, Numbers.POWER);
    double manhattan = numbers.get(Numbers.MANHATTAN);
    double cost = 0;
    for (int axis = 0; axis < dimension; axis++) {
      long apart = Geometry.magnitude(Geometry.apart(points, dimension, node, other, axis));
      double length = scale * (double) apart;
      cost += length * (length * (1 - manhattan) + manhattan);
    }
    cost *= cost * manhattan + (1 - manhattan);
    if (power != 2) {
      cost = TornadoMath.sqrt(cost);
      if (power != 1) {
        cost *= exponential((power - 1) * logarithm(TornadoMath.max(cost, 1e-30)));
      }
    }
    double both = pair(potentials, 2 * node) + pair(potentials, 2 * other);
    return bounded(
        (float) (both - cost * pair(numbers, Numbers.COST_SCALE))
            * numbers.get(Numbers.SLACK_SCALE));
  }

  /**
   * The squared Euclidean cost has about 44 bits, since both of its scales are powers of two. Any
   * other is rounded to float32, and then taken as exact.
   */
  static float inPairs(
      FloatArray numbers,
      LongArray points,
      FloatArray potentials,
      int dimension,
      int node,
      int other) {
    float scale = numbers.get(Numbers.LENGTH_SCALE);
    float squared = 0;
    float rest = 0;
    float lengths = 0;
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
      lengths += length;
    }
    float power = numbers.get(Numbers.POWER);
    float manhattan = numbers.get(Numbers.MANHATTAN);
    float costScale = numbers.get(Numbers.COST_SCALE);
    float unlikeSquared = TornadoMath.abs(power - 2) + manhattan;
    float whole = manhattan == 1 ? lengths * lengths : squared + rest;
    float cost = scaled(costScale, Geometry.cost(unlikeSquared > 0 ? whole : squared, power));
    float first = potentials.get(2 * node);
    float second = potentials.get(2 * other);
    float low =
        lost(first, second) + (potentials.get(2 * node + 1) + potentials.get(2 * other + 1));
    low -= unlikeSquared > 0 ? 0 : costScale * rest;
    return bounded(
        (pinned(pinned(first + second) - cost) + low) * numbers.get(Numbers.SLACK_SCALE));
  }

  static float scaled(float costScale, float cost) {
    return TornadoMath.min(costScale * cost, Geometry.LARGEST_COST);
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

  /** One Newton step from the float32 value, which is all that PTX has. */
  private static double logarithm(double value) {
    double rough = TornadoMath.log((float) value);
    return rough + (value * exponential(-rough) - 1);
  }

  /** To about 1e-12, by a series for the 1024th root. Costs beyond e^±100 are as good as there. */
  private static double exponential(double exponent) {
    double x = TornadoMath.min(TornadoMath.max(exponent, -100.0), 100.0) * 0x1p-10;
    double tail =
        1.0 / 120 + x * (1.0 / 720 + x * (1.0 / 5040 + x * (1.0 / 40320 + x * (1.0 / 362880))));
    double value = 1 + x * (1 + x * (1.0 / 2 + x * (1.0 / 6 + x * (1.0 / 24 + x * tail))));
    for (int step = 0; step < 10; step++) {
      value *= value;
    }
    return value;
  }

  private static double pair(FloatArray values, int at) {
    return (double) values.get(at) + (double) values.get(at + 1);
  }
}
