package io.sinkslot.internal.policy.method;

import io.sinkslot.Precision;
import io.sinkslot.Settings;
import io.sinkslot.backend.PriorSummary;
import io.sinkslot.backend.Problem;
import io.sinkslot.internal.policy.sinkhorn.LoopSettings;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;

/** Fills in the settings that follow from the data. */
public final class AutomaticSettings {
  private static final double EPSILON_SHARE = 0.01;

  /** As a share of the largest possible cost: float64 resolves little below it. */
  private static final double LEAST_EPSILON = 1e-13;

  private AutomaticSettings() {}

  /**
   * Returns the settings with ε present.
   *
   * @throws IllegalArgumentException if the default leaves the range of float64
   */
  static Settings withEpsilon(Problem problem, Settings settings) {
    return settings.epsilon().isPresent()
        ? settings
        : settings.withEpsilon(defaultEpsilon(problem));
  }

  /** Returns the ε that follows a problem's scale, in the caller's units. */
  private static double defaultEpsilon(Problem problem) {
    double spread =
        StrictMath.hypot(problem.source().spread(), problem.target().spread()) / Math.sqrt(2);
    double epsilon = epsilonFor(spread, problem.lengthUnit(), problem::typicalCostAt);
    if (!(epsilon >= Double.MIN_NORMAL)) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "the clouds' spread of %.3g to the power %s is too small for float64; lower the power",
              spread,
              problem.callersCost().power()));
    }
    return epsilon;
  }

  /** Returns the default ε, given the clouds' root mean square spread and largest distance. */
  public static double epsilonFor(double spread, double lengthUnit, DoubleUnaryOperator costAt) {
    // Single points have no spread to go by. The floor is for distances that the spread misses.
    double beyondSpread = Math.max(0, lengthUnit - 32 * spread);
    return Math.max(
        EPSILON_SHARE * costAt.applyAsDouble(spread > 0 ? spread : lengthUnit),
        LEAST_EPSILON * costAt.applyAsDouble(beyondSpread));
  }

  /** Returns σ^p, the cost that the default ε is a share of, in the caller's units. */
  public static double costOfSpread(Problem problem) {
    return defaultEpsilon(problem) / EPSILON_SHARE;
  }

  /** Returns the L1 error that the tolerance amounts to. */
  static double totalError(Problem problem, Settings settings) {
    return LoopSettings.of(settings, problem, true).totalTolerance();
  }

  /** Raises a default ε that the prior's costs would drown, as heavy tails at a high power do. */
  static Settings withResolvableEpsilon(Settings used, Problem problem, PriorSummary prior) {
    double share = used.precision().orElseThrow() == Precision.FLOAT32 ? 1e-7 : LEAST_EPSILON;
    return used.withEpsilon(
        Math.max(used.epsilon().orElseThrow(), share * prior.cost() * problem.costUnit()));
  }

  /** Returns whether a prior's costs turned out too small for float32 copies of them. */
  static boolean underflows(Settings used, PriorSummary prior) {
    return used.precision().orElseThrow() == Precision.FLOAT32
        && prior.cost() > 0
        && prior.cost() < 1e-30;
  }

  static boolean outgrowsFloat32(Problem problem, Settings settings) {
    double costsPerEpsilon = problem.costUnit() / settings.epsilon().orElseThrow();
    // The plain route rounds whole potentials, not scalings, to float32.
    double rounding = settings.plain() ? Math.max(2e-6, 1e-8 * costsPerEpsilon) : 2e-6;
    // A wanted marginal magnifies the rounding of its potential by ε/ρ.
    rounding *= 1 + problem.penalties().softness() / costsPerEpsilon;
    return totalError(problem, settings) < rounding || costsPerEpsilon > 4e6 || problem.power() > 8;
  }

  /** Refuses an ε, in the problem's units, that the rounding of the costs would drown. */
  static void requireResolvable(
      double epsilon, PriorSummary prior, Problem problem, Settings used) {
    boolean narrow = used.precision().orElseThrow() == Precision.FLOAT32;
    double least = Math.max(prior.cost() * (narrow ? 1e-8 : 1e-15), narrow ? 1e-30 : 1e-290);
    if (epsilon < least) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "epsilon %.3g is lost in the rounding of costs near %.3g; use at least %.1g%s",
              used.epsilon().orElseThrow(),
              prior.cost() * problem.costUnit(),
              2 * least * problem.costUnit(),
              narrow ? ", or float64" : ", or the exact method"));
    }
  }
}
