package io.sinkslot.internal.policy.newton;

import io.sinkslot.Marginals;
import io.sinkslot.Side;
import io.sinkslot.backend.Support;
import io.sinkslot.internal.runtime.Workers;
import java.util.Arrays;

/**
 * The plan that target potentials g stand for: row i shares its mass among its pairs in proportion
 * to exp((g_j − C_ij)/ε_i). The rows' marginals are then right, and the columns' errors are the
 * gradient of a concave function of g alone. Each row has an ε of its own, since the spacing of the
 * points may differ by orders of magnitude within a cloud.
 */
final class SoftPlan {
  /** Beyond this exponent shares fall slowly, so that they keep their order and none is 0. */
  private static final int DEEPEST = 40;

  private static final int STEPS = 32;
  private static final double[] DECAY = new double[DEEPEST * STEPS + 1];

  /** Rows are summed in so many parts, whatever the number of threads. */
  private static final int PARTS = 2;

  private static final int LEAST_PARALLEL = 4096;

  // What a part sums for each column: the mass m, then m(1 − share), and that over ε.
  private static final int SUMS = 3;

  /** Neighbours move at once, and would overshoot each other by full updates. */
  private static final double DAMPING = 0.7;

  /** A column whose rows have no other choice takes no step beyond a few ε. */
  private static final double LEAST_MOVABLE = 0.01;

  static {
    for (int step = 0; step < DECAY.length; step++) {
      DECAY[step] = StrictMath.exp(-(double) step / STEPS);
    }
  }

  final Support support;
  final double[] epsilons;
  final double[] potentials;

  /** Each entry's part of its row's mass. */
  final double[] shares;

  final int[] cheapestEntries;
  final double[] rowMasses;

  /** Each row's least C_ij − g_j, and the mean of that under its shares. */
  final double[] minima;

  final double[] means;

  /** What each column lacks. */
  final double[] residuals;

  final Marginals.Rule sourceRule;
  final Marginals.Rule targetRule;
  final double[] sourceWeights;
  final double[] targetWeights;

  /** The concave function, the L1 error, and what the plan pays above each row's cheapest pair. */
  double value;

  double error;
  double blur;

  private final Workers workers;
  private final double[][] sums;
  private final double[] rowValues;

  SoftPlan(
      Support support,
      double[] sourceWeights,
      double[] targetWeights,
      Marginals marginals,
      double[] epsilons,
      double[] potentials,
      Workers workers) {
    this.support = support;
    this.sourceWeights = sourceWeights;
    this.targetWeights = targetWeights;
    this.epsilons = epsilons;
    this.potentials = potentials;
    this.workers = workers;
    sourceRule = marginals.rule(Side.SOURCE);
    targetRule = marginals.rule(Side.TARGET);
    int rows = sourceWeights.length;
    shares = new double[support.size()];
    cheapestEntries = new int[rows];
    rowMasses = new double[rows];
    minima = new double[rows];
    means = new double[rows];
    rowValues = new double[rows];
    residuals = new double[potentials.length];
    sums = new double[support.size() < LEAST_PARALLEL ? 1 : PARTS][SUMS * potentials.length];
  }

  /** Brings everything up to date with the potentials and the values of ε. */
  void evaluate() {
    workers.run(sums.length, (part, worker) -> sharePart(part));
    for (int part = 1; part < sums.length; part++) {
      Krylov.addMultiple(1, sums[part], sums[0]);
    }
    sumRows();
    sumColumns();
  }

  private void sharePart(int part) {
    Arrays.fill(sums[part], 0);
    int end = (int) ((part + 1L) * minima.length / sums.length);
    for (int row = (int) ((long) part * minima.length / sums.length); row < end; row++) {
      share(row, sums[part]);
    }
  }

  private void share(int row, double[] columnSums) {
    int[] columns = support.columns();
    double[] costs = support.costs();
    int from = support.rowStart()[row];
    int to = support.rowStart()[row + 1];
    double least = Double.POSITIVE_INFINITY;
    int cheapest = from;
    for (int entry = from; entry < to; entry++) {
      double price = costs[entry] - potentials[columns[entry]];
      shares[entry] = price;
      if (price < least) {
        least = price;
        cheapest = entry;
      }
    }
    double sharpness = 1 / epsilons[row];
    double total = 0;
    double excess = 0;
    for (int entry = from; entry < to; entry++) {
      double above = shares[entry] - least;
      double weight = decay(above * sharpness);
      shares[entry] = weight;
      total += weight;
      excess += weight * above;
    }
    double potential = least - epsilons[row] * Math.log(total);
    double mass = sourceRule.wanted(sourceWeights[row], potential);
    double inverse = 1 / total;
    for (int entry = from; entry < to; entry++) {
      double share = shares[entry] * inverse;
      shares[entry] = share;
      int at = SUMS * columns[entry];
      double carried = mass * share;
      double movable = carried - carried * share;
      columnSums[at] += carried;
      columnSums[at + 1] += movable;
      columnSums[at + 2] += movable * sharpness;
    }
    cheapestEntries[row] = cheapest;
    minima[row] = least;
    means[row] = least + excess * inverse;
    rowMasses[row] = mass;
    rowValues[row] = sourceWeights[row] * sourceRule.worth(potential);
  }

  /** Returns e^−x to five digits, which is all that a plan to be rounded needs. */
  private static double decay(double exponent) {
    int step = (int) (exponent * STEPS);
    if (step >= DEEPEST * STEPS) {
      return DECAY[DEEPEST * STEPS] * DEEPEST / exponent;
    }
    double rest = exponent - step * (1.0 / STEPS);
    return DECAY[step] * (1 - rest * (1 - 0.5 * rest));
  }

  private void sumRows() {
    double worth = 0;
    double above = 0;
    for (int row = 0; row < minima.length; row++) {
      worth += rowValues[row];
      above += rowMasses[row] * (means[row] - minima[row]);
    }
    value = worth;
    blur = above;
  }

  private void sumColumns() {
    double worth = 0;
    double misplaced = 0;
    for (int column = 0; column < potentials.length; column++) {
      double wanted = targetRule.wanted(targetWeights[column], potentials[column]);
      residuals[column] = wanted - sums[0][SUMS * column];
      misplaced += Math.abs(residuals[column]);
      worth += targetWeights[column] * targetRule.worth(potentials[column]);
    }
    value += worth;
    error = misplaced;
  }

  /**
   * Moves each potential as if the others stood still. Unlike Sinkhorn's update, this allows for
   * the rows' answer, so it also moves a column that has a row to itself.
   */
  void relax() {
    workers.forRanges(potentials.length, 2048, (from, to, worker) -> relax(from, to));
    evaluate();
  }

  private void relax(int from, int to) {
    double[] columnSums = sums[0];
    for (int column = from; column < to; column++) {
      double mass = columnSums[SUMS * column];
      double movable = columnSums[SUMS * column + 1];
      double stiffness = columnSums[SUMS * column + 2];
      double lack = residuals[column];
      if (stiffness > 0) {
        double epsilon = movable / stiffness;
        double ratio = Math.abs(lack) / (movable + LEAST_MOVABLE * mass + epsilon * give(column));
        potentials[column] += Math.copySign(DAMPING * epsilon * Math.log(1 + ratio), lack);
      }
    }
  }

  /** Returns how fast a column's wanted mass falls as its potential rises. */
  double give(int column) {
    return targetRule.wanted(targetWeights[column], potentials[column]) / targetRule.penalty();
  }
}
