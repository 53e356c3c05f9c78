package io.sinkslot.certified;

import io.sinkslot.PointCloud;
import io.sinkslot.Settings;
import io.sinkslot.Solver;
import io.sinkslot.backend.Problem;
import io.sinkslot.internal.policy.certified.Search;
import java.util.Map;

/**
 * Finds an optimal plan of unregularised transport, in memory linear in the number of points.
 *
 * <p>It starts as {@link CertifiedSolver} does, and finishes with a network simplex on the sparse
 * support, adding pairs until none has a negative reduced cost beyond rounding. The plan has fewer
 * entries than there are points in both clouds, and comes with the same proof.
 */
public final class ExactSolver extends Solver<ExactSolver> {
  private static final long serialVersionUID = 1;

  private ExactSolver(Settings settings) {
    super(settings);
  }

  /** Returns the solver with default settings. */
  public static ExactSolver defaults() {
    return new ExactSolver(Settings.defaults());
  }

  @Override
  public ExactSolver withSettings(Settings settings) {
    return new ExactSolver(settings);
  }

  @Override
  public String methodName() {
    return "exact";
  }

  @Override
  public Map<String, Object> methodSettings() {
    return Map.of();
  }

  /**
   * {@inheritDoc}
   *
   * <p>The result is converged if its plan is optimal. After the iteration limit it holds the best
   * plan, with the gap that was proved.
   */
  @Override
  public CertifiedTransport solve(PointCloud source, PointCloud target) {
    return new CertifiedTransport(
        methodName(),
        source,
        target,
        settings(),
        Search.run(Problem.of(source, target, settings()), settings(), 0));
  }
}
