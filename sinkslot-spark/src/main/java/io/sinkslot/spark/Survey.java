package io.sinkslot.spark;

import io.sinkslot.Cost;
import io.sinkslot.PointCloud;
import io.sinkslot.Settings;
import io.sinkslot.Solver;
import io.sinkslot.pairwise.CollectionScale;
import java.io.Serializable;
import java.util.Objects;
import org.apache.spark.api.java.JavaRDD;
import org.jspecify.annotations.Nullable;

/** All that the driver learns of the samples: a few totals, or a fault. Its size is constant. */
final class Survey implements Serializable {
  private static final long serialVersionUID = 1;

  private long samples;
  private long points;
  private int dimension;

  /** A sample of that dimension. */
  private String example = "";

  private @Nullable CollectionScale scale;
  private @Nullable String fault;

  private Survey() {}

  /**
   * Checks and measures the samples on the executors.
   *
   * @throws IllegalArgumentException if there is none, or one is bad
   */
  static Survey of(JavaRDD<SamplePoints> samples, Cost cost) {
    Survey survey = samples.map(sample -> measure(sample, cost)).fold(new Survey(), Survey::add);
    if (survey.fault != null) {
      throw new IllegalArgumentException(survey.fault);
    }
    if (survey.samples == 0) {
      throw new IllegalArgumentException("the input has no rows");
    }
    return survey;
  }

  private static Survey measure(SamplePoints sample, Cost cost) {
    Survey survey = new Survey();
    try {
      PointCloud cloud = sample.toSample(0).cloud();
      cost.requireComparable(cloud);
      survey.scale = CollectionScale.of(cost.embed(cloud));
      survey.samples = 1;
      survey.points = cloud.size();
      survey.dimension = cloud.dimension();
      survey.example = sample.name();
    } catch (IllegalArgumentException e) {
      survey.fault = sample.name() + ": " + e.getMessage();
    }
    return survey;
  }

  private Survey add(Survey other) {
    if (other.fault != null || (fault == null && samples == 0)) {
      return other;
    }
    if (fault != null || other.samples == 0) {
      return this;
    }
    if (other.dimension != dimension) {
      fault =
          other.example
              + " has dimension "
              + other.dimension
              + ", "
              + example
              + " has "
              + dimension;
      return this;
    }
    scale = scale().and(other.scale());
    samples += other.samples;
    points += other.points;
    return this;
  }

  long samples() {
    return samples;
  }

  int dimension() {
    return dimension;
  }

  CollectionScale scale() {
    return Objects.requireNonNull(scale);
  }

  /** Returns the sum over all pairs of their numbers of points. */
  double pairPoints() {
    return (double) points * (double) (samples - 1);
  }

  /** Returns the heap that all samples would take in a task: as sent, as clouds, and prepared. */
  long bytesInTask(Solver<?> solver) {
    // Whatever the back end, for the driver need not have it.
    Solver<?> onHost = solver.withBackend(Settings.defaults().backend());
    return points * (16L * dimension + 16)
        + samples * onHost.preparedBytes((int) (points / samples), dimension);
  }
}
