package io.sinkslot.bench.paper;

import io.sinkslot.bench.paper.trial.Run;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collection;
import java.util.Map;
import java.util.NavigableMap;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Looks, for one method and size, for the largest ε whose plan is within a gap. A lower ε gives a
 * cheaper plan and takes longer, so a few rungs of a ladder with the ratio √2 tell what a sweep of
 * all would. Higher rungs are lower values of ε.
 */
final class EpsilonSearch {
  /** The ε of rung 0, as a share of the exact cost. */
  private static final double MIDDLE = 0.03;

  private static final int FIRST_RUNG = -14;
  private static final int LAST_RUNG = 18;
  private static final int LONGEST_LEAP = 4;

  private final double exactCost;
  private final DoubleFunction<Run> solveAt;
  private final BooleanSupplier inTime;
  private final NavigableMap<Integer, Run> runs = new TreeMap<>();
  private boolean cutShort;

  EpsilonSearch(double exactCost, DoubleFunction<Run> solveAt, BooleanSupplier inTime) {
    this.exactCost = exactCost;
    this.solveAt = solveAt;
    this.inTime = inTime;
  }

  Collection<Run> runs() {
    return runs.values();
  }

  /** Returns whether a run was left out for lack of time. */
  boolean cutShort() {
    return cutShort;
  }

  /** Searches until the answer is known, or can no longer take less than the time to beat. */
  void search(double gap, double timeToBeat) {
    for (OptionalInt rung = next(gap, timeToBeat); rung.isPresent(); rung = next(gap, timeToBeat)) {
      if (!inTime.getAsBoolean()) {
        cutShort = true;
        return;
      }
      runs.put(rung.getAsInt(), solveAt.apply(epsilon(rung.getAsInt())));
    }
  }

  /**
   * Three digits keep the ladder in place, and runs resumable, if the exact cost's last bits move.
   */
  double epsilon(int rung) {
    double epsilon = MIDDLE * exactCost * Math.pow(2, -rung / 2.0);
    return BigDecimal.valueOf(epsilon).round(new MathContext(3)).doubleValue();
  }

  private double gapOf(Run run) {
    return run.cost() / exactCost - 1;
  }

  private OptionalInt next(double gap, double timeToBeat) {
    if (runs.isEmpty()) {
      return OptionalInt.of(0);
    }
    // The answer lies after the last miss, and no later than the first run that hit or gave out.
    Map.Entry<Integer, Run> miss = null;
    Map.Entry<Integer, Run> bound = null;
    for (Map.Entry<Integer, Run> entry : runs.entrySet()) {
      if (!entry.getValue().converged() || gapOf(entry.getValue()) <= gap) {
        bound = entry;
        break;
      }
      miss = entry;
    }
    if (miss == null) {
      return upwards(runs.firstEntry(), gap);
    }
    if (miss.getValue().seconds() > timeToBeat || leastGap() > gap) {
      return OptionalInt.empty();
    }
    int last = bound == null ? LAST_RUNG : bound.getKey() - 1;
    int rung = miss.getKey() + Math.max(1, leap(miss, bound, gap));
    return miss.getKey() >= last ? OptionalInt.empty() : OptionalInt.of(Math.min(rung, last));
  }

  private OptionalInt upwards(Map.Entry<Integer, Run> first, double gap) {
    // A method that gives out even at a large ε will not be saved by a larger one.
    boolean hopeless = !first.getValue().converged() && first.getKey() < 0;
    if (hopeless
        || first.getKey() <= FIRST_RUNG
        || first.getValue().status() == Run.Status.TOO_LARGE) {
      return OptionalInt.empty();
    }
    int leap = first.getValue().converged() ? rungs(gap / gapOf(first.getValue())) : LONGEST_LEAP;
    return OptionalInt.of(Math.max(FIRST_RUNG, first.getKey() - Math.max(1, leap)));
  }

  private int leap(
      Map.Entry<Integer, Run> miss, Map.@Nullable Entry<Integer, Run> bound, double gap) {
    double missed = gapOf(miss.getValue());
    if (bound == null) {
      return rungs(missed / gap);
    }
    double share =
        bound.getValue().converged() ? (missed - gap) / (missed - gapOf(bound.getValue())) : 0.5;
    return (int) Math.round(share * (bound.getKey() - miss.getKey()));
  }

  /** Returns the rungs that change a gap by this ratio, if it is proportional to ε. */
  private static int rungs(double ratio) {
    return ratio > 0
        ? (int) Math.min(LONGEST_LEAP, Math.ceil(2 * Math.log(ratio) / Math.log(2)))
        : LONGEST_LEAP;
  }

  /** Returns a cautious estimate of the gap that no ε will better, on a sparse support. */
  double leastGap() {
    double least = 0;
    Map.Entry<Integer, Run> before = null;
    for (Map.Entry<Integer, Run> entry : runs.entrySet()) {
      Run run = entry.getValue();
      if (run.converged() && !run.trial().method().isDense()) {
        double epsilon = epsilon(entry.getKey());
        // The plan gives up no more cost than ε times the entropy that the optimum lacks.
        double entropy = 1 + Math.log((double) run.entries() / run.trial().instance().points());
        least = Math.max(least, gapOf(run) - epsilon * entropy / exactCost);
        if (before != null && entry.getKey() > 0) {
          // At small ε the cost flattens, so a straight line to ε = 0 promises more than will come.
          double slope =
              (gapOf(before.getValue()) - gapOf(run)) / (epsilon(before.getKey()) - epsilon);
          least = Math.max(least, gapOf(run) - 1.5 * slope * epsilon);
        }
        before = entry;
      }
    }
    return least;
  }
}
