package io.sinkslot.sinkhorn;

import io.sinkslot.Norm;
import io.sinkslot.Precision;
import io.sinkslot.Settings;
import io.sinkslot.backend.PriorSummary;
import io.sinkslot.backend.Problem;

/** Fills in the settings that follow from the data. */
public final class AutomaticSettings {
  private static final double EPSILON_SHARE = 0.01;

  /** As a share of the largest possible cost: float64 resolves little below it. */
  private static final double LEAST_EPSILON = 1e-13;

  private AutomaticSettings() {}

  /** Returns the settings with ε and the precision present. */
  public static Settings resolve(Problem problem, Settings settings) {
    Settings resolved = settings;
    if (settings.epsilon().isEmpty()) {
      double spread =
          StrictMath.hypot(problem.source().spread(), problem.target().spread()) / Math.sqrt(2);
      resolved = resolved.withEpsilon(epsilonFor(spread, problem.lengthUnit(), problem.power()));
    }
    if (settings.precision().isEmpty()) {
      boolean wide = settings.backend().equals("cpu") && outgrowsFloat32(problem, resolved);
      resolved = resolved.withPrecision(wide ? Precision.FLOAT64 : Precision.FLOAT32);
    }
    return resolved;
  }

  /** Returns the default ε, given the clouds' root mean square spread and largest distance. */
  public static double epsilonFor(double spread, double lengthUnit, double power) {
    // Single points have no spread to go by. The floor is for distances that the spread misses.
    double beyondSpread = Math.max(0, lengthUnit - 32 * spread);
    return Math.max(
        EPSILON_SHARE * StrictMath.pow(spread > 0 ? spread : lengthUnit, power),
        LEAST_EPSILON * StrictMath.pow(beyondSpread, power));
  }

  /** Returns the L1 error that the tolerance amounts to, if all points share in the error. */
  static double totalError(Problem problem, Settings settings) {
    int points = Math.min(problem.source().size(), problem.target().size());
    return settings.tolerance() * (settings.norm() == Norm.MAX ? points : 1);
  }

  /** Raises a default ε that the prior's costs would drown, as heavy tails at a high power do. */
  public static Settings withResolvableEpsilon(Settings used, Problem problem, PriorSummary prior) {
    double share = used.precision().orElseThrow() == Precision.FLOAT32 ? 1e-7 : LEAST_EPSILON;
    return used.withEpsilon(
        Math.max(used.epsilon().orElseThrow(), share * prior.cost() * problem.costUnit()));
  }

  /** Returns whether a prior's costs turned out too small for the CPU's float32 copies of them. */
  public static boolean underflows(Settings used, PriorSummary prior) {
    return used.backend().equals("cpu")
        && used.precision().orElseThrow() == Precision.FLOAT32
        && prior.cost() > 0
        && prior.cost() < 1e-30;
  }

  private static boolean outgrowsFloat32(Problem problem, Settings settings) {
    double costsPerEpsilon = problem.costUnit() / settings.epsilon().orElseThrow();
    // The plain route rounds whole potentials, not scalings, to float32.
    double rounding = settings.plain() ? Math.max(2e-6, 1e-8 * costsPerEpsilon) : 2e-6;
    return totalError(problem, settings) < rounding || costsPerEpsilon > 4e6 || problem.power() > 8;
  }
}
