package io.sinkslot.growth;

import io.sinkslot.cpu.GivenCostSinkhorn;
import io.sinkslot.pricing.Support;
import io.sinkslot.sparse.BlockedRows;
import java.util.Arrays;

/**
 * Sinkhorn on one support at falling values of ε. It works on reduced costs in units of the first
 * ε, which float32 holds well however large the costs and potentials are.
 */
final class SupportSinkhorn {
  private static final double LARGEST_REDUCED_COST = 1e12;

  /** Masses below e to this power of a pair's capacity count as none. */
  private static final double LEAST_EXPONENT = -20;

  private static final double LARGEST_RELAXATION = 1.99;

  private static final int SHORTEST_RUN = 8;
  private static final int PLAIN_STEPS = 4;

  /** Starting over-relaxation anew is dear, so an error this near the tolerance will do. */
  private static final double SLACK = 1.5;

  private final Level level;
  private final Support support;
  private final double unit;
  private final double[] firstTargetPotentials;
  private final double[] reduced;
  private final GivenCostSinkhorn sinkhorn;
  private double epsilon = 1;
  private double relaxation = 1.7;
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
    sinkhorn =
        new GivenCostSinkhorn(
            BlockedRows.of(targetPotentials.length, rowStart, support.columns(), reduced),
            weights(level.sources.masses()),
            weights(level.targets.masses()),
            level.workers);
  }

  private double[] weights(long[] masses) {
    return Arrays.stream(masses).mapToDouble(mass -> (double) mass / level.totalMass).toArray();
  }

  /** Iterates until about that L1 error or the limit, and returns the error. */
  double solve(double newEpsilon, double tolerance, int limit, Runnable checkpoint) {
    epsilon = newEpsilon / unit;
    sinkhorn.setEpsilon(epsilon);
    int end = iterations + limit;
    double threshold = tolerance;
    double relaxedError = iterate(SHORTEST_RUN, relaxation);
    while (true) {
      // Over-relaxation overshoots, and a few plain steps take that part of the error away.
      if (iterations >= end || 2 * (2 - relaxation) * relaxedError <= threshold) {
        double error = iterate(PLAIN_STEPS, 1);
        if (iterations >= end || error <= SLACK * tolerance) {
          return error;
        }
        threshold *= tolerance / error;
        relaxedError = iterate(runLength(), relaxation);
      }
      checkpoint.run();
      int count = runLength();
      double before = relaxedError;
      relaxedError = iterate(count, relaxation);
      adaptRelaxation(Math.pow(relaxedError / before, 1.0 / count));
    }
  }

  /** Long enough for the transients of over-relaxation to fade. */
  private int runLength() {
    return (int) Math.max(SHORTEST_RUN, 2 / (2 - relaxation));
  }

  private double iterate(int count, double factor) {
    iterations += count;
    return sinkhorn.iterate(count, factor);
  }

  int iterations() {
    return iterations;
  }

  /** Young's theory gives the plain iteration's rate from the observed one, and the best factor. */
  private void adaptRelaxation(double rate) {
    if (rate < 1 && rate > relaxation - 1) {
      double root = (rate + relaxation - 1) / relaxation;
      double best = 2 / (1 + Math.sqrt(Math.max(0, 1 - root * root / rate)));
      relaxation = Math.min(Math.min(best, 1 + relaxation / 2), LARGEST_RELAXATION);
    }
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
