package io.sinkslot.internal.cpu.sparse;

import io.sinkslot.Marginals.Rule;
import io.sinkslot.backend.MarginalError;
import io.sinkslot.internal.cpu.blocks.RowBlock;
import io.sinkslot.internal.runtime.Workers;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A half-step of the paper's Algorithm 1: φ_i = log a_i − LSE_j(log K_ij + ψ_j). */
final class LogDomainSide implements HalfStep<LogDomainSide> {
  private final RowLayout support;
  private final LogKernel logKernel;
  private final double[] weights;
  private final Workers workers;
  private final BlockErrors errors;

  /** The paper's φ, or ψ: the potential over ε. */
  private final double[] logScaling;

  private Rule rule = Rule.EXACT;
  private double epsilon = 1;
  private float @Nullable [] surplus;

  LogDomainSide(RowLayout support, LogKernel logKernel, double[] weights, Workers workers) {
    this.support = support;
    this.logKernel = logKernel;
    this.weights = weights;
    this.workers = workers;
    errors = new BlockErrors(support.blocks());
    logScaling = new double[weights.length];
  }

  @Override
  public void setEpsilon(double epsilon) {
    double[] potential = potential();
    this.epsilon = epsilon;
    setPotential(potential);
    workers.run(
        support.blocks(),
        (b, worker) ->
            logKernel.form(b, support.prior().blocks()[b].values(), support.costs()[b], epsilon));
  }

  @Override
  public void setPotential(double[] potential) {
    Arrays.setAll(logScaling, i -> potential[i] / epsilon);
  }

  @Override
  public void setRule(Rule rule) {
    this.rule = rule;
  }

  @Override
  public double[] potential() {
    return Arrays.stream(logScaling).map(value -> value * epsilon).toArray();
  }

  /** Algorithm 1 has no relaxation, so none is applied. */
  @Override
  public MarginalError update(LogDomainSide other, double relaxation, boolean measure) {
    workers.run(support.blocks(), (b, worker) -> updateBlock(b, other.logScaling));
    return errors.sum();
  }

  private void updateBlock(int b, double[] otherLogScaling) {
    RowBlock block = support.prior().blocks()[b];
    double total = 0;
    double largest = 0;
    for (int row = 0; row < block.rows(); row++) {
      int i = (b << support.shift()) + row;
      double updated = logKernel.fit(b, block, row, Math.log(weights[i]), otherLogScaling);
      double stake = weights[i];
      if (!rule.isExact()) {
        double damping = rule.damping(epsilon);
        updated = damping * updated + (1 - damping) * rule.offset() / epsilon;
        stake = rule.wanted(stake, epsilon * logScaling[i]) / damping;
      }
      double found = Math.expm1(logScaling[i] - updated);
      if (surplus != null) {
        surplus[i] = (float) found;
      }
      double error = stake * Math.abs(found);
      total += error;
      largest = Math.max(largest, error);
      logScaling[i] = updated;
    }
    errors.set(b, total, largest);
  }

  @Override
  public void reportSurplusTo(float @Nullable [] surplus) {
    this.surplus = surplus;
  }

  @Override
  public void shift(float[] shift, int from, int to) {
    for (int i = from; i < to; i++) {
      logScaling[i] += shift[i];
    }
  }

  @Override
  public long entriesRead() {
    return support.prior().entries();
  }
}
