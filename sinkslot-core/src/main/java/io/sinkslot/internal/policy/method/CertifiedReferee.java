package io.sinkslot.internal.policy.method;

import io.sinkslot.Cost;
import io.sinkslot.Settings;
import io.sinkslot.Side;
import io.sinkslot.backend.Problem;
import io.sinkslot.internal.policy.Machine;
import io.sinkslot.internal.policy.certified.Search;
import io.sinkslot.internal.policy.sinkhorn.Referee;
import java.util.Optional;
import org.slf4j.LoggerFactory;

/** Settles doubts about a solve by a certified one, on an engine of its own. */
record CertifiedReferee(Problem problem, Settings settings) implements Referee {
  /** Well inside the share of the cost that may be in doubt. */
  private static final double GAP = 0.01;

  private static final int MOST_ROUNDS = 200;

  @Override
  public Optional<Optimum> optimum() {
    try {
      Search.Result result = search();
      double unit = problem.costUnit() * problem.total(Side.SOURCE);
      return Optional.of(
          new Optimum(
              (result.cost() - result.floor()) / unit,
              (result.lowerBound() - result.floor()) / unit,
              problem.fromCallers(result.potentials(), Side.SOURCE),
              problem.fromCallers(result.potentials(), Side.TARGET)));
    } catch (IllegalArgumentException e) {
      LoggerFactory.getLogger(CertifiedReferee.class).debug("the cost stays in doubt", e);
      return Optional.empty();
    }
  }

  /**
   * Refuses a cost, in the problem's units, that underflowed and would pass for a perfect match.
   */
  void requireRepresentable(double cost) {
    double unit = Math.min(1, problem.costUnit());
    boolean possible = problem.cost().ofLength(0x1p-60) * unit < Search.LEAST_COST;
    if (possible && cost * unit < Search.LEAST_COST && search().cost() > 0) {
      throw Search.underflow(problem.callersCost());
    }
  }

  /** Refuses forbidden pairs that leave no plan, which Sinkhorn would fill all the same. */
  void requireFeasible() {
    if (Double.isFinite(problem.cost().forbidden())
        && Double.isInfinite(problem.penalties().sum())) {
      search();
    }
  }

  private Search.Result search() {
    return Search.run(
        // A function that was framed for slicing cannot be priced.
        problem.cost().form() == Cost.Form.GIVEN
            ? Problem.of(problem.source().original(), problem.target().original(), settings)
            : problem,
        Machine.onHost(settings).withMaxIterations(MOST_ROUNDS).withProgress(report -> {}),
        GAP);
  }
}
