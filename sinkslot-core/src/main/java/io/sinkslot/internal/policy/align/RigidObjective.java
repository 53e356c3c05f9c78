package io.sinkslot.internal.policy.align;

import io.sinkslot.SparsePlan;
import io.sinkslot.internal.runtime.SeededRandom;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Σ P_ij ‖R x_i + s − y_j‖² for centred points. A pose is R and s. */
final class RigidObjective implements Objective {
  /** The pull of the pose before, which keeps what the plan leaves open, as for a flat cloud. */
  private static final double INERTIA = 0x1p-44;

  /** A start brings two points at most this share of the way together. */
  private static final double SHIFT = 0.7;

  private final Body source;
  private final Body target;
  private final boolean mirrors;
  private final boolean whole;

  /**
   * Creates the objective.
   *
   * @param whole whether all mass moves, so that the centres must meet
   */
  RigidObjective(Body source, Body target, boolean mirrors, boolean whole) {
    this.source = source;
    this.target = target;
    this.mirrors = mirrors;
    this.whole = whole;
  }

  @Override
  public Objective on(Body otherSource, Body otherTarget) {
    return new RigidObjective(otherSource, otherTarget, mirrors, whole);
  }

  @Override
  public List<Pose> guesses() {
    double[][] unmoved = Matrices.identity(source.dimension());
    return List.of(
        whole
            ? new Pose(unmoved)
            : new Pose(unmoved, Matrices.sum(source.centre, -1, target.centre)),
        new Pose(rotations(1, 0).get(0)));
  }

  @Override
  public List<Pose> starts(int count, long seed) {
    List<Pose> starts = new ArrayList<>();
    SeededRandom random = new SeededRandom(~seed);
    List<double[][]> rotations = rotations(count + 1, seed);
    for (int k = 1; k <= (whole ? rotations.size() - 1 : count); k++) {
      double[][] rotation = rotations.get(k % rotations.size());
      // The common part may lie anywhere: bring a point of each side some way together.
      double[] shift =
          Matrices.sum(draw(target, random), -1, Matrices.times(rotation, draw(source, random)));
      Matrices.scale(shift, whole ? 0 : random.nextDouble() * SHIFT);
      starts.add(new Pose(rotation, shift));
    }
    return starts;
  }

  private static double[] draw(Body body, SeededRandom random) {
    int point = 0;
    double left = random.nextDouble() - body.weights[0];
    while (left >= 0 && point < body.size() - 1) {
      left -= body.weights[++point];
    }
    return body.points[point];
  }

  private List<double[][]> rotations(int count, long seed) {
    double[][] from = Frames.principal(source).left;
    double[][] to = Frames.principal(target).left;
    if (!mirrors && Matrices.mirrors(from) != Matrices.mirrors(to)) {
      Matrices.scale(to[to.length - 1], -1);
    }
    return Frames.turns(from.length, mirrors, count, seed).stream()
        .map(turn -> Frames.between(from, turn, to))
        .toList();
  }

  @Override
  public Embedding embed(Pose pose) {
    double[][] moved = new double[source.dimension()][];
    for (int axis = 0; axis < moved.length; axis++) {
      double[] values = source.along(pose.matrix[axis]);
      double shift = pose.shift[axis];
      Arrays.setAll(values, point -> values[point] + shift);
      moved[axis] = values;
    }
    return new Embedding(moved, Matrices.transpose(target.points));
  }

  /** Procrustes' solution, about the centres of the mass that moves. */
  @Override
  public Fit fit(SparsePlan plan, Pose before) {
    PlanMoments moments = new PlanMoments(plan, source, target);
    double pull = INERTIA * Matrices.largest(moments.cross);
    Svd svd = Svd.of(Matrices.sum(moments.cross, pull > 0 ? pull : 1, before.matrix));
    double[][] rotation = mirrors ? svd.orthogonal() : svd.rotation();
    Pose pose =
        moments.mass == 0
            ? new Pose(rotation, before.shift)
            : new Pose(
                rotation,
                Matrices.sum(moments.targetMean, -1, Matrices.times(rotation, moments.sourceMean)));
    double value = value(plan, pose);
    return new Fit(pose, value, Math.abs(value(plan, before) - value));
  }

  private double value(SparsePlan plan, Pose pose) {
    double sum = 0;
    for (int row = 0; row < plan.rows(); row++) {
      double[] moved = Matrices.times(pose.matrix, source.points[row]);
      Matrices.add(moved, 1, pose.shift);
      for (int entry = plan.rowStart(row); entry < plan.rowStart(row + 1); entry++) {
        sum +=
            plan.mass(entry) * Matrices.squaredDistance(moved, target.points[plan.target(entry)]);
      }
    }
    return sum;
  }

  @Override
  public double scale() {
    return source.variance() + target.variance();
  }
}
