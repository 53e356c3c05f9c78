package io.sinkslot.internal.policy.certified;

import io.sinkslot.Convergence;
import io.sinkslot.Cost;
import io.sinkslot.Marginals;
import io.sinkslot.Potentials;
import io.sinkslot.Settings;
import io.sinkslot.SparsePlan;
import io.sinkslot.backend.Ability;
import io.sinkslot.backend.Problem;
import io.sinkslot.internal.policy.Machine;
import io.sinkslot.internal.policy.Scope;
import io.sinkslot.internal.runtime.HeapBudget;
import io.sinkslot.internal.runtime.Monitor;

/** The way in: from two clouds to a plan and the proof of its accuracy. */
public final class Search {
  /**
   * What a search found, in the caller's order and units.
   *
   * @param floor what a gap is measured from: 0, or the optimum if every pair had the least cost
   * @param objective the cost and the penalties, which is what the lower bound bounds
   */
  public record Result(
      SparsePlan plan,
      Potentials potentials,
      double cost,
      double lowerBound,
      Convergence convergence,
      double floor,
      double objective,
      double mass) {
    Result(
        SparsePlan plan,
        Potentials potentials,
        double cost,
        double lowerBound,
        Convergence convergence) {
      this(plan, potentials, cost, lowerBound, convergence, 0, cost, 1);
    }
  }

  /** A cost below this has lost digits to underflow. */
  public static final double LEAST_COST = 0x1p-1000;

  // The levels, their plans and the result, if the finest level needs no support of its own.
  private static final long BYTES_PER_POINT = 220;
  private static final long BYTES_PER_COORDINATE = 16;

  private Search() {}

  /**
   * Searches until the gap is proved or the limit on rounds is reached.
   *
   * @param gap 0 for the optimum
   */
  public static Result run(Problem problem, Settings settings, double gap) {
    return run(problem, settings, gap, WarmStart.NONE);
  }

  /** Like {@link #run(Problem, Settings, double)}, from a guess. */
  public static Result run(Problem problem, Settings settings, double gap, WarmStart start) {
    String method = gap == 0 ? "exact transport" : "certified transport";
    if (gap == 0) {
      Scope.require(method, problem.marginals(), Marginals.Kind.PARTIAL);
    }
    // Only an optimum is sure to avoid forbidden pairs.
    double sought = GivenCosts.forbidsPairs(problem) ? 0 : gap;
    Result framed = GivenCosts.restore(problem, search(problem, settings, method, sought, start));
    return CallersTerms.of(problem, framed, gap);
  }

  private static Result search(
      Problem problem, Settings settings, String method, double gap, WarmStart start) {
    boolean small = SmallProblem.fits(problem.source().size(), problem.target().size());
    try (Machine machine =
        Machine.open(small ? settings.withThreads(1) : settings, method, Ability.PRICING)) {
      Rounds rounds =
          new Rounds(
              new Monitor(settings.progress(), settings.cancellation()), settings.maxIterations());
      rounds.checkCancelled();
      long points = (long) problem.source().size() + problem.target().size();
      HeapBudget.require(
          points * (BYTES_PER_POINT + BYTES_PER_COORDINATE * problem.dimension()),
          "a certificate for " + points + " points",
          "use fewer points");
      Level level = Level.of(problem, machine, rounds::checkCancelled);
      boolean finished =
          DirectSolutions.solve(level)
              || SmallProblem.solve(level, gap, rounds)
              || start.solve(problem, level, gap, rounds)
              || CoarseToFine.solve(level, gap, settings.seed(), rounds);
      if (!finished) {
        // Potentials from a coarse level may prove nothing; the nearest neighbours prove something.
        level.priceTargets(
            level.priceSources(new double[level.targets.size()], 1, 0).minima(), 1, 0);
      }
      return new Certificate(problem, level).result(gap, finished, rounds.done());
    } catch (OutOfMemoryError e) {
      throw HeapBudget.overflow(e, method, "use fewer points or a wider gap");
    }
  }

  /** Returns the refusal of a problem whose cost underflows, and would pass for a perfect match. */
  public static IllegalArgumentException underflow(Cost cost) {
    return new IllegalArgumentException(
        "the distances that mass moves, to the power "
            + cost.power()
            + ", are too small for float64; lower the power");
  }
}
