package io.sinkslot.tornado.graphs;

import io.sinkslot.Cost;
import io.sinkslot.Marginals;
import io.sinkslot.Norm;
import io.sinkslot.backend.Advance;
import io.sinkslot.backend.MarginalError;
import io.sinkslot.backend.Mixing;
import io.sinkslot.backend.Problem;
import io.sinkslot.tornado.kernels.Anderson;
import io.sinkslot.tornado.kernels.Control;
import io.sinkslot.tornado.kernels.Numbers;
import io.sinkslot.tornado.kernels.PlanReading;
import io.sinkslot.tornado.kernels.Sinkhorn;
import java.util.List;

/** Sinkhorn's iteration on the device, several steps to a call, plain or mixed. */
final class DeviceIterates implements Mixing {
  /** Shifts below this round no worse than the log-kernel does. */
  private static final double HARMLESS_DRIFT = 1;

  /** A shift of s is rounded by about 1e-7·s; it is folded when that is 1% of the error. */
  private static final double DRIFT_PER_ERROR = 1e5;

  private static final float NO_GOAL = -1;

  private final Lease lease;
  private final Buffers buffers;
  private final Pairs pairs;
  private final DevicePotentials potentials;

  /** What the log-kernel's array holds. */
  private Gathered gathered = Gathered.NOTHING;

  private List<Marginals.Rule> rules = List.of(Marginals.Rule.EXACT, Marginals.Rule.EXACT);

  private enum Gathered {
    NOTHING,
    LOG_KERNEL,
    PLAN
  }

  DeviceIterates(Lease lease, Pairs pairs, Cost cost) {
    this.lease = lease;
    this.pairs = pairs;
    buffers = lease.buffers();
    potentials = new DevicePotentials(lease, cost);
    restart();
  }

  /** Fills the host's side of all that the iteration reads, with potentials of 0. */
  static void prepare(Lease lease, Problem problem) {
    Buffers buffers = lease.buffers();
    lease.set(Control.SOURCES, problem.source().size());
    lease.set(Control.NODES, problem.source().size() + problem.target().size());
    lease.set(Control.DIMENSION, problem.dimension());
    lease.set(Control.SIDE, 0);
    lease.set(Control.TWINS, 0);
    HostArrays.putCost(buffers.numbers, problem.cost());
    HostArrays.putCoordinates(buffers.points, problem.sourcePoints(), problem.targetPoints());
    int node = 0;
    for (double[] weights : List.of(problem.sourceWeights(), problem.targetWeights())) {
      for (double weight : weights) {
        buffers.weights.set(node++, (float) weight);
      }
    }
    buffers.potentials.getSegment().fill((byte) 0);
  }

  /** Returns the sources' rule and the targets'. */
  List<Marginals.Rule> rules() {
    return rules;
  }

  void setRules(Marginals.Rule source, Marginals.Rule target) {
    rules = List.of(source, target);
  }

  DevicePotentials potentials() {
    return potentials;
  }

  MarginalError iterate(int count, double relaxation, Runnable checkpoint) {
    buffers.numbers.set(Numbers.RELAXATION, (float) relaxation);
    buffers.numbers.set(Numbers.TOTAL_GOAL, NO_GOAL);
    buffers.numbers.set(Numbers.LARGEST_GOAL, NO_GOAL);
    lease.set(Control.MIXING, 0);
    for (int left = count; left > 0; ) {
      checkpoint.run();
      left -= run(left);
    }
    restart();
    return error(0);
  }

  @Override
  public void restart() {
    lease.set(Control.MIXED, 0);
    lease.set(Control.TAKE_BACK, 0);
    buffers.numbers.set(Numbers.LEAST_ERROR, Float.MAX_VALUE / 4);
  }

  @Override
  public Advance advance(int most, double goal, Norm norm) {
    buffers.numbers.set(Numbers.RELAXATION, 1);
    buffers.numbers.set(Numbers.TOTAL_GOAL, norm == Norm.L1 ? (float) goal : NO_GOAL);
    buffers.numbers.set(Numbers.LARGEST_GOAL, norm == Norm.L1 ? NO_GOAL : (float) goal);
    lease.set(Control.MIXING, 1);
    int count = run(most);
    return new Advance(count, error(1));
  }

  /** Returns a side's error as the last iteration found it. */
  private MarginalError error(int side) {
    return new MarginalError(total(side, Sinkhorn.ERROR), total(side, Sinkhorn.LARGEST_ERROR));
  }

  /** Readies the device to read the plan: a support's log-kernel becomes log(plan / prior). */
  void gatherPlan() {
    gather(Gathered.PLAN);
  }

  private void gather(Gathered wanted) {
    if (gathered != wanted || potentials.isFoldDue()) {
      lease.set(Control.READING, wanted == Gathered.PLAN ? PlanReading.PLAN : PlanReading.NOTHING);
      potentials.absorbIn(pairs.absorb);
      gathered = wanted;
    }
  }

  private int run(int most) {
    gather(Gathered.LOG_KERNEL);
    double softness =
        Math.max(potentials.putRule(0, rules.get(0)), potentials.putRule(1, rules.get(1)));
    lease.set(Control.ITERATIONS_LEFT, most);
    lease.set(Control.RUNNING, 1);
    lease.run(pairs.iterate);
    potentials.moved();
    double error = total(0, Sinkhorn.ERROR) + total(1, Sinkhorn.ERROR);
    // A penalty magnifies the rounding of a shift.
    double drift = (1 + softness) * Math.max(total(0, Sinkhorn.DRIFT), total(1, Sinkhorn.DRIFT));
    if (drift >= Math.clamp(DRIFT_PER_ERROR * error / 2, HARMLESS_DRIFT, Anderson.LARGEST_DRIFT)) {
      potentials.foldSoon();
    }
    return most - buffers.get(Control.ITERATIONS_LEFT);
  }

  private double total(int side, int column) {
    return lease.requireNumber(
        buffers.numbers.get(Numbers.TOTALS + side * Sinkhorn.COLUMNS + column));
  }
}
