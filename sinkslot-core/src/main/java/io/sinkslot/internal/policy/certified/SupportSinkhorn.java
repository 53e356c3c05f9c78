package io.sinkslot.internal.policy.certified;

import io.sinkslot.Norm;
import io.sinkslot.Precision;
import io.sinkslot.backend.Ability;
import io.sinkslot.backend.Advance;
import io.sinkslot.backend.Engine;
import io.sinkslot.backend.GivenPairs;
import io.sinkslot.backend.Iterates;
import io.sinkslot.backend.Support;
import io.sinkslot.internal.policy.sinkhorn.Stepper;
import java.util.Arrays;

/**
 * Sinkhorn on one support at falling values of ε. It works on reduced costs in units of the first
 * ε, which float32 holds well however large the costs and potentials are.
 */
final class SupportSinkhorn {
  private static final double LARGEST_REDUCED_COST = 1e12;

  /** Masses below e to this power of a pair's capacity count as none. */
  private static final double LEAST_EXPONENT = -20;

  /** In units of the first ε; it sets how strongly the iteration is over-relaxed at first. */
  private static final double COST_SCALE = 13;

  /** Starting anew is dear, so an error this near the tolerance will do. */
  private static final double SLACK = 1.5;

  private final Level level;
  private final Support support;
  private final double unit;
  private final double[] firstTargetPotentials;
  private final double[] reduced;
  private final Iterates sinkhorn;
  private final Stepper stepper;
  private double epsilon = 1;

  private int iterations;

  /** Starts from target potentials g, and the f that makes each row's least reduced cost 0. */
  SupportSinkhorn(Level level, Support support, double firstEpsilon, double[] targetPotentials) {
    this.level = level;
    this.support = support;
    unit = firstEpsilon;
    firstTargetPotentials = targetPotentials;
    reduced = new double[support.size()];
    int[] rowStart = support.rowStart();
    double[] minima = support.minima(targetPotentials);
    for (int row = 0; row < minima.length; row++) {
      for (int entry = rowStart[row]; entry < rowStart[row + 1]; entry++) {
        double excess = support.price(entry, targetPotentials) - minima[row];
        reduced[entry] = Math.min(excess / unit, LARGEST_REDUCED_COST);
      }
    }
    double[] a = level.sourceWeights;
    double[] b = level.targetWeights;
    // The prior of a pair is the most that it could carry.
    Engine engine = level.machine.engineFor(Ability.GIVEN_PAIRS);
    engine.loadPairs(
        new GivenPairs(
            new Support(rowStart, support.columns(), reduced),
            (source, target) -> Math.min(a[source], b[target]),
            a,
            b,
            level.marginals),
        Precision.FLOAT32,
        false);
    sinkhorn = engine;
    // At so small an ε entries switch on and off, and mixing gains nothing.
    stepper = Stepper.relaxed(sinkhorn, COST_SCALE);
  }

  /** Iterates until about that L1 error or the limit, and returns the error. */
  double solve(double newEpsilon, double tolerance, int limit, Runnable checkpoint) {
    epsilon = newEpsilon / unit;
    sinkhorn.setEpsilon(epsilon);
    stepper.begin(epsilon);
    int end = iterations + limit;
    for (double threshold = tolerance; ; ) {
      checkpoint.run();
      Advance advance = stepper.advance(Math.max(1, end - iterations), threshold, Norm.L1);
      iterations += advance.iterations();
      if (iterations >= end || advance.error().total() <= threshold) {
        iterations += stepper.settle() + 1;
        double error = sinkhorn.iterate(1, 1).total();
        if (iterations >= end || error <= SLACK * tolerance) {
          return error;
        }
        threshold *= tolerance / error;
        stepper.begin(epsilon);
      }
    }
  }

  int iterations() {
    return iterations;
  }

  double[] targetPotentials() {
    double[] potentials = sinkhorn.targetPotential();
    Arrays.setAll(potentials, point -> firstTargetPotentials[point] + unit * potentials[point]);
    return potentials;
  }

  /** Returns the plan: a mass for each entry of the support, in fixed-point units. */
  double[] masses() {
    double[] f = sinkhorn.sourcePotential();
    double[] g = sinkhorn.targetPotential();
    int[] rowStart = support.rowStart();
    double[] masses = new double[reduced.length];
    level.workers.forRanges(
        f.length,
        512,
        (from, to, worker) -> {
          for (int row = from; row < to; row++) {
            for (int entry = rowStart[row]; entry < rowStart[row + 1]; entry++) {
              int column = support.columns()[entry];
              double exponent = (f[row] + g[column] - (float) reduced[entry]) / epsilon;
              if (exponent > LEAST_EXPONENT) {
                masses[entry] =
                    (double) level.capacity(row, column) * Math.exp(Math.min(exponent, 1));
              }
            }
          }
        });
    return masses;
  }
}
