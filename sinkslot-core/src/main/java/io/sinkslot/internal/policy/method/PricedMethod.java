package io.sinkslot.internal.policy.method;

import io.sinkslot.Marginals;
import io.sinkslot.PointCloud;
import io.sinkslot.Potentials;
import io.sinkslot.Precision;
import io.sinkslot.Settings;
import io.sinkslot.Shortcuts;
import io.sinkslot.Side;
import io.sinkslot.backend.Ability;
import io.sinkslot.backend.Engine;
import io.sinkslot.backend.GivenPairs;
import io.sinkslot.backend.PriceQuery;
import io.sinkslot.backend.Prices;
import io.sinkslot.backend.PriorSummary;
import io.sinkslot.backend.Problem;
import io.sinkslot.backend.Support;
import io.sinkslot.internal.geometry.PairCosts;
import io.sinkslot.internal.geometry.PairSizes;
import io.sinkslot.internal.policy.Machine;
import io.sinkslot.internal.policy.Queries;
import io.sinkslot.internal.policy.Scope;
import io.sinkslot.internal.policy.certified.PairList;
import io.sinkslot.internal.policy.certified.Search;
import io.sinkslot.internal.runtime.HeapBudget;
import io.sinkslot.internal.runtime.Monitor;
import java.util.Arrays;
import java.util.OptionalLong;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;

/** Sinkhorn on the pairs that a rough certified solve prices lowest. */
public final class PricedMethod {
  /** The potentials only choose pairs, so they need not be good. */
  private static final double GAP = 0.05;

  private static final int MOST_ROUNDS = 200;
  private static final int LONGEST_LIST = 25;
  private static final int PAIRS_PER_SOURCE = 4;
  private static final String REMEDY = "use fewer points or pairs";

  private final Problem problem;
  private final PairCosts costs;
  private final Machine machine;
  private final Monitor monitor;

  private PricedMethod(Problem problem, Machine machine, Settings settings) {
    this.problem = problem;
    this.machine = machine;
    costs = problem.pairCosts();
    monitor = new Monitor(settings.progress(), settings.cancellation());
  }

  /** Solves on about so many pairs for each target. */
  public static Finding solve(
      String name, PointCloud source, PointCloud target, Settings settings, int perTarget) {
    Scope.require(name, settings.marginals(), Marginals.Kind.UNBALANCED);
    try (Machine machine = Machine.open(settings, name, Ability.GIVEN_PAIRS, Ability.PRICING)) {
      machine.require(settings.marginals());
      Problem problem = Problem.of(source, target, settings);
      long pairs = pairs(problem.source().size(), problem.target().size(), perTarget);
      HeapBudget.require(bytes(pairs), "a support of " + pairs + " pairs", REMEDY);
      Search.Result rough = Search.run(problem, settings.withMaxIterations(MOST_ROUNDS), GAP);
      Priced priced =
          Priced.of(problem, new PricedMethod(problem, machine, settings).choose(rough, perTarget));
      Potentials start = settings.warmStart().orElse(rough.potentials());
      Solution solution =
          EntropicSolve.run(
              machine, problem, priced, DenseMethod.unsliced(settings).withWarmStart(start));
      return new Finding(
          solution.settings(),
          priced.withMissedPrior(solution),
          OptionalLong.of(solution.prior().entries()),
          () -> solution.plan(REMEDY),
          new Shortcuts() {
            @Override
            public Prior prior() {
              return Prior.PRODUCT;
            }
          });
    }
  }

  /** Returns about the size of the support. */
  public static long pairs(int sources, int targets, int perTarget) {
    return (long) Math.min(sources, perTarget) * targets + (long) PAIRS_PER_SOURCE * sources;
  }

  /** Returns the heap that a support and its kernel take. */
  public static long bytes(long pairs) {
    return pairs * (PairSizes.LISTED + PairSizes.inKernel(Precision.FLOAT32, false));
  }

  /** The rough plan's pairs make sure that the support has a plan. */
  private Support choose(Search.Result rough, int perTarget) {
    PairList pairs = new PairList();
    int[] rows = problem.source().places();
    int[] columns = problem.target().places();
    rough.plan().forEach((i, j, mass) -> pairs.add(rows[i], columns[j]));
    double[] f = centred(rough.potentials(), Side.SOURCE);
    // An engine's lists are short, so each comes from one of several interleaved parts.
    int parts = Math.min(f.length, (perTarget - 1) / LONGEST_LIST + 1);
    for (int part = 0; part < parts; part++) {
      monitor.report("pricing", (double) part / parts);
      int[] sources = IntStream.iterate(part, i -> i < f.length, i -> i + parts).toArray();
      Prices prices =
          price(
              new PairCosts(costs.rows().select(sources), costs.columns(), costs.cost())
                  .transposed(),
              Arrays.stream(sources).mapToDouble(source -> f[source]).toArray(),
              Math.min(LONGEST_LIST, (perTarget - 1) / parts + 1));
      for (int place = 0; place < prices.columns().length; place++) {
        pairs.add(sources[prices.columns()[place]], place / prices.perRow());
      }
    }
    pairs.addRows(price(costs, centred(rough.potentials(), Side.TARGET), PAIRS_PER_SOURCE));
    return pairs.build(costs, machine.workers());
  }

  /** Unequal totals may put a vast constant in the potentials, which prices do not depend on. */
  private double[] centred(Potentials potentials, Side side) {
    double[] given = potentials.on(side);
    int[] origin = problem.cloud(side).origin();
    return Arrays.stream(origin)
        .mapToDouble(point -> (given[point] - given[origin[0]]) / problem.costUnit())
        .toArray();
  }

  private Prices price(PairCosts matrix, double[] potentials, int perRow) {
    PriceQuery query = Queries.of(matrix, potentials, perRow, 0, new int[0]);
    return machine.engine().price(query, monitor::checkCancelled);
  }

  /**
   * The pairs, with a⊗b scaled so that it adds up to 1 on them.
   *
   * @param share the part of a⊗b that they hold
   */
  private record Priced(GivenPairs pairs, double share) implements PairSource {
    static Priced of(Problem problem, Support support) {
      double[] a = problem.sourceWeights();
      double[] b = problem.targetWeights();
      double sum = 0;
      for (int row = 0; row < a.length; row++) {
        for (int entry = support.rowStart()[row]; entry < support.rowStart()[row + 1]; entry++) {
          sum += a[row] * b[support.columns()[entry]];
        }
      }
      double share = sum;
      return new Priced(new GivenPairs(support, (i, j) -> a[i] / share * b[j], a, b), share);
    }

    @Override
    public PriorSummary load(Engine engine, Settings settings, DoubleConsumer progress) {
      return engine.loadPairs(pairs, settings.precision().orElseThrow(), settings.plain());
    }

    @Override
    public double priorTotal(double source, double target) {
      return share * source * target;
    }

    @Override
    public boolean isPlan() {
      return false;
    }

    /** Each pair that is left out adds its whole prior to the relative entropy. */
    Figures withMissedPrior(Solution solution) {
      Problem problem = solution.problem();
      Figures found = solution.figures();
      double missed = (1 - share) * problem.total(Side.SOURCE) * problem.total(Side.TARGET);
      return new Figures(
          found.objective() + solution.settings().epsilon().orElseThrow() * missed,
          found.cost(),
          found.mass(),
          found.convergence(),
          found.potentials());
    }
  }
}
