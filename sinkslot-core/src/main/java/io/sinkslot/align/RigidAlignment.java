package io.sinkslot.align;

import io.sinkslot.PointCloud;
import io.sinkslot.internal.policy.align.Alignments;

/** A plan, and the motion x → R x + t that is best for it. Immutable. */
public final class RigidAlignment extends Alignment {
  RigidAlignment(Alignments.Clouds clouds, Alignments.Found found) {
    super(clouds, found);
  }

  /** Returns a copy of R, as rows. It is orthogonal, with determinant 1 unless it reflects. */
  public double[][] rotation() {
    return found.motion().matrix();
  }

  /** Returns a copy of t. */
  public double[] translation() {
    return found.motion().translation();
  }

  /** Returns whether R has determinant −1, which it has only where reflections were allowed. */
  public boolean reflects() {
    return found.motion().mirrors();
  }

  /**
   * Moves any cloud in the source's frame, such as the whole scan of which the source is a sample.
   *
   * @throws IllegalArgumentException if its dimension is not the source's
   */
  public PointCloud apply(PointCloud cloud) {
    return found.motion().apply(cloud);
  }

  /** Returns the source after the motion, with its shape and weights unchanged. */
  @Override
  public PointCloud moved() {
    return apply(source());
  }
}
