package io.sinkslot.internal.cpu.dense;

import io.sinkslot.Marginals;
import io.sinkslot.Precision;
import io.sinkslot.Side;
import io.sinkslot.backend.AllPairs;
import io.sinkslot.backend.Evaluation;
import io.sinkslot.backend.MarginalError;
import io.sinkslot.backend.PlanReader;
import io.sinkslot.backend.PlanSums;
import io.sinkslot.backend.PriorSummary;
import io.sinkslot.backend.Problem;
import io.sinkslot.internal.cpu.blocks.BlockedRows;
import io.sinkslot.internal.cpu.iteration.Kernel;
import io.sinkslot.internal.cpu.iteration.Measures;
import io.sinkslot.internal.cpu.simd.Bits;
import io.sinkslot.internal.cpu.simd.DoubleLoops;
import io.sinkslot.internal.geometry.PairCosts;
import io.sinkslot.internal.runtime.HeapBudget;
import io.sinkslot.internal.runtime.Workers;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Sinkhorn's iteration over all pairs, at one pass an iteration. */
public final class DenseIterates implements Kernel {
  /** Below this share of its weight, a column's sum may be nothing but floored entries. */
  private static final double STARVED = 0x1p-36;

  /** A marginal that is off by more bits than this gets a plain step. */
  private static final double FAR = 20;

  private static final int POINTS_PER_TASK = 512;

  private final Problem problem;
  private final PairGrid pairs;
  private final PriorSummary summary;
  private final int @Nullable [] twins;
  private final Workers workers;
  private final Runnable checkCancelled;
  private final double[] sourcePotential;
  private final double[] targetPotential;
  private final double[] sourceMarginals;
  private final boolean narrow;
  private final Sweep<? extends Strip> byRow;
  private @Nullable Sweep<? extends Strip> byColumn;
  private double epsilon = 1;
  private @Nullable PlanSums sums;

  /**
   * Prepares the iteration.
   *
   * @param sliced the sparse part of the prior, if it has one; it is used up
   * @param precision float32 serves only the squared cost on the vector loops
   */
  public DenseIterates(
      Problem problem,
      AllPairs prior,
      @Nullable BlockedRows sliced,
      Precision precision,
      Workers workers,
      Runnable checkCancelled) {
    requireMemory(problem, workers.count());
    this.problem = problem;
    this.workers = workers;
    this.checkCancelled = checkCancelled;
    twins = prior.twins().orElse(null);
    narrow =
        precision == Precision.FLOAT32
            && problem.cost().isSquaredDistance()
            && DoubleLoops.vectorised();
    double share = prior.independentShare();
    double slicedCost =
        sliced == null
            ? 0
            : sliced.weigh(
                PairCosts.of(
                    problem.sourcePoints(),
                    problem.targetPoints(),
                    problem.dimension(),
                    problem.cost()),
                workers);
    pairs =
        PairGrid.of(problem, sliced == null ? null : Boosts.of(sliced, problem, share, workers));
    double independentCost = GibbsPlan.independentCost(pairs, workers, checkCancelled);
    summary =
        new PriorSummary(
            (long) pairs.rows() * pairs.columns(),
            share * independentCost + (1 - share) * slicedCost,
            independentCost == 0 ? 0 : 1);
    sourcePotential = new double[pairs.rows()];
    targetPotential = new double[pairs.columns()];
    sourceMarginals = new double[pairs.rows()];
    byRow = sweep(pairs);
  }

  private static void requireMemory(Problem problem, int threads) {
    int rows = problem.source().size();
    int columns = problem.target().size();
    HeapBudget.require(
        2 * Sweep.bytes(rows, columns, problem.dimension(), threads)
            + Sweep.bytes(columns, rows, problem.dimension(), threads),
        "the rows of a dense kernel",
        "use fewer points or threads");
  }

  private Sweep<? extends Strip> sweep(PairGrid oriented) {
    if (!narrow) {
      return Sweep.inFloat64(oriented, workers, checkCancelled);
    }
    Tiles tiles = new Float32Tiles(oriented);
    return new Sweep<>(tiles, tiles::newStrip, workers, checkCancelled);
  }

  @Override
  public PriorSummary summary() {
    return summary;
  }

  @Override
  public double[] targetWeights() {
    return pairs.columnWeights();
  }

  @Override
  public Optional<Precision> precision() {
    return Optional.of(narrow ? Precision.FLOAT32 : Precision.FLOAT64);
  }

