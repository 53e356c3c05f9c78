package io.sinkslot.bench.paper.trial;

import io.sinkslot.PointCloud;
import io.sinkslot.samples.DataSet;
import java.util.Arrays;
import java.util.Random;

/**
 * A pair of clouds, by its name.
 *
 * @param set the label of a {@link DataSet}, or {@code gaussian-D} for any other dimension D
 * @param points on each side
 */
public record Instance(String set, int points) {
  private static final String GAUSSIAN = "gaussian-";

  /** Returns standard normal clouds. */
  public static Instance gaussian(int dimension, int points) {
    return new Instance(GAUSSIAN + dimension, points);
  }

  public int dimension() {
    return set.startsWith(GAUSSIAN)
        ? Integer.parseInt(set.substring(GAUSSIAN.length()))
        : DataSet.named(set).dimension();
  }

  record Clouds(PointCloud source, PointCloud target) {}

  Clouds draw(long seed) {
    if (Arrays.stream(DataSet.values()).anyMatch(known -> known.label().equals(set))) {
      DataSet named = DataSet.named(set);
      return new Clouds(named.source(points, seed), named.target(points, seed));
    }
    Random random = new Random(seed);
    return new Clouds(normal(random), normal(random));
  }

  private PointCloud normal(Random random) {
    int dimension = dimension();
    double[] coordinates = new double[Math.multiplyExact(points, dimension)];
    Arrays.setAll(coordinates, at -> random.nextGaussian());
    return PointCloud.of(coordinates, dimension)
        .withWeights(random.doubles(points, 0.1, 1.1).toArray());
  }
}
