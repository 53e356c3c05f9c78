package io.sinkslot;

import java.util.Arrays;

/**
 * Orders the points of one side of a given cost so that halving the order, again and again, gives
 * groups with like costs. A point is described by its costs to a few points of the other side, less
 * their mean, which a potential would take up. A poor order makes a solve slower, never wrong.
 */
final class Likeness {
  private static final int LANDMARKS = 24;

  private final int[] points;
  private final double[][] profiles;
  private final double typicalCost;

  /** Describes the points, which are the sources of the table, by some of the others. */
  Likeness(int[] points, int[] others, CostTable table, CostRange range) {
    this.points = points;
    int[] landmarks = new int[Math.min(LANDMARKS, others.length)];
    // Steps of the golden ratio cover any order evenly, and never keep time with a grid's rows.
    Arrays.setAll(landmarks, k -> others[(int) (k * 0.6180339887498949 % 1 * others.length)]);
    profiles = new double[points.length][landmarks.length];
    for (int place = 0; place < points.length; place++) {
      for (int k = 0; k < landmarks.length; k++) {
        profiles[place][k] = table.at(points[place], landmarks[k]);
      }
    }
    double width = range.greatest() > range.least() ? range.greatest() - range.least() : 1;
    typicalCost = middleHalf(width);
    for (double[] profile : profiles) {
      double sum = 0;
      for (int k = 0; k < profile.length; k++) {
        profile[k] = Math.min((profile[k] - range.least()) / width, 1.5);
        sum += profile[k];
      }
      for (int k = 0; k < profile.length; k++) {
        profile[k] -= sum / profile.length;
      }
    }
  }

  private double middleHalf(double otherwise) {
    int step = 1 + profiles.length / 256;
    double[] sample = new double[(profiles.length + step - 1) / step * profiles[0].length];
    int count = 0;
    for (int place = 0; place < profiles.length; place += step) {
      for (double cost : profiles[place]) {
        sample[count] = cost;
        count += Double.isFinite(cost) ? 1 : 0;
      }
    }
    Arrays.sort(sample, 0, count);
    double span = count == 0 ? 0 : sample[3 * count / 4] - sample[count / 4];
    return span > 0 ? span : otherwise;
  }

  /** Returns the distance between the quartiles of the finite costs, or another positive scale. */
  double typicalCost() {
    return typicalCost;
  }

  int[] order() {
    long[] order = new long[points.length];
    Arrays.setAll(order, place -> place);
    split(order, 0, order.length);
    return Arrays.stream(order).mapToInt(entry -> points[(int) entry]).toArray();
  }

  /** Sorts along the line between two far profiles. An entry is a key above a place. */
  private void split(long[] order, int from, int to) {
    if (to - from <= 2) {
      return;
    }
    double[] start = farthest(order, from, to, profiles[(int) order[from]]);
    double[] end = farthest(order, from, to, start);
    for (int at = from; at < to; at++) {
      double[] profile = profiles[(int) order[at]];
      double along = 0;
      for (int k = 0; k < profile.length; k++) {
        along += (profile[k] - start[k]) * (end[k] - start[k]);
      }
      int bits = Float.floatToRawIntBits((float) along);
      order[at] = (long) (bits ^ (bits >> 31 >>> 1)) << 32 | (int) order[at];
    }
    Arrays.sort(order, from, to);
    int middle = (from + to) >>> 1;
    split(order, from, middle);
    split(order, middle, to);
  }

  private double[] farthest(long[] order, int from, int to, double[] origin) {
    double[] farthest = origin;
    double greatest = 0;
    for (int at = from; at < to; at += 1 + (to - from) / 64) {
      double[] profile = profiles[(int) order[at]];
      double squared = RadialCost.squaredDistance(profile, 0, origin, 0, origin.length);
      if (squared > greatest) {
        greatest = squared;
        farthest = profile;
      }
    }
    return farthest;
  }
}
