package io.sinkslot.align;

import io.sinkslot.Marginals;
import io.sinkslot.internal.policy.align.AlignSettings;
import io.sinkslot.internal.policy.align.Alignments;

/**
 * Finds, from any starting pose, the rotation R, the shift t and the plan P of least Σ P_ij ‖R x_i
 * + t − y_j‖². The clouds must have the same dimension.
 *
 * <p>By default it tries 32 starts, or 256 unless the marginals are balanced, and twice as many
 * with reflections. The first is the pose that the clouds are in.
 *
 * <pre>{@code
 * RigidAlignment found =
 *     RigidAligner.defaults().withMarginals(Marginals.partial(0.6)).align(scan, model);
 * PointCloud placed = found.moved();
 * }</pre>
 */
public final class RigidAligner extends Aligner<RigidAligner, RigidAlignment> {
  private final boolean reflections;

  private RigidAligner(AlignSettings options, boolean reflections) {
    super(options);
    this.reflections = reflections;
  }

  /** Returns the aligner that moves all mass, and does not reflect. */
  public static RigidAligner defaults() {
    return new RigidAligner(DEFAULTS, false);
  }

  /** Lets R be any orthogonal matrix, so that a mirror image matches too. */
  public RigidAligner withReflections(boolean reflections) {
    return new RigidAligner(options, reflections);
  }

  /**
   * Sets the plan's marginals. For clouds that overlap in part, choose {@link Marginals#partial}
   * with no more mass than they share.
   */
  public RigidAligner withMarginals(Marginals marginals) {
    return withSettings(settings().withMarginals(marginals));
  }

  @Override
  RigidAligner with(AlignSettings changed) {
    return new RigidAligner(changed, reflections);
  }

  @Override
  RigidAlignment align(Alignments.Clouds clouds) {
    return new RigidAlignment(clouds, Alignments.rigid(clouds, options, reflections));
  }
}
