package io.sinkslot.samples;

import io.sinkslot.PointCloud;
import io.sinkslot.internal.runtime.HeapBudget;
import io.sinkslot.internal.runtime.SeededRandom;
import java.util.Arrays;
import java.util.Locale;

/**
 * The five pairs of clouds of the benchmarks. Weights are uniform in [0.1, 1.1] before they are
 * normalised. Below, z is standard normal and e(t) = (cos t, sin t). A seed gives the same bits on
 * any JDK.
 */
public enum DataSet {
  /** From e(t) + 0.05z to (1, 0.5) − e(t) + 0.05z, with t uniform in [0, π]. */
  HALF_MOONS(2),
  /** From 0.5z to 2e(kπ/4) + 0.15z, with k uniform in 0 to 7. */
  EIGHT_GAUSSIANS(2),
  /** From e(t) + 0.05z to 2e(t) + 0.05z, with t uniform in [0, 2π]. */
  TWO_RINGS(2),
  /** Two samples of z in 3 dimensions. */
  GAUSSIAN_3(3),
  /** Two samples of z in 64 dimensions. */
  GAUSSIAN_64(64);

  private final int dimension;

  DataSet(int dimension) {
    this.dimension = dimension;
  }

  /**
   * Returns the set with this {@link #label()}.
   *
   * @throws IllegalArgumentException if there is none; the message lists the labels
   */
  public static DataSet named(String label) {
    for (DataSet set : values()) {
      if (set.label().equals(label)) {
        return set;
      }
    }
    throw new IllegalArgumentException(
        "there is no data set '"
            + label
            + "'; choose from "
            + String.join(", ", Arrays.stream(values()).map(DataSet::label).toList()));
  }

  /** Returns the name that the command line uses, such as {@code half-moons}. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Returns the dimension of the points. */
  public int dimension() {
    return dimension;
  }

  /** Draws the source cloud. */
  public PointCloud source(int points, long seed) {
    return draw(points, new SeededRandom(2 * seed), false);
  }

  /** Draws the target cloud, independently of the source of the same seed. */
  public PointCloud target(int points, long seed) {
    return draw(points, new SeededRandom(2 * seed + 1), true);
  }

  private PointCloud draw(int points, SeededRandom random, boolean target) {
    if (points < 1) {
      throw new IllegalArgumentException("the number of points must be at least 1, not " + points);
    }
    HeapBudget.require(16L * points * (dimension + 1), points + " points", "use fewer points");
    double[] coordinates = new double[Math.multiplyExact(points, dimension)];
    double[] weights = new double[points];
    for (int i = 0; i < points; i++) {
      double noise = dimension == 2 ? placeOnCurve(coordinates, 2 * i, random, target) : 1;
      for (int axis = 0; axis < dimension; axis++) {
        coordinates[i * dimension + axis] += noise * random.nextGaussian();
      }
      weights[i] = 0.1 + random.nextDouble();
    }
    return PointCloud.of(coordinates, dimension).withWeights(weights);
  }

  /** Writes a point of the plane before noise, and returns the size of the noise. */
  private double placeOnCurve(double[] coordinates, int at, SeededRandom random, boolean target) {
    double turn = 2 * Math.PI * random.nextDouble();
    double radius = target ? 2 : 1;
    double noise = 0.05;
    if (this == HALF_MOONS) {
      turn /= 2;
      radius = target ? -1 : 1;
      coordinates[at] = target ? 1 : 0;
      coordinates[at + 1] = target ? 0.5 : 0;
    } else if (this == EIGHT_GAUSSIANS) {
      turn = Math.floor(turn / (Math.PI / 4)) * (Math.PI / 4);
      radius = target ? 2 : 0;
      noise = target ? 0.15 : 0.5;
    }
    coordinates[at] += radius * StrictMath.cos(turn);
    coordinates[at + 1] += radius * StrictMath.sin(turn);
    return noise;
  }
}
