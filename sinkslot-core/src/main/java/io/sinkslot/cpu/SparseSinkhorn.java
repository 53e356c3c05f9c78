package io.sinkslot.cpu;

import io.sinkslot.Precision;
import io.sinkslot.backend.Evaluation;
import io.sinkslot.backend.Iterates;
import io.sinkslot.backend.MarginalError;
import io.sinkslot.backend.PlanReader;
import io.sinkslot.backend.PriorSummary;
import io.sinkslot.backend.Problem;
import io.sinkslot.parallel.Workers;
import io.sinkslot.sinkhorn.Mixable;
import io.sinkslot.sparse.BlockedRows;

/** Sinkhorn on the support of any sparse prior, by rows (CSR) and by columns (CSC) in turn. */
public final class SparseSinkhorn implements Iterates, Mixable {
  private final PairCosts pairs;
  private final double[] sourceWeights;
  private final double[] targetWeights;
  private final Workers workers;
  private final Support rows;
  private final Sides<?> sides;
  private final PriorSummary summary;
  private double epsilon = 1;

  private record Sides<S extends Side<S>>(S source, S target) {
    MarginalError iterate(double relaxation, boolean measure) {
      MarginalError error = source.update(target, relaxation, measure);
      target.update(source, relaxation, false);
      return error;
    }
  }

  /**
   * Prepares the iteration.
   *
   * @param prior positive entries, at least one in every row and column; it is used up
   * @param plain whether to iterate in the log domain, as Algorithm 1 does
   */
  public SparseSinkhorn(
      BlockedRows prior, Problem problem, Precision precision, boolean plain, Workers workers) {
    this.workers = workers;
    pairs =
        new PairCosts(
            problem.sourcePoints(), problem.targetPoints(), problem.dimension(), problem.power());
    sourceWeights = problem.sourceWeights();
    targetWeights = problem.targetWeights();
    PriorTally tally = PriorTally.of(prior);
    BlockedRows transposed = prior.transpose(workers);
    if (precision == Precision.FLOAT32 && !plain) {
      LaneSupport byRow = LaneSupport.consume(prior, pairs, workers, tally);
      LaneSupport byColumn =
          LaneSupport.consume(transposed, pairs.transposed(), workers, PriorTally.IGNORED);
      rows = byRow;
      sides =
          new Sides<>(
              new Float32Side(byRow, sourceWeights, workers),
              new Float32Side(byColumn, targetWeights, workers));
    } else {
      RowSupport byRow = RowSupport.of(prior, pairs, workers, tally);
      RowSupport byColumn =
          RowSupport.of(transposed, pairs.transposed(), workers, PriorTally.IGNORED);
      rows = byRow;
      sides =
          plain
              ? new Sides<>(
                  new LogDomainSide(byRow, logKernel(byRow, precision), sourceWeights, workers),
                  new LogDomainSide(
                      byColumn, logKernel(byColumn, precision), targetWeights, workers))
              : new Sides<>(
                  new Float64Side(byRow, sourceWeights, workers),
                  new Float64Side(byColumn, targetWeights, workers));
    }
    summary = tally.summary();
  }

  /** Returns the heap that an entry takes in both orientations, with room for padding. */
  public static int bytesPerEntry(Precision precision, boolean plain) {
    return precision == Precision.FLOAT32 && !plain ? 40 : 57;
  }

  private static LogKernel logKernel(Support support, Precision precision) {
    return precision == Precision.FLOAT32
        ? new LogKernel.Float32(new float[support.blocks()][])
        : new LogKernel.Float64(new double[support.blocks()][]);
  }

  public PriorSummary summary() {
    return summary;
  }

  @Override
  public void setEpsilon(double epsilon) {
    this.epsilon = epsilon;
    sides.source().setEpsilon(epsilon);
    sides.target().setEpsilon(epsilon);
  }

  @Override
  public void setPotentials(double[] source, double[] target) {
    sides.source().setPotential(source);
    sides.target().setPotential(target);
  }

  @Override
  public double[] sourcePotential() {
    return sides.source().potential();
  }

  @Override
  public double[] targetPotential() {
    return sides.target().potential();
  }

  @Override
  public MarginalError iterate(int count, double relaxation) {
    for (int done = 1; done < count; done++) {
      sides.iterate(relaxation, false);
    }
    return sides.iterate(relaxation, true);
  }

  @Override
  public void iterate(float[] surplus) {
    sides.target().reportSurplusTo(surplus);
    sides.iterate(1, false);
    sides.target().reportSurplusTo(null);
  }

  @Override
  public void shift(float[] shift, int from, int to) {
    sides.target().shift(shift, from, to);
  }

  @Override
  public Workers workers() {
    return workers;
  }

  @Override
  public Evaluation evaluate() {
    // If the caller goes on after this, entries that were left out may be the reason.
    sides.source().review();
    sides.target().review();
    return snapshot().evaluate(sourceWeights, targetWeights, summary.entries(), workers);
  }

  private PlanSnapshot snapshot() {
    return new PlanSnapshot(rows, sourcePotential(), targetPotential(), epsilon);
  }

  /** Returns the present plan, to be read later; it keeps only the support by rows alive. */
  public PlanReader detach() {
    return new DetachedPlan(snapshot(), pairs, workers.count());
  }

  double[] sourceGradient() {
    return snapshot().gradient(pairs, workers);
  }

  double[] barycentricMap() {
    return snapshot().barycentres(pairs, workers);
  }

  /** Returns the entries that an iteration now reads, over both sides and with padding. */
  public long entriesRead() {
    return sides.source() instanceof Float32Side source
            && sides.target() instanceof Float32Side target
        ? source.activeSlots() + target.activeSlots()
        : 2 * summary.entries();
  }
}
