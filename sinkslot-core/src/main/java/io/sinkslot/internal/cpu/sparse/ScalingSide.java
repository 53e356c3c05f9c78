package io.sinkslot.internal.cpu.sparse;

import io.sinkslot.Marginals.Rule;
import io.sinkslot.backend.MarginalError;
import io.sinkslot.internal.runtime.Workers;
import org.jspecify.annotations.Nullable;

/**
 * The fast half-step, which takes no exponential. The potential is base + ε·ln(scaling); the bases
 * of both sides are absorbed in a kernel K_ij = Q_ij/a_i·exp((base_i + base_j − C_ij)/ε), and a
 * step is one product with the other side's scalings.
 *
 * <p>When a scaling leaves its range, the step is redone as a log-sum-exp: the other side folds its
 * scalings into its base, and this side takes a base that puts the peak of each row near 1. That
 * cannot overflow or underflow, whatever the potentials were.
 *
 * <p>Under a penalty a row may hold next to nothing. Its kernel then takes a level in place of its
 * base, which still puts the peak near 1, and {@link #damped} makes the step an exact side's.
 */
abstract class ScalingSide<S extends ScalingSide<S>> implements HalfStep<S> {
  static final int POINTS_PER_TASK = 2048;

  private static final int STEPS_BETWEEN_REVIEWS = 100;

  /** Beyond the range of all scalings, and within that of float32. */
  private static final double LARGEST_EXPONENT = 75;

  /** What a step must do before its product. */
  enum Upkeep {
    NONE,
    /** The other side has a new base. */
    REBUILD,
    /** This side needs a new base. */
    RECENTRE
  }

  final double[] weights;
  final double[] base;
  final Workers workers;
  final BlockErrors errors;
  Rule rule = Rule.EXACT;

  /** What the rows of the kernel have absorbed: on an exact side, the base itself. */
  double[] level;

  double epsilon = 1;
  Upkeep upkeep = Upkeep.RECENTRE;
  float @Nullable [] surplus;

  /** Steps since the kernel was built. */
  int steps;

  private final int blocks;
  private boolean reviewDue;
  private volatile boolean outOfRange;

  ScalingSide(int blocks, double[] weights, Workers workers) {
    this.blocks = blocks;
    this.weights = weights;
    this.workers = workers;
    base = new double[weights.length];
    level = base;
    errors = new BlockErrors(blocks);
  }

  /** Returns whether the kernel leaves out entries that drifting scalings could bring back. */
  boolean isPruned() {
    return false;
  }

  @Override
  public final void review() {
    reviewDue = true;
  }

  abstract double scaling(int point);

  abstract void resetScalings(int from, int to);

  /** Rounds bases to what the kernel's arithmetic holds, and keeps the rest in the scalings. */
  abstract void roundBases(int from, int to);

  /** Rebuilds a block of the kernel. */
  abstract void absorb(int block, int worker, S other);

  /** Updates a block's scalings, and returns whether they stay in range. */
  abstract boolean updateBlock(int block, int worker, S other, double overshoot, boolean measure);

  @Override
  public final void reportSurplusTo(float @Nullable [] surplus) {
    this.surplus = surplus;
  }

  @Override
  public final void setEpsilon(double epsilon) {
    workers.forRanges(base.length, POINTS_PER_TASK, (from, to, worker) -> fold(from, to));
    this.epsilon = epsilon;
    upkeep = Upkeep.RECENTRE;
  }

  @Override
  public final void setRule(Rule newRule) {
    if (newRule.penalty() != rule.penalty()) {
      level = newRule.isExact() ? base : new double[base.length];
      upkeep = Upkeep.RECENTRE;
    }
    rule = newRule;
  }

  /** Returns whether this step must find the peak of each row. */
  final boolean needsLevels() {
    return upkeep == Upkeep.RECENTRE || !rule.isExact();
  }

  /** Takes the potential that puts a row's peak near 1, and returns the point's base. */
  final double setLevel(int point, double potential) {
    level[point] = potential;
    if (upkeep == Upkeep.RECENTRE && !rule.isExact()) {
      base[point] = rule.offset() + rule.damping(epsilon) * (potential - rule.offset());
    }
    return base[point];
  }

  /** Returns the sum at which an exact side would take the step that the rule takes at this one. */
  final double damped(int point, double sum, double damping) {
    double offset = rule.offset();
    double bias = (base[point] - offset - damping * (level[point] - offset)) / epsilon;
    double exponent = damping * Math.log(sum) + bias;
    return Math.exp(Math.max(-LARGEST_EXPONENT, Math.min(exponent, LARGEST_EXPONENT)));
  }

  /** Returns the marginal error that a unit of a point's surplus stands for. */
  final double stake(int point) {
    return rule.isExact()
        ? weights[point]
        : rule.wanted(weights[point], base[point] + epsilon * Math.log(scaling(point)))
            / rule.damping(epsilon);
  }

  @Override
  public final void setPotential(double[] potential) {
    System.arraycopy(potential, 0, base, 0, base.length);
    resetScalings(0, base.length);
    upkeep = Upkeep.RECENTRE;
  }

  @Override
  public final double[] potential() {
    double[] potential = new double[base.length];
    workers.forRanges(
        base.length, POINTS_PER_TASK, (from, to, worker) -> writePotential(potential, from, to));
    return potential;
  }

  private void writePotential(double[] potential, int from, int to) {
    for (int i = from; i < to; i++) {
      double scaling = scaling(i);
      // Only potentials beyond the reach of the precision leave a scaling that is 0 or infinite.
      boolean counts = scaling != 1 && scaling > 0 && scaling < Double.POSITIVE_INFINITY;
      potential[i] = counts ? base[i] + epsilon * Math.log(scaling) : base[i];
    }
  }

  final void fold(int from, int to) {
    writePotential(base, from, to);
    resetScalings(from, to);
  }

  @Override
  public final MarginalError update(S other, double relaxation, boolean measure) {
    MarginalError found = BlockErrors.UNKNOWN;
    if (upkeep != Upkeep.RECENTRE) {
      outOfRange = false;
      pass(other, relaxation - 1, measure);
      found = measure ? errors.sum() : found;
      boolean overdue = reviewDue || ++steps % STEPS_BETWEEN_REVIEWS == 0;
      upkeep = outOfRange || (overdue && isPruned()) ? Upkeep.RECENTRE : Upkeep.NONE;
      reviewDue = false;
    }
    if (upkeep == Upkeep.RECENTRE) {
      workers.forRanges(
          other.base.length,
          POINTS_PER_TASK,
          (from, to, worker) -> {
            other.fold(from, to);
            other.roundBases(from, to);
          });
      resetScalings(0, base.length);
      pass(other, 0, false);
      upkeep = Upkeep.NONE;
      other.upkeep = Upkeep.REBUILD;
      steps = 0;
      other.steps = 0;
    }
    return found;
  }

  /** Two tasks, so that the JIT compiles the usual step early, without the rare and long one. */
  private void pass(S other, double overshoot, boolean measure) {
    Workers.Task step =
        (block, worker) -> {
          if (!updateBlock(block, worker, other, overshoot, measure)) {
            outOfRange = true;
          }
        };
    Workers.Task afterUpkeep =
        (block, worker) -> {
          absorb(block, worker, other);
          step.run(block, worker);
        };
    workers.run(blocks, upkeep == Upkeep.NONE ? step : afterUpkeep);
  }
}
