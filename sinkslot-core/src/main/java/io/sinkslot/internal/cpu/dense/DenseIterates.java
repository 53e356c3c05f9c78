package io.sinkslot.internal.cpu.dense;

import io.sinkslot.Marginals.Rule;
import io.sinkslot.Precision;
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
import io.sinkslot.internal.geometry.Penalties;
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

  /** Under a penalty a marginal may be many times its weight, but not by more bits than this. */
  private static final double HEAVIEST = 80;

  private static final int POINTS_PER_TASK = 512;

  private final Problem problem;
  private final PairGrid pairs;
  private final PriorSummary summary;
  private final int @Nullable [] twins;
  private final Workers workers;
  private final Runnable checkCancelled;
  private final double[] sourcePotential;
  private final double[] targetPotential;
  private final double[] sourceErrors;
  private final boolean narrow;
  private final Sweep<? extends Strip> byRow;
  private @Nullable Sweep<? extends Strip> byColumn;
  private Penalties rules = Penalties.NONE;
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
    sourceErrors = new double[pairs.rows()];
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
  public double[] targetStakes() {
    return targetStakes(rules.target(), epsilon);
  }

  @Override
  public void setRules(Rule source, Rule target) {
    rules = new Penalties(source, target);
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
    double total = 0;
    double largest = 0;
    for (double error : sourceErrors) {
      total += error;
      largest = error > largest ? error : largest;
    }
    return new MarginalError(total, largest);
  }

  @Override
  public void iterate(float[] surplus) {
    double[] before = targetPotential.clone();
    iterate(1, 1);
    for (int column = 0; column < before.length; column++) {
      surplus[column] =
          (float)
              Math.expm1(Math.min((before[column] - targetPotential[column]) / epsilon, 2 * FAR));
    }
  }

  @Override
  public void shift(float[] shift, int from, int to) {
    for (int column = from; column < to; column++) {
      targetPotential[column] += epsilon * shift[column];
    }
  }

  /** Returns log₂ of the q of {@link #iterate(int, double)}, given that of marginal/weight. */
  private double excess(Rule rule, double potential, double logRatio) {
    return rule.isExact()
        ? logRatio
        : rule.damping(epsilon)
            * (logRatio + (potential - rule.offset()) / (Bits.LN_2 * rule.penalty()));
  }

  /** Returns the row's marginal after its update. */
  private double updateSource(int row, double logRatio, double overshoot) {
    Rule rule = rules.source();
    double weight = pairs.rowWeights()[row];
    double excess = excess(rule, sourcePotential[row], logRatio);
    double ratio = Bits.exp2(Math.min(excess, FAR));
    double marginal = weight * (rule.isExact() ? ratio : Bits.exp2(Math.min(logRatio, HEAVIEST)));
    sourceErrors[row] = Math.abs(marginal - rule.wanted(weight, sourcePotential[row]));
    if (twins != null) {
      // Half a step on both sides at once at least halves the error, whatever ε is.
      sourcePotential[row] -= epsilon * Bits.LN_2 * excess / (1 + rule.damping(epsilon));
      targetPotential[twins[row]] = sourcePotential[row];
      return 0;
    }
    double aim = Math.abs(excess) < FAR ? rule.aim(ratio, overshoot) : 1;
    sourcePotential[row] += epsilon * (Math.log(aim) - Bits.LN_2 * excess);
    return weight
        * aim
        * (rule.isExact() ? 1 : Math.exp(Bits.LN_2 * Math.min(logRatio - excess, HEAVIEST)));
  }

  private void updateTargets(double[] marginals, double overshoot) {
    Rule rule = rules.target();
    double[] weights = pairs.columnWeights();
    for (int column = 0; column < weights.length; column++) {
      if (!(marginals[column] > STARVED * weights[column])
          && rule.wanted(1, targetPotential[column]) > 2 * STARVED) {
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
            // A starved column that is left here wants nothing either.
            if (ratio > STARVED) {
              if (!rule.isExact()) {
                double excess = excess(rule, targetPotential[column], Math.log(ratio) / Bits.LN_2);
                ratio = Math.exp(Bits.LN_2 * Math.max(-900, Math.min(excess, 900)));
              }
              targetPotential[column] += epsilon * Math.log(rule.aim(ratio, overshoot) / ratio);
            }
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
          targetPotential[column] -=
              epsilon
                  * Bits.LN_2
                  * excess(rules.target(), targetPotential[column], strip.logRatio(slot));
          return 0;
        });
  }

  @Override
  public Evaluation evaluate() {
    Measures measures = plan().measure(workers, checkCancelled);
    sums = measures.sums();
    return measures.evaluate(
        rules,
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
