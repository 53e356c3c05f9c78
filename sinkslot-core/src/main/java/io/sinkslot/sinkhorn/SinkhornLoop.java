package io.sinkslot.sinkhorn;

import io.sinkslot.Convergence;
import io.sinkslot.Potentials;
import io.sinkslot.Precision;
import io.sinkslot.Settings;
import io.sinkslot.backend.Evaluation;
import io.sinkslot.backend.Iterates;
import io.sinkslot.backend.MarginalError;
import io.sinkslot.backend.PreparedCloud;
import io.sinkslot.backend.PriorSummary;
import io.sinkslot.backend.Problem;
import java.util.Arrays;
import java.util.Locale;

/**
 * Drives any {@link Iterates} to convergence: the ε schedule, relaxation, stopping and progress.
 */
public final class SinkhornLoop {
  /** Beyond this the plan is the prior to every digit, and float32 still has room. */
  private static final double LARGEST_EPSILON = 1e25;

  private static final int TRIAL_ITERATIONS = 8;
  private static final double POOR_START = 0.2;

  /** Iterations between two readings of a device's error. */
  private static final int DEVICE_WINDOW = 10;

  private final Iterates iterates;
  private final Settings settings;
  private final Monitor monitor;
  private final double epsilon;

  private double begunEpsilon;
  private int iterations;

  private SinkhornLoop(Iterates iterates, Settings settings, double epsilon) {
    this.iterates = iterates;
    this.settings = settings;
    this.monitor = new Monitor(settings);
    this.epsilon = epsilon;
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
    if (prior.largestCost() <= 1e-7 * epsilon) {
      Outcome outcome =
          new SinkhornLoop(iterates, settings, prior.largestCost() == 0 ? 1 : epsilon)
              .acceptPrior(problem, prior);
      if (outcome.convergence().converged() || prior.largestCost() == 0) {
        return outcome;
      }
    }
    requireResolvable(epsilon, prior, problem, settings);
    SinkhornLoop loop = new SinkhornLoop(iterates, settings, epsilon);
    double costScale = costScale(problem, prior);
    Stepper stepper = stepper(iterates, problem, settings, costScale);
    if (warm != null) {
      iterates.setPotentials(warm[0], warm[1]);
    }
    Schedule schedule =
        new Schedule(
            epsilon,
            Math.max(costScale, tilt(problem, prior, costScale)),
            AutomaticSettings.totalError(problem, settings));
    boolean anneals = !settings.plain() && (warm == null || loop.startsBadly(stepper, schedule));
    if (anneals) {
      loop.descend(stepper, schedule);
    }
    return loop.finish(stepper);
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
  private Outcome acceptPrior(Problem problem, PriorSummary prior) {
    double[] f = new double[problem.source().size()];
    Arrays.fill(f, prior.cost());
    iterates.setEpsilon(epsilon);
    iterates.setPotentials(f, new double[problem.target().size()]);
    Evaluation measured = iterates.evaluate();
    return outcome(new Evaluation(measured.error(), measured.cost(), prior.cost()));
  }

  /**
   * Solves roughly at falling values of ε, and leaves at least half the iterations for the last.
   */
  private void descend(Stepper stepper, Schedule schedule) {
    int limit = settings.maxIterations() / 2 - Stepper.MOST_SETTLING;
    for (int stage = schedule.stages(); stage > 0 && iterations < limit; stage--) {
      begin(stepper, schedule.epsilon(stage));
      double error = Double.POSITIVE_INFINITY;
      while (!(error <= schedule.error(stage)) && iterations < limit) {
        error = advance(stepper, limit - iterations).total();
        monitor.report("annealing", 1 - (double) stage / schedule.stages(), iterations, error);
      }
    }
  }

  /**
   * Tries a warm start; one that stays far off would take longer at this ε than a fresh descent.
   */
  private boolean startsBadly(Stepper stepper, Schedule schedule) {
    if (schedule.stages() < 2 || settings.maxIterations() < 8 * TRIAL_ITERATIONS) {
      return false;
    }
    begin(stepper, epsilon);
    while (iterations < TRIAL_ITERATIONS) {
      if (advance(stepper, TRIAL_ITERATIONS - iterations).total() < POOR_START) {
        return false;
      }
    }
    return true;
  }

  private void begin(Stepper stepper, double stageEpsilon) {
    if (stageEpsilon == begunEpsilon) {
      return;
    }
    begunEpsilon = stageEpsilon;
    iterates.setEpsilon(stageEpsilon);
    stepper.begin(stageEpsilon);
  }

  private MarginalError advance(Stepper stepper, int most) {
    Stepper.Advance advance = stepper.advance(most);
    iterations += advance.iterations();
    return advance.error();
  }

  private Outcome finish(Stepper stepper) {
    begin(stepper, epsilon);
    double threshold = settings.tolerance();
    while (settings.maxIterations() - iterations > Stepper.MOST_SETTLING) {
      double error =
          advance(stepper, settings.maxIterations() - iterations - Stepper.MOST_SETTLING)
              .in(settings.norm());
      monitor.report("iterating", Math.log(error) / Math.log(threshold), iterations, error);
      if (error <= threshold) {
        iterations += stepper.settle();
        Evaluation evaluation = iterates.evaluate();
        if (evaluation.error().in(settings.norm()) <= settings.tolerance()) {
          return outcome(evaluation);
        }
        // Below its precision's floor the estimate may reach 0, and measuring is dear.
        threshold = error > 0 ? 0.7 * error : -1;
      }
    }
    if (iterations < settings.maxIterations()) {
      iterates.iterate(settings.maxIterations() - iterations, 1);
      iterations = settings.maxIterations();
    }
    return outcome(iterates.evaluate());
  }

  private Outcome outcome(Evaluation evaluation) {
    return new Outcome(
        epsilon,
        iterates.sourcePotential(),
        iterates.targetPotential(),
        evaluation,
        new Convergence(
            evaluation.error().in(settings.norm()) <= settings.tolerance(),
            iterations,
            evaluation.error().total(),
            evaluation.error().largest()));
  }
}
