package io.sinkslot.internal.geometry;

import io.sinkslot.internal.runtime.Strides;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** Weights as integers, whose cumulative sums are exact and the same in any order. */
public final class FixedPointMasses {
  private static final long PREFERRED_TOTAL = 1L << 60;

  /** Below this, rounding to an integer changes a mass by more than 1e-9 of itself. */
  private static final long COARSE_MASS = 1L << 30;

  private FixedPointMasses() {}

  /** Returns a total that both sizes divide, so that uniform weights are exact on both sides. */
  public static long total(int sourceSize, int targetSize) {
    long product = (long) sourceSize * targetSize;
    return product * Math.max(1, PREFERRED_TOTAL / product);
  }

  /** Returns masses of at least 1 that add up to the total, whatever the order of the points. */
  public static long[] of(double[] weights, double[] points, long total) {
    long[] masses = new long[weights.length];
    if (Arrays.equals(weights, 1, weights.length, weights, 0, weights.length - 1)) {
      Arrays.fill(masses, total / masses.length);
      return masses;
    }
    int heaviest = 0;
    for (int from = 0; from < weights.length; from += Strides.LENGTH) {
      heaviest =
          round(from, Strides.end(from, weights.length), weights, points, total, masses, heaviest);
    }
    masses[heaviest] += total - sum(masses);
    return masses;
  }

  private static int round(
      int from, int to, double[] weights, double[] points, long total, long[] masses, int before) {
    int heaviest = before;
    for (int i = from; i < to; i++) {
      masses[i] = Math.max(1, Math.round(weights[i] * (double) total));
      if (weights[i] > weights[heaviest]
          || (weights[i] == weights[heaviest]
              && precedes(points, points.length / weights.length, i, heaviest))) {
        heaviest = i;
      }
    }
    return heaviest;
  }

  /** Returns by how much the rounding of the very lightest masses may have changed a dual value. */
  public static double doubt(long[] masses, double[] potential) {
    int heaviest = 0;
    for (int i = 0; i < masses.length; i++) {
      heaviest = masses[i] > masses[heaviest] ? i : heaviest;
    }
    double doubt = 0;
    for (int i = 0; i < masses.length; i++) {
      doubt += masses[i] < COARSE_MASS ? Math.abs(potential[i] - potential[heaviest]) : 0;
    }
    return 2 * doubt / (double) PREFERRED_TOTAL;
  }

  /**
   * Returns how much of a marginal that rounding may have changed. Under a penalty a point can
   * carry any multiple of its weight, and so of its rounding.
   */
  public static double misplaced(long[] masses, IntToDoubleFunction marginal) {
    double misplaced = 0;
    for (int i = 0; i < masses.length; i++) {
      misplaced += masses[i] < COARSE_MASS ? marginal.applyAsDouble(i) / (double) masses[i] : 0;
    }
    return misplaced;
  }

  /** Refuses an answer that the rounding of masses has changed by more than is allowed. */
  public static void requireFineEnough(double doubt, double allowed) {
    if (doubt > allowed) {
      throw new IllegalArgumentException(
          "weights are resolved to 1e-18 of their total, and some that are about that small lie so far out that the answer depends on them; use the certified or the exact method, which allow for that");
    }
  }

  private static boolean precedes(double[] points, int dimension, int first, int second) {
    int axis = 0;
    while (axis < dimension - 1
        && points[first * dimension + axis] == points[second * dimension + axis]) {
      axis++;
    }
    return points[first * dimension + axis] < points[second * dimension + axis];
  }

  /** Returns the least of the first so many masses. */
  public static long least(long[] masses, int count) {
    long least = Long.MAX_VALUE;
    for (int i = 0; i < count; i++) {
      least = masses[i] < least ? masses[i] : least;
    }
    return least;
  }

  public static long sum(long[] masses) {
    long sum = 0;
    for (long mass : masses) {
      sum += mass;
    }
    return sum;
  }

  /** Returns each mass over the total. */
  public static double[] shares(long[] masses, double total) {
    return shares(masses, total, new double[masses.length]);
  }

  static double[] shares(long[] masses, double total, double[] shares) {
    for (int i = 0; i < shares.length; i++) {
      shares[i] = (double) masses[i] / total;
    }
    return shares;
  }
}
