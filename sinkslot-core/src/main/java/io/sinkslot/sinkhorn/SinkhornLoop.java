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
import java.util.Arrays;
import java.util.Locale;

/**
 * Drives any {@link Iterates} to convergence: the ε schedule, relaxation, stopping and progress.
 */
public final class SinkhornLoop {
  /** Beyond this the plan is the prior to every digit, and float32 still has room. */
  private static final double LARGEST_EPSILON = 1e25;

  private static final double STAGE_RATIO = 0.5;
  private static final double STAGE_ERROR = 0.02;
  private static final int WINDOW = 4;

  private final Iterates iterates;
  private final Settings settings;
  private final Monitor monitor;
  private final double epsilon;
  private final Relaxation relaxation = new Relaxation();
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
    if (warm != null) {
      iterates.setPotentials(warm[0], warm[1]);
    } else if (!settings.plain()) {
      loop.descend(prior.cost());
    }
    return loop.finish();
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
  private void descend(double priorCost) {
    int stages = (int) (StrictMath.log(epsilon / priorCost) / StrictMath.log(STAGE_RATIO));
    int limit = settings.maxIterations() / 2;
    for (int stage = stages; stage > 0 && iterations + WINDOW <= limit; stage--) {
      iterates.setEpsilon(epsilon / StrictMath.pow(STAGE_RATIO, stage));
      double error = Double.POSITIVE_INFINITY;
      while (error > STAGE_ERROR && iterations + WINDOW <= limit) {
        double before = error;
        error = iterates.iterate(WINDOW, relaxation.factor()).total();
        iterations += WINDOW;
        relaxation.observe(before, error, WINDOW);
        monitor.report("annealing", 1 - (double) stage / stages, iterations, error);
      }
      relaxation.rescale(STAGE_RATIO);
    }
  }

  private Outcome finish() {
    iterates.setEpsilon(epsilon);
    double threshold = settings.tolerance();
    double error = Double.POSITIVE_INFINITY;
    while (true) {
      int left = settings.maxIterations() - iterations;
      if (left > 1) {
        int count = Math.min(WINDOW, left - 1);
        double before = error;
        error =
            iterates.iterate(count, settings.plain() ? 1 : relaxation.factor()).in(settings.norm());
        iterations += count;
        relaxation.observe(before, error, count);
        monitor.report("iterating", Math.log(error) / Math.log(threshold), iterations, error);
      }
      if (error <= threshold || left <= 1) {
        iterates.iterate(1, 1);
        iterations++;
        Outcome outcome = outcome(iterates.evaluate());
        if (outcome.convergence().converged() || iterations >= settings.maxIterations()) {
          return outcome;
        }
        threshold = error * 0.7;
      }
    }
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
