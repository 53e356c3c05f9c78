package io.sinkslot.internal.policy.sinkhorn;

import io.sinkslot.Norm;
import io.sinkslot.backend.Advance;
import io.sinkslot.backend.Evaluation;
import io.sinkslot.backend.Iterates;
import io.sinkslot.backend.MarginalError;
import io.sinkslot.internal.policy.sinkhorn.StoppingRule.Judgement;
import io.sinkslot.internal.policy.sinkhorn.StoppingRule.Verdict;
import io.sinkslot.internal.runtime.Monitor;
import java.util.function.Predicate;
import java.util.function.Supplier;

/**
 * Spends a solve's iterations: on a warm start's trial, the stages of a schedule, and the last ε.
 */
final class Descent {
  private static final int TRIAL_ITERATIONS = 8;
  private static final double POOR_START = 0.2;

  /** So many iterations without halving the error are a stall. */
  private static final int PATIENCE = 300;

  /** After so many measurements that the iteration's own error belied, rounding is to blame. */
  private static final int MOST_SURPRISES = 3;

  private static final double SURPRISE = 1.5;
  private static final double FLOAT32_FLOOR = 4e-6;

  private final Iterates iterates;
  private final LoopSettings settings;
  private final Monitor monitor;
  private final double epsilon;
  private final Supplier<Stepper> steppers;
  private Stepper stepper;
  private double begunEpsilon;
  private int iterations;
  private double errorToHalve;
  private int lastHalved;

  Descent(
      Iterates iterates,
      LoopSettings settings,
      Monitor monitor,
      double epsilon,
      Supplier<Stepper> steppers) {
    this.iterates = iterates;
    this.settings = settings;
    this.monitor = monitor;
    this.epsilon = epsilon;
    this.steppers = steppers;
    stepper = steppers.get();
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
      if (advance(TRIAL_ITERATIONS - iterations, POOR_START, Norm.L1).total() < POOR_START) {
        return false;
      }
    }
    return true;
  }

  /** Returns whether a stalled solve has enough iterations left to gain from starting over. */
  boolean canStartOver() {
    return left() > 2 * iterations;
  }

  /** Starts over from these potentials, on a kernel that may be a new one. */
  void reset(double[] source, double[] target) {
    iterates.setPotentials(source, target);
    stepper = steppers.get();
    begunEpsilon = 0;
  }

  /** Solves roughly at falling values of ε, and leaves half of the iterations for the last. */
  void anneal(Schedule schedule) {
    int limit = iterations + left() / 2;
    for (int stage = schedule.stages(); stage > 0 && iterations < limit; stage--) {
      begin(schedule.epsilon(stage));
      double error = Double.POSITIVE_INFINITY;
      while (!(error <= schedule.error(stage)) && iterations < limit && !isStalled()) {
        error = advance(limit - iterations, schedule.error(stage), Norm.L1).total();
        monitor.report("annealing", 1 - (double) stage / schedule.stages(), iterations, error);
      }
    }
  }

  /**
   * Iterates at the ε asked for until the rule accepts the plan or the limit is reached.
   *
   * @param yieldOn the verdicts on which to return early, where {@code GO_ON} stands for a stall
   */
  Judgement converge(StoppingRule rule, Predicate<Verdict> yieldOn) {
    begin(epsilon);
    Norm norm = settings.norm();
    double threshold = rule.target();
    int surprises = 0;
    int firstMeasured = Integer.MAX_VALUE;
    while (left() > 0) {
      double error = advance(left(), threshold, norm).in(norm);
      monitor.report("iterating", Math.log(error) / Math.log(threshold), iterations, error);
      boolean stalled = isStalled() && (!settings.plain() || firstMeasured < iterations);
      if (error <= threshold || stalled) {
        iterations += stepper.settle();
        firstMeasured = Math.min(firstMeasured, iterations);
        Evaluation evaluation = iterates.evaluate();
        Judgement judgement =
            rule.judge(evaluation, stalled || iterations - firstMeasured > PATIENCE);
        Verdict verdict = judgement.verdict();
        if (judgement.accepted()) {
          return judgement;
        }
        // Float32 stalls at its floor, or takes the plan for better than it is.
        double measured = evaluation.error().total();
        surprises += evaluation.error().in(norm) > SURPRISE * error ? 1 : 0;
        boolean rounding = surprises >= MOST_SURPRISES || (stalled && measured < FLOAT32_FLOOR);
        if (verdict == Verdict.GO_ON && rounding && yieldOn.test(Verdict.WIDEN)) {
          return new Judgement(evaluation, Verdict.WIDEN, judgement.target());
        }
        if ((stalled || verdict != Verdict.GO_ON) && yieldOn.test(verdict)) {
          return judgement;
        }
        lastHalved = stalled ? iterations : lastHalved;
        // Below its precision's floor the estimate may reach 0, and measuring is dear.
        double lowered = error > 0 ? 0.7 * error : -1;
        threshold = Math.min(judgement.target(), stalled ? threshold : lowered);
      }
    }
    if (iterations < settings.maxIterations()) {
      iterates.iterate(settings.maxIterations() - iterations, 1);
      iterations = settings.maxIterations();
    }
    return rule.judge(iterates.evaluate(), true);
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

  private MarginalError advance(int most, double goal, Norm norm) {
    Advance advance = stepper.advance(most, goal, norm);
    iterations += advance.iterations();
    if (advance.error().total() < errorToHalve / 2) {
      errorToHalve = advance.error().total();
      lastHalved = iterations;
    }
    return advance.error();
  }

  boolean isStalled() {
    return iterations - lastHalved > PATIENCE;
  }
}
