package io.sinkslot;

/**
 * A solver that regularises transport with ε times a relative entropy, and scales a kernel until
 * its marginals fit.
 *
 * @param <S> the solver's own type
 */
public abstract class EntropicSolver<S extends EntropicSolver<S>> extends Solver<S> {
  private static final long serialVersionUID = 1;

  /** Creates a solver with these settings. */
  protected EntropicSolver(Settings settings) {
    super(settings);
  }

  /**
   * Sets ε, in units of the cost. The default is 0.01·σ^p, where σ² is the mean over both clouds of
   * the mean squared distance from their own centre of mass; so it follows the scale of the data.
   * It is raised where it would be lost in the rounding of the costs.
   */
  public final S withEpsilon(double epsilon) {
    return withSettings(settings().withEpsilon(epsilon));
  }

  /**
   * Sets the marginal error at which a solve stops. The default is 1e-3. Under the L1 norm the
   * accelerated route goes further where that much misplaced mass could hide most of the cost, as
   * with outliers or distant clusters.
   */
  public final S withTolerance(double tolerance) {
    return withSettings(settings().withTolerance(tolerance));
  }

  /** Sets the norm of the tolerance. The default is L1; the paper's rule is MAX at 1e-6. */
  public final S withNorm(Norm norm) {
    return withSettings(settings().withNorm(norm));
  }

  /**
   * With true, runs the textbook iteration in the log domain (for SinkSLOT, the paper's Algorithm
   * 1), with no ε-scaling and no over-relaxation. The answer is the same, and comes much later.
   */
  public final S withPlain(boolean plain) {
    return withSettings(settings().withPlain(plain));
  }

  /**
   * Sets the kernel's precision. The default is float32, or on the CPU float64 where float32 could
   * not resolve the tolerance, ε or the power.
   */
  public final S withPrecision(Precision precision) {
    return withSettings(settings().withPrecision(precision));
  }

  /**
   * Starts from the potentials of a similar problem with the same numbers of points. It changes the
   * time, not the answer.
   */
  public final S withWarmStart(Potentials warmStart) {
    return withSettings(settings().withWarmStart(warmStart));
  }
}
