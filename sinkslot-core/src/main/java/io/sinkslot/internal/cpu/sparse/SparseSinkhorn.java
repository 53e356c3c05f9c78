package io.sinkslot.internal.cpu.sparse;

import io.sinkslot.Marginals.Rule;
import io.sinkslot.Precision;
import io.sinkslot.backend.Evaluation;
import io.sinkslot.backend.GivenPairs;
import io.sinkslot.backend.MarginalError;
import io.sinkslot.backend.PlanReader;
import io.sinkslot.backend.PlanSums;
import io.sinkslot.backend.PriorSummary;
import io.sinkslot.backend.Problem;
import io.sinkslot.backend.Support;
import io.sinkslot.internal.cpu.blocks.BlockedRows;
import io.sinkslot.internal.cpu.iteration.Kernel;
import io.sinkslot.internal.cpu.iteration.Measures;
import io.sinkslot.internal.geometry.PairCosts;
import io.sinkslot.internal.geometry.Penalties;
import io.sinkslot.internal.runtime.Workers;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Sinkhorn on stored pairs, by rows (CSR) and by columns (CSC) in turn. */
public final class SparseSinkhorn implements Kernel {
  private final Optional<PairCosts> pairs;
  private final Weights weights;
  private final Workers workers;
  private final KernelLayout rows;
  private final Halves<?> halves;
  private final PriorSummary summary;
  private Penalties rules = Penalties.NONE;
  private double epsilon = 1;
  private @Nullable PlanSums sums;

  /** The plan since the potentials last moved; reading them takes a logarithm a point. */
  private @Nullable PlanSnapshot snapshot;

  private record Weights(double[] source, double[] target) {}

  private record Halves<S extends HalfStep<S>>(S source, S target) {
    MarginalError iterate(double relaxation, boolean measure) {
      MarginalError error = source.update(target, relaxation, measure);
      target.update(source, relaxation, false);
      return error;
    }
  }

  private SparseSinkhorn(
      PairTable byRow,
      PairTable byColumn,
      Optional<PairCosts> pairs,
      Weights weights,
      Precision precision,
      boolean plain,
      Workers workers) {
    this.pairs = pairs;
    this.weights = weights;
    this.workers = workers;
    PriorTally tally = PriorTally.of(byRow.stored());
    if (precision == Precision.FLOAT32 && !plain) {
      LaneLayout source = LaneLayout.consume(byRow, workers, tally);
      LaneLayout target = LaneLayout.consume(byColumn, workers, PriorTally.IGNORED);
      rows = source;
      halves =
          new Halves<>(
              new Float32Side(source, weights.source(), workers),
              new Float32Side(target, weights.target(), workers));
    } else {
      RowLayout source = RowLayout.consume(byRow, workers, tally);
      RowLayout target = RowLayout.consume(byColumn, workers, PriorTally.IGNORED);
      rows = source;
      halves =
          plain
              ? new Halves<>(
                  new LogDomainSide(
                      source, logKernel(source, precision), weights.source(), workers),
                  new LogDomainSide(
                      target, logKernel(target, precision), weights.target(), workers))
              : new Halves<>(
                  new Float64Side(source, weights.source(), workers),
                  new Float64Side(target, weights.target(), workers));
    }
    summary = tally.summary();
  }

  /**
   * Prepares the iteration on a problem's own costs.
   *
   * @param prior positive entries, at least one in every row and column; it is used up
   * @param plain whether to iterate in the log domain, as Algorithm 1 does
   */
  public static SparseSinkhorn of(
      BlockedRows prior, Problem problem, Precision precision, boolean plain, Workers workers) {
    PairCosts pairs =
        PairCosts.of(
            problem.sourcePoints(), problem.targetPoints(), problem.dimension(), problem.cost());
    return new SparseSinkhorn(
        PairTable.ofPrior(prior, pairs),
        PairTable.ofPrior(prior.transpose(workers), pairs.transposed()),
        Optional.of(pairs),
        new Weights(problem.sourceWeights(), problem.targetWeights()),
        precision,
        plain,
        workers);
  }

