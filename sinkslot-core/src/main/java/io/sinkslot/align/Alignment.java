package io.sinkslot.align;

import io.sinkslot.Convergence;
import io.sinkslot.PointCloud;
import io.sinkslot.SparsePlan;
import io.sinkslot.internal.policy.align.Alignments;
import io.sinkslot.internal.runtime.CompensatedSum;
import java.util.List;
import java.util.OptionalDouble;

/** A match between two clouds, at a local optimum of an {@link Aligner}'s objective. Immutable. */
public sealed class Alignment permits RigidAlignment {
  private final PointCloud source;
  private final PointCloud target;
  final Alignments.Found found;

  Alignment(Alignments.Clouds clouds, Alignments.Found found) {
    source = clouds.source();
    target = clouds.target();
    this.found = found;
  }

  /** Returns the source as it was given. */
  public final PointCloud source() {
    return source;
  }

  /** Returns the target. */
  public final PointCloud target() {
    return target;
  }

  /** Returns the plan, whose marginals hold up to rounding. */
  public final SparsePlan plan() {
    return found.plan();
  }

  /** Returns the mass that the plan moves. */
  public final double mass() {
    return CompensatedSum.of((int) plan().entries(), plan()::mass);
  }

  /** Returns the geometry's share of the objective, if there were features. */
  public final OptionalDouble alpha() {
    return found.alpha();
  }

  /** Returns the objective of {@link #plan()}. It bounds the global optimum from above only. */
  public final double objective() {
    return objectives().get(objectives().size() - 1);
  }

  /** Returns the falling objectives of the steps on the whole clouds that led here. */
  public final List<Double> objectives() {
    return found.objectives();
  }

  /**
   * Returns how the descent ended. Its iterations are the steps on the whole clouds, and it has
   * converged if they ceased to gain before their limit.
   */
  public final Convergence convergence() {
    return found.convergence();
  }

  /** Returns how many starts were tried. A line has fewer poses than were asked for. */
  public final int starts() {
    return found.starts();
  }

  /**
   * Returns the source in the target's space: each point at the mean of the targets that it sends
   * to. A point of weight 0 follows the isometry that fits the others best.
   */
  public PointCloud moved() {
    return found.motion().along(plan(), source, target);
  }

  @Override
  public final String toString() {
    return getClass().getSimpleName() + "[objective " + objective() + "]";
  }
}
