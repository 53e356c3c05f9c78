package io.sinkslot.certified;

import io.sinkslot.PointCloud;
import io.sinkslot.Settings;
import io.sinkslot.Solver;
import io.sinkslot.backend.Problem;
import io.sinkslot.internal.policy.certified.Search;
import java.util.Map;

/**
 * Finds a transport plan whose cost is proved to be within a chosen gap of the exact optimum.
 *
 * <p>It needs neither slices nor ε: it grows a sparse support where the potentials show that pairs
 * are missing, and lowers ε until the proof holds. Memory is linear in the number of points. One
 * iteration, as {@link #withMaxIterations} counts them, is a solve on a support and a search of all
 * pairs.
 *
 * <pre>{@code
 * CertifiedTransport transport = CertifiedSolver.defaults().withGap(0.01).solve(source, target);
 * // transport.lowerBound() ≤ optimum ≤ transport.cost() ≤ 1.01 × transport.lowerBound()
 * }</pre>
 */
public final class CertifiedSolver extends Solver<CertifiedSolver> {
  private static final long serialVersionUID = 1;
  private static final double DEFAULT_GAP = 0.01;

  private final double gap;

  private CertifiedSolver(Settings settings, double gap) {
    super(settings);
    this.gap = gap;
  }

  /** Returns the solver with default settings and a gap of 0.01. */
  public static CertifiedSolver defaults() {
    return new CertifiedSolver(Settings.defaults(), DEFAULT_GAP);
  }

  /**
   * Asks for a cost of at most (1 + gap) × the lower bound. Rounding in float64 keeps a gap much
   * below 1e-10 from being proved; {@link ExactSolver} needs none.
   *
   * @throws IllegalArgumentException unless the gap is positive and finite
   */
  public CertifiedSolver withGap(double gap) {
    if (!(gap > 0 && Double.isFinite(gap))) {
      throw new IllegalArgumentException(
          "the gap must be positive and finite, not " + gap + "; the exact method needs no gap");
    }
    return new CertifiedSolver(settings(), gap);
  }

  /** Returns the gap that is asked for. */
  public double gap() {
    return gap;
  }

  @Override
  public CertifiedSolver withSettings(Settings settings) {
    return new CertifiedSolver(settings, gap);
  }

  @Override
  public String methodName() {
    return "certified";
  }

  @Override
  public Map<String, Object> methodSettings() {
    return Map.of("gap", gap);
  }

  /**
   * {@inheritDoc}
   *
   * <p>The result is converged if it proves the gap. Otherwise it holds the best plan, with the gap
   * that was proved.
   */
  @Override
  public CertifiedTransport solve(PointCloud source, PointCloud target) {
    return new CertifiedTransport(
        methodName(),
        source,
        target,
        settings(),
        Search.run(Problem.of(source, target, settings()), settings(), gap));
  }
}
