package io.sinkslot.dense;

import io.sinkslot.backend.Evaluation;
import io.sinkslot.backend.Iterates;
import io.sinkslot.backend.MarginalError;
import io.sinkslot.parallel.Workers;
import org.jspecify.annotations.Nullable;

/** Sinkhorn's iteration over all pairs, at one pass an iteration. */
final class DenseIterates implements Iterates {
  /** Below this share of its weight, a column's sum may be nothing but floored entries. */
  private static final double STARVED = 0x1p-36;

  /** A marginal that is off by more bits than this gets a plain step. */
  private static final double FAR = 20;

  private static final int POINTS_PER_TASK = 512;

  private final Pairs pairs;
  private final int @Nullable [] twins;
  private final Workers workers;
  private final Runnable checkCancelled;
  private final double[] sourcePotential;
  private final double[] targetPotential;
  private final double[] sourceMarginals;
  private boolean narrow;
  private Sweep<? extends Strip> byRow;
  private @Nullable Sweep<? extends Strip> byColumn;
  private double epsilon = 1;
  private int evaluationsLeft = Integer.MAX_VALUE;

  /**
   * Prepares the iteration.
   *
   * @param twins if both sides are one cloud, the target that shares each source's potential
   * @param narrow whether to use float32, which takes the squared cost and the vector loops
   */
  DenseIterates(
      Pairs pairs,
      int @Nullable [] twins,
      boolean narrow,
      Workers workers,
      Runnable checkCancelled) {
    this.pairs = pairs;
    this.twins = twins;
    this.narrow = narrow;
    this.workers = workers;
    this.checkCancelled = checkCancelled;
    sourcePotential = new double[pairs.rows()];
    targetPotential = new double[pairs.columns()];
    sourceMarginals = new double[pairs.rows()];
    byRow = sweep(pairs);
  }

  private Sweep<? extends Strip> sweep(Pairs oriented) {
    if (!narrow) {
      return Sweep.inFloat64(oriented, workers, checkCancelled);
    }
    Tiles tiles = new Float32Tiles(oriented);
    return new Sweep<>(tiles, tiles::newStrip, workers, checkCancelled);
  }

  boolean isNarrow() {
    return narrow;
  }

  /**
   * Allows going on in float64 once the loop has twice iterated further after an evaluation: then
   * float32 takes the plan for better than it is.
   */
  void widenIfStuck() {
    evaluationsLeft = 2;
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
    if (narrow && evaluationsLeft <= 0) {
      narrow = false;
      byRow = sweep(pairs);
      byColumn = null;
    }
    for (int done = 0; done < count; done++) {
      byRow.setPlan(sourcePotential, targetPotential, epsilon);
      double[] targetMarginals =
          byRow.run((row, strip, slot) -> updateSource(row, strip.logRatio(slot), relaxation - 1));
      if (twins == null) {
        updateTargets(targetMarginals, relaxation - 1);
      }
    }
    return GibbsPlan.error(sourceMarginals, pairs.rowWeights());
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
    double aim = Math.abs(logRatio) < FAR ? aim(ratio, overshoot) : 1;
    sourcePotential[row] += epsilon * (Math.log(aim) - Bits.LN_2 * logRatio);
    return weight * aim;
  }

  private static double aim(double ratio, double overshoot) {
    return ratio < 1 ? 1 + overshoot * (1 - ratio) : 1 / (1 + overshoot * (ratio - 1));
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
            targetPotential[column] += epsilon * Math.log(aim(ratio, overshoot) / ratio);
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
    evaluationsLeft--;
    return new GibbsPlan(pairs, sourcePotential, targetPotential, epsilon)
        .evaluate(workers, checkCancelled);
  }
}
