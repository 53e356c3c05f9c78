package io.sinkslot.align;

import io.sinkslot.PointCloud;
import io.sinkslot.Progress;
import io.sinkslot.Settings;
import io.sinkslot.internal.policy.align.AlignSettings;
import io.sinkslot.internal.policy.align.Alignments;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/**
 * A way to match two clouds that share no frame. It takes turns between a certified transport solve
 * and a closed-form step, and never raises its objective. It tries many starts on coarse copies and
 * refines the best, but <b>the optimum that it finds is local</b>.
 *
 * <p>Aligners are immutable and safe to share between threads: each {@code with...} method returns
 * a new one, or throws {@link IllegalArgumentException} for a value out of range.
 *
 * @param <A> the aligner's own type
 * @param <R> the type of its result
 */
public abstract sealed class Aligner<A extends Aligner<A, R>, R extends Alignment>
    permits RigidAligner, GromovAligner {
  static final AlignSettings DEFAULTS =
      new AlignSettings(Settings.defaults().withMaxIterations(200), 0.005, 0, 0.5);

  private static final int MOST_STARTS = 10_000;

  final AlignSettings options;

  Aligner(AlignSettings options) {
    this.options = options;
  }

  abstract A with(AlignSettings changed);

  abstract R align(Alignments.Clouds clouds);

  /**
   * Aligns the source with the target.
   *
   * @throws IllegalArgumentException if the clouds do not suit the method or its settings
   * @throws io.sinkslot.JobTooLargeException if the job cannot fit in memory
   * @throws java.util.concurrent.CancellationException if it is cancelled
   */
  public final R align(PointCloud source, PointCloud target) {
    return align(new Alignments.Clouds(source, target, null, null));
  }

  /**
   * Aligns clouds whose points have features u and v in a common space, such as colours or genes.
   * The objective is (1 − α) Σ P_ij ‖u_i − v_j‖² + α × the method's own. The features' weights are
   * not read.
   *
   * @throws IllegalArgumentException also unless there is one row of features a point, with as many
   *     columns on both sides
   */
  public final R align(
      PointCloud source, PointCloud target, PointCloud sourceFeatures, PointCloud targetFeatures) {
    return align(
        new Alignments.Clouds(
            source,
            target,
            Objects.requireNonNull(sourceFeatures, "sourceFeatures"),
            Objects.requireNonNull(targetFeatures, "targetFeatures")));
  }

  /**
   * Sets α, from 0 to 1: the geometry's share of an objective with features. The default is 0.5.
   */
  public final A withAlpha(double alpha) {
    if (!(alpha >= 0 && alpha <= 1)) {
      throw new IllegalArgumentException("alpha must be from 0 to 1, not " + alpha);
    }
    return with(new AlignSettings(settings(), options.gap(), options.starts(), alpha));
  }

  /**
   * Sets the gap that each solve on the whole clouds proves; the default is 0.005. A descent ends
   * when a step gains much less than that.
   */
  public final A withGap(double gap) {
    if (!(gap > 0 && Double.isFinite(gap))) {
      throw new IllegalArgumentException("the gap must be positive and finite, not " + gap);
    }
    return with(new AlignSettings(settings(), gap, options.starts(), options.alpha()));
  }

  /**
   * Sets how many starts are tried, from 1 to 10,000. More also carry more of them to the finer
   * copies. Each method states its default.
   */
  public final A withStarts(int starts) {
    if (starts < 1 || starts > MOST_STARTS) {
      throw new IllegalArgumentException(
          "the number of starts must be from 1 to " + MOST_STARTS + ", not " + starts);
    }
    return with(new AlignSettings(settings(), options.gap(), starts, options.alpha()));
  }

  /**
   * Limits the steps on the whole clouds; the default is 200. An alignment that reaches the limit
   * returns its result as not converged.
   */
  public final A withMaxIterations(int maxIterations) {
    return withSettings(settings().withMaxIterations(maxIterations));
  }

  /** Sets the seed of the random starts. The default is 0. */
  public final A withSeed(long seed) {
    return withSettings(settings().withSeed(seed));
  }

  /** Sets the number of threads; the default is all cores. Results have the same bits for any. */
  public final A withThreads(int threads) {
    return withSettings(settings().withThreads(threads));
  }

  /**
   * Sets a listener, which the aligning thread calls often. A report's error is the least objective
   * so far on the whole clouds, and infinite before there is one.
   */
  public final A withProgress(Consumer<Progress> progress) {
    return withSettings(settings().withProgress(progress));
  }

  /** See {@link io.sinkslot.Solver#withCancellation}. */
  public final A withCancellation(BooleanSupplier cancellation) {
    return withSettings(settings().withCancellation(cancellation));
  }

  final Settings settings() {
    return options.settings();
  }

  final A withSettings(Settings settings) {
    return with(new AlignSettings(settings, options.gap(), options.starts(), options.alpha()));
  }
}
