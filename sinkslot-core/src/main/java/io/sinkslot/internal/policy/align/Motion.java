package io.sinkslot.internal.policy.align;

import io.sinkslot.PointCloud;
import io.sinkslot.SparsePlan;
import java.util.Arrays;

/** The map x → Qx + t from the source's space to the target's, where Q is orthogonal. */
public final class Motion {
  private final double[][] matrix;
  private final double[] translation;

  private Motion(double[][] matrix, double[] translation) {
    this.matrix = matrix;
    this.translation = translation;
  }

  static Motion of(Pose pose, Body source, Body target) {
    double[][] matrix = Svd.of(pose.matrix).orthogonal();
    double[] translation = Matrices.sum(target.centre, -1, Matrices.times(matrix, source.centre));
    Matrices.add(translation, 1, pose.shift);
    return new Motion(matrix, translation);
  }

  /** Returns a copy of Q, as rows. */
  public double[][] matrix() {
    return Arrays.stream(matrix).map(double[]::clone).toArray(double[][]::new);
  }

  /** Returns a copy of t. */
  public double[] translation() {
    return translation.clone();
  }

  /** Returns whether Q, which must be square, reflects. */
  public boolean mirrors() {
    return Matrices.mirrors(matrix);
  }

  /** Moves a cloud of the source's dimension. */
  public PointCloud apply(PointCloud cloud) {
    return withPoints(cloud, images(cloud));
  }

  /** Moves each point to the mean of its targets, and by this motion if it has none. */
  public PointCloud along(SparsePlan plan, PointCloud source, PointCloud target) {
    double[][] images = images(source);
    double[][] targets = target.points();
    for (int row = 0; row < images.length; row++) {
      double sent = 0;
      for (int entry = plan.rowStart(row); entry < plan.rowStart(row + 1); entry++) {
        double mass = plan.mass(entry);
        if (mass > 0) {
          // A running mean, so that a point with one target lands on it exactly.
          double[] goal = targets[plan.target(entry)];
          sent += mass;
          images[row] = Matrices.sum(goal, 1 - mass / sent, Matrices.sum(images[row], -1, goal));
        }
      }
    }
    return withPoints(source, images);
  }

  private double[][] images(PointCloud cloud) {
    if (cloud.dimension() != matrix[0].length) {
      throw new IllegalArgumentException(
          "the cloud has dimension " + cloud.dimension() + ", the alignment " + matrix[0].length);
    }
    double[][] images = cloud.points();
    Arrays.setAll(images, i -> Matrices.sum(Matrices.times(matrix, images[i]), 1, translation));
    return images;
  }

  private static PointCloud withPoints(PointCloud cloud, double[][] points) {
    PointCloud moved = PointCloud.of(points);
    return moved.dimension() == cloud.dimension()
        ? cloud.withCoordinates(moved.coordinates())
        : moved.withWeights(Body.totals(cloud));
  }
}
