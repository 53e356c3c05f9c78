package io.sinkslot.internal.policy.method;

import io.sinkslot.JobTooLargeException;
import io.sinkslot.Marginals.Rule;
import io.sinkslot.Precision;
import io.sinkslot.Settings;
import io.sinkslot.Side;
import io.sinkslot.backend.Ability;
import io.sinkslot.backend.Engine;
import io.sinkslot.backend.PlanReader;
import io.sinkslot.backend.PriorSummary;
import io.sinkslot.backend.Problem;
import io.sinkslot.internal.geometry.FixedPointMasses;
import io.sinkslot.internal.geometry.MassScale;
import io.sinkslot.internal.geometry.Penalties;
import io.sinkslot.internal.policy.Machine;
import io.sinkslot.internal.policy.sinkhorn.Loaded;
import io.sinkslot.internal.policy.sinkhorn.LoopSettings;
import io.sinkslot.internal.policy.sinkhorn.Outcome;
import io.sinkslot.internal.policy.sinkhorn.SinkhornLoop;
import io.sinkslot.internal.policy.sinkhorn.StoredPlan;
import io.sinkslot.internal.runtime.HeapBudget;
import io.sinkslot.internal.runtime.Monitor;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/**
 * The solve that every entropic method runs: choose ε and the precision, load, iterate, measure.
 */
final class EntropicSolve {
  /** Beyond this the plan is the prior to every digit, and float32 still has room. */
  private static final double LARGEST_EPSILON = 1e25;

  private final Machine machine;
  private final Problem problem;
  private final PairSource pairs;
  private final Settings asked;
  private final Monitor monitor;
  private final boolean mayWiden;

  private EntropicSolve(Machine machine, Problem problem, PairSource pairs, Settings asked) {
    this.machine = machine;
    this.problem = problem;
    this.pairs = pairs;
    this.asked = asked;
    monitor = new Monitor(asked.progress(), asked.cancellation());
    mayWiden = asked.precision().isEmpty() && machine.can(Ability.FLOAT64);
  }

  /** Solves, and leaves the plan on the engine. */
  static Solution run(Machine machine, Problem problem, PairSource pairs, Settings settings) {
    machine.require(problem.marginals());
    try {
      return new EntropicSolve(machine, problem, pairs, settings).run();
    } catch (OutOfMemoryError e) {
      throw HeapBudget.overflow(e, "this solve", "use fewer slices or points");
    }
  }

  private Solution run() {
    Engine engine = machine.engine();
    Settings used = AutomaticSettings.withEpsilon(problem, asked);
    boolean wide = mayWiden && pairs.outgrowsFloat32(problem, used);
    used =
        used.withPrecision(asked.precision().orElse(wide ? Precision.FLOAT64 : Precision.FLOAT32));
    PriorSummary prior = load(used);
    used = engine.precision().map(used::withPrecision).orElse(used);
    if (mayWiden && AutomaticSettings.underflows(used, prior)) {
      used = used.withPrecision(Precision.FLOAT64);
      prior = load(used);
    }
    if (asked.epsilon().isEmpty()) {
      used = AutomaticSettings.withResolvableEpsilon(used, problem, prior);
    }
    Outcome outcome = iterate(used, prior);
    Settings kept = used.withPrecision(outcome.precision()).detached();
    Replay replay = new Replay(pairs, kept, outcome, engine.reversed().isPresent());
    MassScale scale = problem.massScale(outcome.penalties(), priorTotal(), outcome.epsilon());
    PlanReader reader = ScaledReader.of(engine.detach().orElse(replay), scale.factor());
    return new Solution(problem, kept, prior, outcome, scale, reader);
  }

  private double priorTotal() {
    return pairs.priorTotal(problem.total(Side.SOURCE), problem.total(Side.TARGET));
  }

  /** Returns a caller's potentials, shifted so that their plan has about the mass 1 here. */
  private double[] unitStart(double[] f, double[] g, double epsilon) {
    Penalties rules = problem.penalties();
    double logMass = Math.log(problem.total(rules.source().isExact() ? Side.SOURCE : Side.TARGET));
    if (Double.isFinite(rules.sum())) {
      logMass -=
          Penalties.levelled(rules.target(), problem.targetWeights(), g).offset()
              / rules.target().penalty();
    }
    return MassScale.shifted(f, epsilon * (Math.log(priorTotal()) - logMass));
  }

  private PriorSummary load(Settings used) {
    return pairs.load(machine.engine(), used, done -> monitor.report("slicing", done));
  }

  private Outcome iterate(Settings used, PriorSummary prior) {
    CertifiedReferee referee = new CertifiedReferee(problem, used);
    referee.requireFeasible();
    referee.requireRepresentable(prior.cost());
    Settings iterating = pairs.iterating(used);
    Precision precision = used.precision().orElseThrow();
    Optional<BooleanSupplier> widening =
        mayWiden && precision == Precision.FLOAT32
            ? Optional.of(() -> widen(used))
            : Optional.empty();
    SinkhornLoop loop =
        new SinkhornLoop(
            new Loaded(
                problem,
                machine.engine(),
                prior,
                pairs.isPlan(),
                precision,
                widening,
                storedPlan()),
            LoopSettings.of(iterating, problem, machine.backend().runsOnHost()),
            referee,
            monitor);
    double epsilon = Math.min(used.epsilon().orElseThrow() / problem.costUnit(), LARGEST_EPSILON);
    Optional<double[]> f =
        iterating.warmStart().map(start -> problem.fromCallers(start, Side.SOURCE));
    Optional<double[]> g =
        iterating.warmStart().map(start -> problem.fromCallers(start, Side.TARGET));
    Optional<Outcome> untouched = loop.acceptPrior(epsilon);
    if (untouched.isPresent()) {
      return untouched.get();
    }
    AutomaticSettings.requireResolvable(epsilon, prior, problem, used);
    f.ifPresent(
        start -> loop.startFrom(unitStart(start, g.orElseThrow(), epsilon), g.orElseThrow()));
    Outcome outcome = loop.solve(epsilon, f.isPresent());
    if (outcome.convergence().converged()) {
      FixedPointMasses.requireFineEnough(
          FixedPointMasses.doubt(problem.sourceMasses(), outcome.sourcePotential())
              + FixedPointMasses.doubt(problem.targetMasses(), outcome.targetPotential()),
          1e-4 * Math.abs(outcome.evaluation().objective()) + 1e-9 * epsilon);
      FixedPointMasses.requireFineEnough(
          misplacedByRounding(outcome, Side.SOURCE) + misplacedByRounding(outcome, Side.TARGET),
          AutomaticSettings.totalError(problem, used) * outcome.mass());
    }
    return outcome;
  }

  private double misplacedByRounding(Outcome outcome, Side side) {
    Rule rule = outcome.penalties().on(side);
    double[] weights = side.pick(problem.sourceWeights(), problem.targetWeights());
    double[] potential = side.pick(outcome.sourcePotential(), outcome.targetPotential());
    return rule.isExact()
        ? 0
        : FixedPointMasses.misplaced(
            side.pick(problem.sourceMasses(), problem.targetMasses()),
            point -> rule.wanted(weights[point], potential[point]));
  }

  private Optional<StoredPlan> storedPlan() {
    return pairs.isStoredPlan()
        ? machine.engine().hostThreads().map(team -> new StoredPlan(machine.engine()::plan, team))
        : Optional.empty();
  }

  private boolean widen(Settings used) {
    try {
      load(used.withPrecision(Precision.FLOAT64));
      return true;
    } catch (JobTooLargeException e) {
      load(used);
      return false;
    }
  }
}