  @Override
  public boolean isVectorised() {
    return DoubleLoops.vectorised();
  }

  @Override
  public void setEpsilon(double epsilon) {
    this.epsilon = epsilon;
  }

  @Override
  public void setPotentials(double[] source, double[] target) {
    System.arraycopy(target, 0, targetPotential, 0, target.length);
    System.arraycopy(source, 0, sourcePotential, 0, source.length);
    for (int i = 0; twins != null && i < twins.length; i++) {
      sourcePotential[i] = (source[i] + target[twins[i]]) / 2;
      targetPotential[twins[i]] = sourcePotential[i];
    }
  }

  @Override
  public double[] sourcePotential() {
    return sourcePotential.clone();
  }

  @Override
  public double[] targetPotential() {
    return targetPotential.clone();
  }

  @Override
  public MarginalError iterate(int count, double relaxation) {

    for (int done = 0; done < count; done++) {
      byRow.setPlan(sourcePotential, targetPotential, epsilon);
      double[] targetMarginals =
          byRow.run((row, strip, slot) -> updateSource(row, strip.logRatio(slot), relaxation - 1));
      if (twins == null) {
        updateTargets(targetMarginals, relaxation - 1);
      }
    }
    return MarginalError.of(
        sourceMarginals, pairs.rowWeights(), sourcePotential, rule(Side.SOURCE));
  }

  @Override
  public void iterate(float[] surplus) {
    double[] before = targetPotential.clone();
    iterate(1, 1);
    for (int column = 0; column < before.length; column++) {
      surplus[column] = (float) Math.expm1((before[column] - targetPotential[column]) / epsilon);
    }
  }

  @Override
  public void shift(float[] shift, int from, int to) {
    for (int column = from; column < to; column++) {
      targetPotential[column] += epsilon * shift[column];
    }
  }

  private Marginals.Rule rule(Side side) {
    return pairs.marginals().rule(side);
  }

  /** Returns the row's marginal after its update. */
  private double updateSource(int row, double logRatio, double overshoot) {
    double weight = pairs.rowWeights()[row];
    double ratio = Bits.exp2(Math.min(logRatio, FAR));
    sourceMarginals[row] = weight * ratio;
    if (twins != null) {
      // Half a step on both sides at once at least halves the error, whatever ε is.
      sourcePotential[row] -= epsilon * Bits.LN_2 * logRatio / 2;
      targetPotential[twins[row]] = sourcePotential[row];
      return 0;
    }
    double aim = Math.abs(logRatio) < FAR ? rule(Side.SOURCE).aim(ratio, overshoot) : 1;
    sourcePotential[row] += epsilon * (Math.log(aim) - Bits.LN_2 * logRatio);
    return weight * aim;
  }

  private void updateTargets(double[] marginals, double overshoot) {
    double[] weights = pairs.columnWeights();
    for (int column = 0; column < weights.length; column++) {
      if (!(marginals[column] > STARVED * weights[column])) {
        updateTargetsByColumn();
        return;
      }
    }
    workers.forRanges(
        weights.length,
        POINTS_PER_TASK,
        (from, to, worker) -> {
          for (int column = from; column < to; column++) {
            double ratio = marginals[column] / weights[column];
            targetPotential[column] +=
                epsilon * Math.log(rule(Side.TARGET).aim(ratio, overshoot) / ratio);
          }
        });
  }

  /** A log-sum-exp of its own for each column, which is safe whatever the potentials are. */
  private void updateTargetsByColumn() {
    if (byColumn == null) {
      byColumn = sweep(pairs.transposed());
    }
    byColumn.setPlan(targetPotential, sourcePotential, epsilon);
    byColumn.run(
        (column, strip, slot) -> {
          targetPotential[column] -= epsilon * Bits.LN_2 * strip.logRatio(slot);
          return 0;
        });
  }

  @Override
  public Evaluation evaluate() {
    Measures measures = plan().measure(workers, checkCancelled);
    sums = measures.sums();
    return measures.evaluate(
        pairs.marginals(),
        pairs.rowWeights(),
        sourcePotential,
        pairs.columnWeights(),
        targetPotential,
        epsilon);
  }

  @Override
  public Optional<PlanSums> sums() {
    return Optional.ofNullable(sums);
  }

  @Override
  public PlanReader reader() {
    return new DenseReader(problem.source(), problem.target(), plan(), workers.count());
  }

  private GibbsPlan plan() {
    return new GibbsPlan(pairs, sourcePotential(), targetPotential(), epsilon);
  }
}