  /** Prepares the iteration on given pairs and costs. */
  public static SparseSinkhorn of(
      GivenPairs given, Precision precision, boolean plain, Workers workers) {
    Support support = given.support();
    BlockedRows costs =
        BlockedRows.of(
            given.targetWeights().length, support.rowStart(), support.columns(), support.costs());
    GivenPairs.Prior prior = given.prior();
    return new SparseSinkhorn(
        PairTable.ofCosts(costs, prior),
        PairTable.ofCosts(costs.transpose(workers), (target, source) -> prior.of(source, target)),
        Optional.empty(),
        new Weights(given.sourceWeights(), given.targetWeights()),
        precision,
        plain,
        workers);
  }

  private static LogKernel logKernel(KernelLayout layout, Precision precision) {
    return precision == Precision.FLOAT32
        ? new LogKernel.Float32(new float[layout.blocks()][])
        : new LogKernel.Float64(new double[layout.blocks()][]);
  }

  @Override
  public PriorSummary summary() {
    return summary;
  }

  @Override
  public double[] targetWeights() {
    return weights.target();
  }

  @Override
  public double[] targetStakes() {
    return targetStakes(rules.target(), epsilon);
  }

  @Override
  public void setRules(Rule source, Rule target) {
    rules = new Penalties(source, target);
    halves.source().setRule(source);
    halves.target().setRule(target);
  }

  @Override
  public void setEpsilon(double epsilon) {
    this.epsilon = epsilon;
    snapshot = null;
    halves.source().setEpsilon(epsilon);
    halves.target().setEpsilon(epsilon);
  }

  @Override
  public void setPotentials(double[] source, double[] target) {
    snapshot = null;
    halves.source().setPotential(source);
    halves.target().setPotential(target);
  }

  @Override
  public double[] sourcePotential() {
    return snapshot().f().clone();
  }

  @Override
  public double[] targetPotential() {
    return snapshot().g().clone();
  }

  @Override
  public MarginalError iterate(int count, double relaxation) {
    snapshot = null;
    for (int done = 1; done < count; done++) {
      halves.iterate(relaxation, false);
    }
    return halves.iterate(relaxation, true);
  }

  @Override
  public void iterate(float[] surplus) {
    snapshot = null;
    halves.target().reportSurplusTo(surplus);
    halves.iterate(1, false);
    halves.target().reportSurplusTo(null);
  }

  @Override
  public void shift(float[] shift, int from, int to) {
    snapshot = null;
    halves.target().shift(shift, from, to);
  }

  @Override
  public Evaluation evaluate() {
    // If the caller goes on after this, entries that were left out may be the reason.
    halves.source().review();
    halves.target().review();
    PlanSnapshot plan = snapshot();
    Measures measures = plan.measure(summary.entries(), workers);
    sums = measures.sums();
    return measures.evaluate(
        rules, weights.source(), plan.f(), weights.target(), plan.g(), epsilon);
  }

  @Override
  public Optional<PlanSums> sums() {
    return Optional.ofNullable(sums);
  }

  private PlanSnapshot snapshot() {
    if (snapshot == null) {
      snapshot =
          new PlanSnapshot(rows, halves.source().potential(), halves.target().potential(), epsilon);
    }
    return snapshot;
  }

  @Override
  public PlanReader reader() {
    return new DetachedPlan(snapshot(), pairs, workers.count(), Optional.empty());
  }

  @Override
  public PlanReader readerOnOwnThreads() {
    return new DetachedPlan(snapshot(), pairs, workers.count(), Optional.of(workers));
  }

  @Override
  public boolean isVectorised() {
    return halves.source().isVectorised();
  }

  /** Returns the entries that an iteration now reads, over both sides and with padding. */
  public long entriesRead() {
    return halves.source().entriesRead() + halves.target().entriesRead();
  }
}
