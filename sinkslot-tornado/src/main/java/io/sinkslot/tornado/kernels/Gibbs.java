package io.sinkslot.tornado.kernels;

import uk.ac.manchester.tornado.api.math.TornadoMath;
import uk.ac.manchester.tornado.api.types.arrays.FloatArray;
import uk.ac.manchester.tornado.api.types.arrays.LongArray;

/**
 * One pair of a dense plan. {@link Tiles} gives its squared distance from float32 points, and where
 * that is too coarse to serve, it is computed again from the exact ones.
 */
final class Gibbs {
  private static final float ROUNDING = 0x1p-23f;

  /** Pairs with less slack hold under 1e-5 of their row together, so their rounding is harmless. */
  private static final float FAINT = -12;

  /** The doubt is a typical error; this many times it covers a long sum of squares. */
  private static final float WORST_OVER_TYPICAL = 16;

  /** A distance of so many times the points' coarseness is right to 1e-5. */
  private static final float FAR = 1e5f;

  private static final float ONE = (float) (1L << Geometry.FRACTION_BITS);

  private Gibbs() {}

  /** The cost in the potentials' unit. */
  static float cost(FloatArray numbers, float squared) {
    float scale = numbers.get(Numbers.LENGTH_SCALE) * ONE;
    return Slack.scaled(
        numbers.get(Numbers.COST_SCALE),
        Geometry.cost(squared * scale * scale, numbers.get(Numbers.POWER)));
  }

  /** (f + g − C) / ε, in float32. */
  static float roughSlack(
      FloatArray numbers, FloatArray potentials, int node, int other, float cost) {
    float both = potentials.get(2 * node) + potentials.get(2 * other);
    float rest = potentials.get(2 * node + 1) + potentials.get(2 * other + 1);
    return Slack.bounded((Slack.pinned(both - cost) + rest) * numbers.get(Numbers.SLACK_SCALE));
  }

  /** Positive if a pair with this log(plan / prior) may carry mass, and is too rough for that. */
  static float needsCare(FloatArray numbers, float squared, float cost, float logRatio) {
    float coarseness = numbers.get(Numbers.COARSENESS);
    float blur = coarseness / TornadoMath.max(TornadoMath.sqrt(squared), coarseness);
    // Where a pair carries mass, f + g is about its cost, and rounds alike.
    float share = ROUNDING + numbers.get(Numbers.POWER) * (ROUNDING + blur);
    float doubt = Slack.bounded(numbers.get(Numbers.SLACK_SCALE) * cost * share);
    // Points that float32 can hardly tell apart are always in doubt.
    doubt += blur < 0.5f ? 0 : 1e28f;
    return TornadoMath.min(
        logRatio + WORST_OVER_TYPICAL * doubt - FAINT, doubt - numbers.get(Numbers.HARMLESS_DOUBT));
  }

  /** Returns the squared distance in fixed-point lengths, to a small share of itself. */
  static float squaredDistance(
      FloatArray numbers, LongArray points, int dimension, int node, int other, float coarse) {
    float near = FAR * numbers.get(Numbers.COARSENESS);
    float squared = coarse * ONE * ONE;
    if (coarse < near * near) {
      squared = Geometry.squaredDistance(numbers, points, dimension, node, other, 1);
    }
    return squared;
  }
}
