package io.sinkslot.sinkhorn;

import io.sinkslot.Convergence;
import io.sinkslot.Potentials;
import io.sinkslot.Precision;
import io.sinkslot.Settings;
import io.sinkslot.backend.Evaluation;
import io.sinkslot.backend.Iterates;
import io.sinkslot.backend.PreparedCloud;
import io.sinkslot.backend.PriorSummary;
import io.sinkslot.backend.Problem;
import io.sinkslot.layout.FixedPointMasses;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/**
 * Drives any {@link Iterates} to convergence: the ε schedule, relaxation, stopping and progress.
 */
public final class SinkhornLoop {
  /** Beyond this the plan is the prior to every digit, and float32 still has room. */
  private static final double LARGEST_EPSILON = 1e25;

  /** Iterations between two readings of a device's error. */
  private static final int DEVICE_WINDOW = 10;

  private final Iterates iterates;
  private final Problem problem;
  private final Settings settings;
  private final PriorSummary prior;
  private final StoppingRule rule;

  private SinkhornLoop(Iterates iterates, Problem problem, Settings settings, PriorSummary prior) {
    this.iterates = iterates;
    this.problem = problem;
    this.settings = settings;
    this.prior = prior;
    rule =
        new StoppingRule(
            settings, prior.cost(), prior.largestCost() < 1 ? prior.largestCost() : reach(problem));
  }

  /**
   * Iterates until the settings' tolerance or limit is reached.
   *
   * @param iterates with potentials of 0
   * @param settings with ε and the precision present
   * @param prior the prior's cost sets where the schedule starts; an upper bound on its largest
   *     cost will do
   */
  public static Outcome solve(
      Iterates iterates, Problem problem, Settings settings, PriorSummary prior) {
    double epsilon =
        Math.min(settings.epsilon().orElseThrow() / problem.costUnit(), LARGEST_EPSILON);
    Potentials start = settings.warmStart().orElse(null);
    double[][] warm =
        start == null
            ? null
            : new double[][] {
              scaled(start.source(), problem.source(), problem, "source"),
              scaled(start.target(), problem.target(), problem, "target")
            };
    SinkhornLoop loop = new SinkhornLoop(iterates, problem, settings, prior);
    if (prior.largestCost() <= 1e-7 * epsilon) {
      Outcome outcome = loop.acceptPrior(prior.largestCost() == 0 ? 1 : epsilon);
      if (outcome.convergence().converged() || prior.largestCost() == 0) {
        return outcome;
      }
    }
    requireResolvable(epsilon, prior, problem, settings);
    if (warm != null) {
      iterates.setPotentials(warm[0], warm[1]);
    }
    Outcome outcome = loop.iterate(epsilon, warm != null);
    if (outcome.convergence().converged()) {
      FixedPointMasses.requireFineEnough(
          FixedPointMasses.doubt(problem.sourceMasses(), outcome.sourcePotential())
              + FixedPointMasses.doubt(problem.targetMasses(), outcome.targetPotential()),
          1e-4 * Math.abs(outcome.evaluation().objective()) + 1e-9 * epsilon);
    }
    return outcome;
  }

  private Outcome iterate(double epsilon, boolean warm) {
    double costScale = costScale(problem, prior);
    Descent descent =
        new Descent(iterates, stepper(iterates, problem, settings, costScale), settings, epsilon);
    // The L1 error that an error in the settings' norm amounts to.
    double toTotal = AutomaticSettings.totalError(problem, settings) / settings.tolerance();
    boolean thorough = false;
    if (!settings.plain() && (!warm || descent.startsBadly())) {
      if (warm) {
        descent.reset(problem.source().size(), problem.target().size());
      }
      thorough = rule.target() < settings.tolerance() / 2;
      descent.anneal(
          thorough
              ? Schedule.thorough(epsilon, rule.largestCost(), rule.target() * toTotal)
              : Schedule.quick(
                  epsilon,
                  Math.max(costScale, tilt(problem, prior, costScale)),
                  rule.target() * toTotal));
    }
    Evaluation evaluation = descent.converge(rule, true);
    if (!rule.accepts(evaluation) && descent.canStartOver()) {
      // A stall is mass that earlier stages left on the wrong side of a gap that this ε hardly
      // bridges.
      descent.reset(problem.source().size(), problem.target().size());
      descent.anneal(
          Schedule.thorough(
              epsilon, rule.largestCost(), rule.target(evaluation) * toTotal / (thorough ? 8 : 1)));
      evaluation = descent.converge(rule, false);
    }
    return outcome(epsilon, evaluation, descent.iterations());
  }

