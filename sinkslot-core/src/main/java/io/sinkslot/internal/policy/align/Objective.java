package io.sinkslot.internal.policy.align;

import io.sinkslot.SparsePlan;
import java.util.List;

/**
 * The geometric part of what an alignment minimises, for two bodies. For a fixed {@link Pose} it is
 * a transport problem with squared Euclidean cost, and for a fixed plan the best pose has a closed
 * form.
 */
interface Objective {
  /** Coordinates, one array an axis, whose squared distances are the cost but for constants. */
  final class Embedding {
    final double[][] source;
    final double[][] target;

    Embedding(double[][] source, double[][] target) {
      this.source = source;
      this.target = target;
    }
  }

  /**
   * The best pose for a plan.
   *
   * @param value the objective of the plan at that pose
   * @param gain how far that lies below its value at the pose before
   */
  record Fit(Pose pose, double value, double gain) {}

  /** Returns the same objective for other copies of the bodies. */
  Objective on(Body source, Body target);

  /** Returns the starts that are right for a turned copy, and for clouds that share a frame. */
  List<Pose> guesses();

  /** Returns so many further starts, spread over all poses. */
  List<Pose> starts(int count, long seed);

  Embedding embed(Pose pose);

  Fit fit(SparsePlan plan, Pose before);

  /** Returns the size of the objective for a plan that ignores the geometry. */
  double scale();
}
