package io.sinkslot.spark;

import io.sinkslot.PointCloud;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** A cloud on its way to a task. It is no record, because Spark's Kryo cannot write those. */
final class Sample implements Serializable {
  private static final long serialVersionUID = 1;

  private final Serializable id;
  private final long rank;
  private final int dimension;
  private final double[] coordinates;

  /** Empty if they are uniform. */
  private final double[] weights;

  Sample(Serializable id, long rank, int dimension, double[] coordinates, double[] weights) {
    this.id = id;
    this.rank = rank;
    this.dimension = dimension;
    this.coordinates = coordinates;
    this.weights = weights;
  }

  /** Returns how messages speak of a sample. */
  static String name(@Nullable Object id) {
    return id instanceof String ? "sample '" + id + "'" : "sample " + id;
  }

  Object id() {
    return id;
  }

  /** Returns the number of samples with a smaller id. */
  long rank() {
    return rank;
  }

  PointCloud cloud() {
    PointCloud cloud = PointCloud.of(coordinates, dimension);
    return weights.length == 0 ? cloud : cloud.withWeights(weights);
  }
}