  /** Returns a bound on all costs that is closer than the frame's own bound of 1. */
  private static double reach(Problem problem) {
    double reach = 0;
    for (double[] points : List.of(problem.sourcePoints(), problem.targetPoints())) {
      double largest = 0;
      for (int at = 0; at < points.length; at += problem.dimension()) {
        double squared = 0;
        for (int axis = 0; axis < problem.dimension(); axis++) {
          squared += points[at + axis] * points[at + axis];
        }
        largest = Math.max(largest, squared);
      }
      reach += Math.sqrt(largest);
    }
    return StrictMath.pow(reach, problem.power());
  }

  /** Returns how much the costs vary in ways that no potentials take up: above it, ε is large. */
  private static double costScale(Problem problem, PriorSummary prior) {
    double spreads =
        problem.source().spread()
            / problem.lengthUnit()
            * (problem.target().spread() / problem.lengthUnit());
    return Math.max(
        Double.MIN_NORMAL, Math.min(prior.cost(), StrictMath.pow(spreads, problem.power() / 2)));
  }

  /**
   * Between distant clouds the costs also tilt, and potentials of 0 must climb that slope first.
   */
  private static double tilt(Problem problem, PriorSummary prior, double costScale) {
    return 0.25 * prior.cost() * StrictMath.pow(costScale / prior.cost(), 1 / problem.power());
  }

  private static Stepper stepper(
      Iterates iterates, Problem problem, Settings settings, double costScale) {
    boolean onHost = settings.backend().equals("cpu");
    if (settings.plain()) {
      return new PlainSteps(iterates, onHost ? 1 : DEVICE_WINDOW);
    }
    return onHost
        ? new GuardedMixing(
            new AndersonMixing(iterates, problem.targetWeights()),
            new OverRelaxation(iterates, costScale))
        : new OverRelaxation(iterates, costScale);
  }

  private static double[] scaled(
      double[] potential, PreparedCloud cloud, Problem problem, String side) {
    if (potential.length != cloud.original().size()) {
      throw new IllegalArgumentException(
          "the warm start has "
              + potential.length
              + " "
              + side
              + " potentials for "
              + cloud.original().size()
              + " points");
    }
    return Arrays.stream(cloud.origin())
        .mapToDouble(i -> Math.max(-1e3, Math.min(potential[i] / problem.costUnit(), 1e3)))
        .toArray();
  }

  private static void requireResolvable(
      double epsilon, PriorSummary prior, Problem problem, Settings settings) {
    boolean narrow = settings.precision().orElseThrow() == Precision.FLOAT32;
    double least = Math.max(prior.cost() * (narrow ? 1e-8 : 1e-15), narrow ? 1e-30 : 1e-290);
    if (epsilon < least) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "epsilon %.3g is lost in the rounding of costs near %.3g; use at least %.1g%s",
              settings.epsilon().orElseThrow(),
              prior.cost() * problem.costUnit(),
              2 * least * problem.costUnit(),
              narrow ? ", or float64" : ", or the exact method"));
    }
  }

  /** With costs this far below ε the prior is the answer, and iterating would only add rounding. */
  private Outcome acceptPrior(double epsilon) {
    double[] f = new double[problem.source().size()];
    Arrays.fill(f, prior.cost());
    iterates.setEpsilon(epsilon);
    iterates.setPotentials(f, new double[problem.target().size()]);
    Evaluation measured = iterates.evaluate();
    return outcome(epsilon, new Evaluation(measured.error(), measured.cost(), prior.cost()), 0);
  }

  private Outcome outcome(double epsilon, Evaluation evaluation, int iterations) {
    return new Outcome(
        epsilon,
        iterates.sourcePotential(),
        iterates.targetPotential(),
        evaluation,
        new Convergence(
            rule.accepts(evaluation),
            iterations,
            evaluation.error().total(),
            evaluation.error().largest()));
  }
}
