package io.sinkslot.bench.times;

import io.sinkslot.PointCloud;
import java.util.Random;

/** Ordinary distributions, for comparing two samples of one. */
enum Law {
  UNIFORM,
  NORMAL,
  /** Twenty Gaussians in the unit cube, of unequal widths. */
  CLUSTERED,
  /** Student's t with three degrees of freedom. */
  HEAVY;

  private static final int CLUSTERS = 20;
  private static final int FREEDOM = 3;

  PointCloud sample(int points, int dimension, long seed) {
    double[] centres = new Random(0).doubles((long) CLUSTERS * dimension).toArray();
    Random random = new Random(seed);
    double[] coordinates = new double[Math.multiplyExact(points, dimension)];
    for (int i = 0; i < points; i++) {
      int cluster = random.nextInt(CLUSTERS);
      double width = this == HEAVY ? studentWidth(random) : 0.01 + 0.002 * cluster;
      for (int axis = 0; axis < dimension; axis++) {
        coordinates[i * dimension + axis] =
            switch (this) {
              case UNIFORM -> random.nextDouble();
              case NORMAL -> random.nextGaussian();
              case CLUSTERED -> centres[cluster * dimension + axis] + width * random.nextGaussian();
              case HEAVY -> width * random.nextGaussian();
            };
      }
    }
    return PointCloud.of(coordinates, dimension);
  }

  private static double studentWidth(Random random) {
    double squares = 0;
    for (int k = 0; k < FREEDOM; k++) {
      double z = random.nextGaussian();
      squares += z * z;
    }
    return Math.sqrt(FREEDOM / squares);
  }
}
