package io.sinkslot.internal.policy.sinkhorn;

import io.sinkslot.Convergence;
import io.sinkslot.Precision;
import io.sinkslot.backend.Evaluation;
import io.sinkslot.backend.Iterates;
import io.sinkslot.backend.MarginalError;
import io.sinkslot.backend.PriorSummary;
import io.sinkslot.backend.Problem;
import io.sinkslot.internal.policy.sinkhorn.StoppingRule.Judgement;
import io.sinkslot.internal.policy.sinkhorn.StoppingRule.Verdict;
import io.sinkslot.internal.runtime.Monitor;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;

/**
 * Drives any {@link Iterates} to convergence: the ε schedule, acceleration, stopping and progress.
 */
public final class SinkhornLoop {
  private final Loaded loaded;
  private final Problem problem;
  private final Levelling iterates;
  private final LoopSettings settings;
  private final CostScales scales;
  private final HiddenCost hidden;
  private final StoppingRule rule;
  private final Monitor monitor;
  private boolean canWiden;

  /** Prepares one solve. */
  public SinkhornLoop(Loaded loaded, LoopSettings settings, Referee referee, Monitor monitor) {
    this.loaded = loaded;
    this.settings = settings;
    this.monitor = monitor;
    problem = loaded.problem();
    iterates = new Levelling(loaded.iterates(), problem);
    boolean balanced = problem.penalties().areNone();
    PriorSummary prior = loaded.prior();
    scales = CostScales.of(problem, prior.cost());
    hidden =
        new HiddenCost(
            problem,
            iterates,
            iterates::wanted,
            balanced ? referee : Optional::empty,
            settings.totalTolerance(),
            scales.reach(),
            loaded.isPlan() && balanced ? prior.cost() : Double.POSITIVE_INFINITY);
    rule =
        new StoppingRule(
            settings,
            loaded.precision(),
            prior.cost(),
            prior.largestCost() < (balanced ? 1 : scales.reach())
                ? prior.largestCost()
                : scales.reach(),
            hidden);
    canWiden = loaded.widening().isPresent();
  }

  /**
   * Returns the prior as the answer, if the costs are so far below ε that iterating would only add
   * rounding.
   */
  public Optional<Outcome> acceptPrior(double epsilon) {
    PriorSummary prior = loaded.prior();
    if (!loaded.isPlan() || prior.largestCost() > 1e-7 * epsilon) {
      return Optional.empty();
    }
    boolean free = prior.largestCost() == 0;
    double[] f = new double[problem.source().size()];
    Arrays.fill(f, prior.cost());
    iterates.setEpsilon(free ? 1 : epsilon);
    iterates.setPotentials(f, new double[problem.target().size()]);
    Evaluation measured = iterates.evaluate();
    Judgement judgement =
        rule.judge(new Evaluation(measured.error(), measured.cost(), prior.cost()), true);
    return judgement.accepted() || free
        ? Optional.of(outcome(free ? 1 : epsilon, judgement, 0))
        : Optional.empty();
  }

  /** Sets the potentials, for a solve that is then told that it is warm. */
  public void startFrom(double[] source, double[] target) {
    iterates.setPotentials(source, target);
  }

  /**
   * Iterates until the settings' tolerance or limit is reached.
   *
   * @param warm whether the potentials have been set to a start that may be worth keeping
   */
  public Outcome solve(double epsilon, boolean warm) {
    Descent descent = new Descent(iterates, settings, monitor, epsilon, this::newStepper);
    boolean thorough = false;
    if (!settings.plain() && (!warm || descent.startsBadly())) {
      if (warm) {
        startOver(descent);
      }
      thorough = rule.target() < settings.tolerance() / 2;
      double error = rule.target() * settings.sharers();
      descent.anneal(
          thorough
              ? Schedule.thorough(epsilon, rule.largestCost(), error)
              : Schedule.quick(epsilon, Math.max(scales.variation(), scales.tilt()), error));
    }
    Predicate<Verdict> hasRemedy =
        verdict ->
            verdict == Verdict.WIDEN ? canWiden : !settings.plain() && descent.canStartOver();
    Judgement judgement = descent.converge(rule, hasRemedy);
    if (judgement.verdict() == Verdict.WIDEN) {
      widen(descent);
      judgement = descent.converge(rule, hasRemedy);
    }
    if (judgement.verdict() == Verdict.GO_ON && hasRemedy.test(Verdict.GO_ON)) {
      // A stall is mass that earlier stages left on the wrong side of a gap that this ε hardly
      // bridges.
      startOver(descent);
      descent.anneal(
          Schedule.thorough(
              epsilon,
              rule.largestCost(),
              judgement.target() * settings.sharers() / (thorough ? 8 : 1)));
      judgement =
          descent.converge(rule, verdict -> verdict == Verdict.TOO_CHEAP && descent.canStartOver());
    }
    if (judgement.verdict() == Verdict.TOO_CHEAP && hasRemedy.test(Verdict.TOO_CHEAP)) {
      judgement = findLostCost(descent, epsilon);
    }
    return outcome(epsilon, judgement, descent.iterations());
  }

  private Stepper newStepper() {
    if (settings.plain()) {
      return new PlainSteps(iterates, settings.window());
    }
    Supplier<Stepper> accelerated = () -> Stepper.accelerated(iterates, scales.variation());
    return loaded.plan().isPresent()
        ? new NewtonLeaps(accelerated, loaded, iterates, rule::precision, monitor::checkCancelled)
        : accelerated.get();
  }

  /**
   * The pairs that must carry the lost mass are so light that Sinkhorn hardly feels them. The
   * optimum's potentials already make them carry it; failing that, a strict descent may. A stall
   * ends both.
   */
  private Judgement findLostCost(Descent descent, double epsilon) {
    widen(descent);
    Referee.Optimum optimum = hidden.startFromOptimum();
    descent.reset(optimum.source(), optimum.target());
    Predicate<Verdict> onStall = verdict -> verdict != Verdict.WIDEN && descent.isStalled();
    Judgement judgement = descent.converge(rule, onStall);
    if (judgement.accepted() || !descent.canStartOver() || rule.precision() == Precision.FLOAT32) {
      return judgement;
    }
    startOver(descent);
    descent.anneal(Schedule.thorough(epsilon, rule.largestCost(), hidden.safeError()).unfloored());
    return descent.converge(rule, onStall);
  }

  private void startOver(Descent descent) {
    descent.reset(new double[problem.source().size()], new double[problem.target().size()]);
  }

  private void widen(Descent descent) {
    if (canWiden) {
      canWiden = false;
      double[] f = iterates.sourcePotential();
      double[] g = iterates.targetPotential();
      if (loaded.widening().orElseThrow().getAsBoolean()) {
        rule.widen();
      }
      descent.reset(f, g);
    }
  }

  private Outcome outcome(double epsilon, Judgement judgement, int iterations) {
    MarginalError error = judgement.evaluation().error();
    return new Outcome(
        epsilon,
        rule.precision(),
        iterates.sourcePotential(),
        iterates.targetPotential(),
        judgement.evaluation(),
        new Convergence(judgement.accepted(), iterations, error.total(), error.largest()),
        iterates.penalties(),
        iterates.mass());
  }
}
