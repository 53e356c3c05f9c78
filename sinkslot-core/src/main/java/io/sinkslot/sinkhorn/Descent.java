package io.sinkslot.sinkhorn;

import io.sinkslot.Norm;
import io.sinkslot.Settings;
import io.sinkslot.backend.Evaluation;
import io.sinkslot.backend.Iterates;
import io.sinkslot.backend.MarginalError;

/**
 * Spends a solve's iterations: on a warm start's trial, the stages of a schedule, and the last ε.
 */
final class Descent {
  private static final int TRIAL_ITERATIONS = 8;
  private static final double POOR_START = 0.2;

  /** So many iterations without halving the error are a stall. */
  private static final int PATIENCE = 300;

  private final Iterates iterates;
  private final Stepper stepper;
  private final Settings settings;
  private final Monitor monitor;
  private final double epsilon;
  private double begunEpsilon;
  private int iterations;
  private double errorToHalve;
  private int lastHalved;

  Descent(Iterates iterates, Stepper stepper, Settings settings, double epsilon) {
    this.iterates = iterates;
    this.stepper = stepper;
    this.settings = settings;
    this.monitor = new Monitor(settings);
    this.epsilon = epsilon;
  }

  int iterations() {
    return iterations;
  }

  private int left() {
    return settings.maxIterations() - iterations - Stepper.MOST_SETTLING;
  }

  /** Tries a warm start; one that stays far off would take longer than a fresh descent. */
  boolean startsBadly() {
    if (left() < 8 * TRIAL_ITERATIONS) {
      return false;
    }
    begin(epsilon);
    while (iterations < TRIAL_ITERATIONS) {
      if (advance(TRIAL_ITERATIONS - iterations).total() < POOR_START) {
        return false;
      }
    }
    return true;
  }

  /** Returns whether a stalled solve has enough iterations left to gain from starting over. */
  boolean canStartOver() {
    return left() > 2 * iterations;
  }

  /** Starts over from potentials of 0. */
  void reset(int sources, int targets) {
    iterates.setPotentials(new double[sources], new double[targets]);
    begunEpsilon = 0;
  }

  /** Solves roughly at falling values of ε, and leaves half of the iterations for the last. */
  void anneal(Schedule schedule) {
    int limit = iterations + left() / 2;
    for (int stage = schedule.stages(); stage > 0 && iterations < limit; stage--) {
      begin(schedule.epsilon(stage));
      double error = Double.POSITIVE_INFINITY;
      while (!(error <= schedule.error(stage)) && iterations < limit && !isStalled()) {
        error = advance(limit - iterations).total();
        monitor.report("annealing", 1 - (double) stage / schedule.stages(), iterations, error);
      }
    }
  }

  /**
   * Iterates at the ε asked for until the rule accepts the plan or the limit is reached.
   *
   * @param yieldOnStall whether to return early from a stall, if it is worth starting over
   */
  Evaluation converge(StoppingRule rule, boolean yieldOnStall) {
    begin(epsilon);
    Norm norm = settings.norm();
    double threshold = rule.target();
    while (left() > 0) {
      double error = advance(left()).in(norm);
      monitor.report("iterating", Math.log(error) / Math.log(threshold), iterations, error);
      boolean stalled = !settings.plain() && isStalled();
      if (error <= threshold || stalled) {
        iterations += stepper.settle();
        Evaluation evaluation = iterates.evaluate();
        if (rule.accepts(evaluation) || (stalled && yieldOnStall && canStartOver())) {
          return evaluation;
        }
        lastHalved = stalled ? iterations : lastHalved;
        // Below its precision's floor the estimate may reach 0, and measuring is dear.
        double lowered = error > 0 ? 0.7 * error : -1;
        threshold = Math.min(rule.target(evaluation), stalled ? threshold : lowered);
      }
    }
    if (iterations < settings.maxIterations()) {
      iterates.iterate(settings.maxIterations() - iterations, 1);
      iterations = settings.maxIterations();
    }
    return iterates.evaluate();
  }

  private void begin(double stageEpsilon) {
    if (stageEpsilon != begunEpsilon) {
      begunEpsilon = stageEpsilon;
      iterates.setEpsilon(stageEpsilon);
      stepper.begin(stageEpsilon);
      errorToHalve = Double.POSITIVE_INFINITY;
      lastHalved = iterations;
    }
  }

  private MarginalError advance(int most) {
    Stepper.Advance advance = stepper.advance(most);
    iterations += advance.iterations();
    if (advance.error().total() < errorToHalve / 2) {
      errorToHalve = advance.error().total();
      lastHalved = iterations;
    }
    return advance.error();
  }

  private boolean isStalled() {
    return iterations - lastHalved > PATIENCE;
  }
}
