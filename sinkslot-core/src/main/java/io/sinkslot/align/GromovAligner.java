package io.sinkslot.align;

import io.sinkslot.internal.policy.align.AlignSettings;
import io.sinkslot.internal.policy.align.Alignments;

/**
 * Finds the plan P that keeps distances best: that of least Σ (‖x_i − x_k‖² − ‖y_j − y_l‖²)² P_ij
 * P_kl, with no ½ and no root. With features, that is fused Gromov-Wasserstein.
 *
 * <p>The clouds may differ in dimension, and a mirror image is a perfect match. Memory is linear in
 * the points. By default it tries 64 starts.
 *
 * <pre>{@code
 * Alignment found = GromovAligner.defaults().align(slice, other, genes, otherGenes);
 * }</pre>
 */
public final class GromovAligner extends Aligner<GromovAligner, Alignment> {
  private GromovAligner(AlignSettings options) {
    super(options);
  }

  /** Returns the aligner with default settings. */
  public static GromovAligner defaults() {
    return new GromovAligner(DEFAULTS);
  }

  @Override
  GromovAligner with(AlignSettings changed) {
    return new GromovAligner(changed);
  }

  @Override
  Alignment align(Alignments.Clouds clouds) {
    return new Alignment(clouds, Alignments.gromov(clouds, options));
  }
}
